/** A modern file, text or binary, with the geometry that is embedded in it. */
import { ReadError } from '../../../../shared/document/problem';
import { quoteToken } from '../../text/bad-token';
import { parseBinaryJson } from '../json/binary-parser';
import { JsonRecord } from '../json/record';
import { parseJsonText } from '../json/text-parser';
import { JsonValue } from '../json/value';
import type { Geometry } from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import type { ParseJob } from '../model/parse-job';
import type { ModernContext } from './context';
import { GeometryReader } from './geometry-reader';

/** The shared data of a geometry and of those around it. */
interface Scope {
  payloads: Map<string, JsonValue>;
  outer?: Scope;
}

/** Gives what could be read, and throws only if that is nothing. */
export function parseModern(bytes: Uint8Array, isText: boolean, job: ParseJob): Geometry {
  const tape = isText ? parseJsonText(bytes, job.onProgress) : parseBinaryJson(bytes);
  if (tape.fault) job.log.push(tape.fault.toProblem());
  try {
    return new ModernParser(job).parse(new JsonValue(tape, 0), undefined, false);
  } catch (error) {
    throw error instanceof ReadError && tape.fault ? tape.fault : error;
  }
}

class ModernParser {
  private readonly parsed = new Map<number, Geometry | ReadError>();
  private readonly voxels = new Map<string, Float32Array>();
  private readonly open = new Set<number>();

  constructor(private readonly job: ParseJob) {}

  parse(value: JsonValue, outer: Scope | undefined, isProfiles: boolean): Geometry {
    const root = new JsonRecord(value, 'the geometry');
    const scope: Scope = { payloads: sharedPayloads(root), outer };
    const context: ModernContext = {
      ...this.job,
      recordsSpans: this.job.recordsSpans && !outer,
      voxels: this.voxels,
      shared: (key) => findPayload(key, scope),
      nested: (inner, areProfiles = false) => this.parseOnce(inner, scope, areProfiles),
    };
    return new GeometryReader(root, context, isProfiles).read();
  }

  private parseOnce(value: JsonValue, scope: Scope, isProfiles: boolean): Geometry {
    let result = this.parsed.get(value.entry);
    if (!result) {
      if (this.open.has(value.entry)) throw value.error('Packed geometry contains itself');
      if (this.open.size === HOUDINI_LIMITS.packing) {
        throw value.error(`Packed geometry is nested deeper than the limit of ${HOUDINI_LIMITS.packing}`);
      }
      this.open.add(value.entry);
      try {
        result = this.parse(value, scope, isProfiles);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        result = error;
      }
      this.open.delete(value.entry);
      this.parsed.set(value.entry, result);
    }
    if (result instanceof ReadError) throw result;
    return result;
  }
}

/** The list alternates a type name, which may repeat, with a tag, a key and a payload. */
function sharedPayloads(root: JsonRecord): Map<string, JsonValue> {
  const payloads = new Map<string, JsonValue>();
  const list = root.get('sharedprimitivedata');
  if (!list?.isList) return payloads;
  for (const item of list.items('shared data', 2 * HOUDINI_LIMITS.shapes)) {
    if (item.length !== 3) continue;
    const [, key, payload] = item.items('shared data');
    payloads.set(String(key.scalar()), payload);
  }
  return payloads;
}

function findPayload(key: JsonValue, innermost: Scope): JsonValue {
  const name = String(key.scalar());
  for (let scope: Scope | undefined = innermost; scope; scope = scope.outer) {
    const payload = scope.payloads.get(name);
    if (payload) return payload;
  }
  throw key.error(`There is no shared data under the key ${quoteToken(name)}`);
}
