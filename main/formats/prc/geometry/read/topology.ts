/** The topology of plain bodies (8.9.6 to 8.9.14). */
import type { Vec3 } from '../../../../../shared/document/scene';
import type { Meaning } from '../../stream/meaning';
import type { SectionReader } from '../../stream/section-reader';
import type { EdgeRecord, FaceRecord, ShellRecord, TopologyRecord } from '../records/topology';
import { readDomain, readIdentity, readInterval } from './common-fields';
import { readCurvePointer } from './curves';
import { readInline, readReference, type Scope } from './pointers';
import { readSurfacePointer } from './surfaces';

const MULTIPLE_VERTEX = 143;
const UNIQUE_VERTEX = 144;
const WIRE_EDGE = 145;
const EDGE = 146;
const COEDGE = 147;
const LOOP = 148;
const FACE = 149;
const SHELL = 150;
const CONNEX = 151;

/** How many times its own size a section may come to, with shared faces and shells counted at each use. */
const MOST_REPETITION = 16;

const ORIENTATIONS: Meaning = { values: { 0: 'opposite', 1: 'same', 2: 'unknown' } };

type Kind = TopologyRecord['kind'];
type RecordOf<Wanted extends Kind> = Extract<TopologyRecord, { kind: Wanted }>;

export function readAnyTopologyPointer(scope: Scope, role: string): TopologyRecord | undefined {
  return scope.reader.boolean() ? readShared(scope, role) : readStored(scope, role);
}

export function readTopologyPointer<Wanted extends Kind>(
  scope: Scope,
  role: string,
  kind: Wanted,
): RecordOf<Wanted> | undefined {
  const start = scope.reader.position;
  const record = readAnyTopologyPointer(scope, role);
  if (record?.kind === kind) return record as RecordOf<Wanted>;
  if (record) scope.breach(`${role} points to an entity of the kind "${record.kind}", not "${kind}"`, start);
  else if (kind !== 'vertex' && role !== 'wire_edge') scope.breach(`${role} points to nothing`, start);
  return undefined;
}

function readStored(scope: Scope, role: string): TopologyRecord | undefined {
  const before = scope.reader.position + scope.repeatedBits;
  const record = readInline(scope, role, readTopology, scope.topology);
  if (record && record.kind !== 'vertex' && record.kind !== 'edge' && record.kind !== 'coedge') {
    scope.expandedBits.set(record, scope.reader.position + scope.repeatedBits - before);
  }
  return record;
}

function readShared(scope: Scope, role: string): TopologyRecord | undefined {
  const record = readReference(scope, role, scope.topology);
  scope.repeatedBits += (record && scope.expandedBits.get(record)) ?? 0;
  if (scope.repeatedBits > MOST_REPETITION * (scope.reader.position - scope.startBit)) {
    scope.reader.fail(`Shared topology expands beyond the limit of ${MOST_REPETITION} times its stored size`);
  }
  return record;
}

/** The entries of a list of pointers that are not null. */
export function readTopologyList<Wanted extends Kind>(scope: Scope, role: string, kind: Wanted): RecordOf<Wanted>[] {
  const records = scope.reader.list(role, () => readTopologyPointer(scope, kind, kind));
  return records.filter((record) => record !== undefined);
}

function readTolerance(reader: SectionReader): number | undefined {
  return reader.boolean('has_tolerance') ? reader.double('tolerance') : undefined;
}

function readTopology(scope: Scope, type: number): TopologyRecord {
  const { reader } = scope;
  const bit = reader.position;
  if (type < MULTIPLE_VERTEX || type > CONNEX) reader.unexpectedType(type, 'a topological entity');
  const identity = readIdentity(reader);
  switch (type) {
    case MULTIPLE_VERTEX:
      return { kind: 'vertex', bit, identity, position: readMeanPoint(scope) };
    case UNIQUE_VERTEX: {
      const position = reader.vector3('position');
      readTolerance(reader);
      return { kind: 'vertex', bit, identity, position };
    }
    case WIRE_EDGE:
    case EDGE:
      return readEdge(scope, type === EDGE, bit, identity);
    case COEDGE: {
      const edge = readTopologyPointer(scope, 'edge', 'edge');
      const uvCurve = readCurvePointer(scope, 'uv_curve');
      const orientation = reader.character('coedge_orientation', ORIENTATIONS);
      reader.character('uv_orientation', ORIENTATIONS);
      return { kind: 'coedge', bit, identity, edge, uvCurve, orientation };
    }
    case LOOP: {
      const orientation = reader.character('loop_orientation', ORIENTATIONS);
      return {
        kind: 'loop',
        bit,
        identity,
        orientation,
        coedges: reader.list('coedges', () => readCoedgeInLoop(scope)),
      };
    }
    case FACE:
      return readFace(scope, bit, identity);
    case SHELL:
      return readShell(scope, bit, identity);
    default:
      return { kind: 'connex', bit, identity, shells: readTopologyList(scope, 'shells', 'shell') };
  }
}

function readMeanPoint(scope: Scope): Vec3 {
  const start = scope.reader.position;
  const count = scope.reader.unsigned('number_of_points');
  if (count === 0) scope.breach('A multiple vertex has no points', start);
  const mean: Vec3 = [0, 0, 0];
  scope.reader.doubles(3 * count, 'points').forEach((value, i) => (mean[i % 3] += value / count));
  return mean;
}

function readEdge(scope: Scope, hasVertices: boolean, bit: number, identity: EdgeRecord['identity']): EdgeRecord {
  const { reader } = scope;
  return {
    kind: 'edge',
    bit,
    identity,
    curve: readCurvePointer(scope, 'curve'),
    interval: reader.boolean('is_trimmed') ? readInterval(reader, 'trim_interval') : undefined,
    start: hasVertices ? readTopologyPointer(scope, 'start_vertex', 'vertex') : undefined,
    end: hasVertices ? readTopologyPointer(scope, 'end_vertex', 'vertex') : undefined,
    tolerance: hasVertices ? readTolerance(reader) : undefined,
  };
}

function readCoedgeInLoop(scope: Scope): RecordOf<'coedge'> | undefined {
  const coedge = readTopologyPointer(scope, 'coedge', 'coedge');
  scope.reader.unsigned('neighbor_index');
  return coedge;
}

function readFace(scope: Scope, bit: number, identity: FaceRecord['identity']): FaceRecord {
  const { reader } = scope;
  const surface = readSurfacePointer(scope, 'surface');
  const domain = reader.boolean('is_trimmed') ? readDomain(reader) : undefined;
  const tolerance = readTolerance(reader);
  const count = reader.count('number_of_loops', 2);
  const start = reader.position;
  const outer = reader.integer('index_of_outer_loop');
  if (outer >= count && count > 0) scope.breach(`The outer loop is number ${outer}, but the face has ${count}`, start);
  const loops = Array.from({ length: count }, () => readTopologyPointer(scope, 'loop', 'loop'));
  return { kind: 'face', bit, identity, surface, domain, tolerance, loops };
}

function readShell(scope: Scope, bit: number, identity: ShellRecord['identity']): ShellRecord {
  const { reader } = scope;
  const isClosed = reader.boolean('is_closed');
  const faces = reader.list('faces', () => ({
    face: readTopologyPointer(scope, 'face', 'face'),
    orientation: reader.character('orientation', ORIENTATIONS),
  }));
  return { kind: 'shell', bit, identity, isClosed, faces };
}
