/** Inflates and traces sections again when the inspector asks for them, and keeps the latest few. */
import { lowerBound } from '../../../../shared/binary-search';
import { ReadError } from '../../../../shared/document/problem';
import { cached } from '../../../../shared/lazy';
import { SECTION_KINDS, type SectionKind, type SectionSpan } from '../container/container';
import { inflateSection } from '../container/inflate';
import type { PrcFile, Structure } from '../file';
import { beginGeometrySection, finishExtraGeometry, finishGeometry } from '../sections/geometry';
import { emptyGlobals, readGlobals } from '../sections/globals';
import { readModelFile } from '../sections/model-file';
import { readTessellations } from '../sections/tessellation';
import { readTree } from '../sections/tree';
import { bitStreamOf, type BitStream } from '../stream/bit-reader';
import { readSchema } from '../stream/schema';
import { TracingReader, type TracedGroup } from './tracing-reader';

export interface Section {
  span: SectionSpan;
  /** Both are absent for the model file. */
  structure?: Structure;
  kind?: SectionKind;
}

/** The latest traces are kept up to this many inflated bytes, and the very latest whatever its size. */
const KEPT_BYTES = 32 * 2 ** 20;

export class Traces {
  private readonly roots = new Map<number, TracedGroup>();
  private latestRoot?: TracedGroup;
  private latestStream?: BitStream;
  /** A pass that recorded fields which the first had no room for. */
  private latestDetail?: { stream: number; root: TracedGroup };

  constructor(private readonly file: PrcFile) {}

  /** By the numbering of `SectionSpan.stream`. */
  sectionOf(stream: number): Section {
    if (stream === this.file.container.modelFile.stream) return { span: this.file.container.modelFile };
    const structure = this.file.structures[Math.floor((stream - 2) / SECTION_KINDS.length)];
    const kind = SECTION_KINDS[(stream - 2) % SECTION_KINDS.length];
    return { span: structure.frame.sections[kind], structure, kind };
  }

  inflated(span: SectionSpan): BitStream {
    if (this.latestStream?.index === span.stream) return this.latestStream;
    const stream = this.file.salvagedStreams.get(span.stream) ?? inflateSection(this.file.bytes, span);
    return (this.latestStream = stream ?? bitStreamOf(new Uint8Array(), span.name, span.stream));
  }

  rootOf(span: SectionSpan): TracedGroup {
    const root = cached(this.roots, span.stream, () => this.trace(span, 0));
    this.roots.delete(span.stream);
    let bytes = root.end / 8;
    if (root !== this.latestRoot) {
      for (const [stream, older] of [...this.roots].reverse()) {
        if ((bytes += older.end / 8) > KEPT_BYTES) this.roots.delete(stream);
      }
    }
    this.roots.set(span.stream, (this.latestRoot = root));
    return root;
  }

  /** The node at a path of child positions, with its fields. */
  detailed(span: SectionSpan, path: number[]): TracedGroup {
    const follow = (root: TracedGroup): TracedGroup[] => {
      const line = [root];
      for (const position of path) line.push(line[line.length - 1].nodes[position]);
      return line;
    };
    const line = follow(this.rootOf(span));
    if (!line[path.length].isBare) return line[path.length];
    if (this.latestDetail?.stream !== span.stream || follow(this.latestDetail.root)[path.length].isBare) {
      const entity = line.findLast((group) => group.kind !== undefined) ?? line[0];
      this.latestDetail = { stream: span.stream, root: this.trace(span, entity.start) };
    }
    return follow(this.latestDetail.root)[path.length];
  }

  private trace(span: SectionSpan, fieldsFrom: number): TracedGroup {
    const { structure, kind } = this.sectionOf(span.stream);
    const version = structure?.version ?? this.file.container.header.authoringVersion;
    const reader = new TracingReader(this.inflated(span), version, kind === 'globals' ? undefined : structure?.schema);
    reader.fieldsFrom = fieldsFrom;
    try {
      this.parse(reader, kind);
    } catch (error) {
      // Opening met the same fault and has reported it.
      if (!(error instanceof ReadError)) throw error;
    }
    return reader.finish();
  }

  private parse(reader: TracingReader, kind: SectionKind | undefined): void {
    const { structures, geometryReader } = this.file;
    if (kind === undefined) readModelFile(reader, structures.length);
    else if (kind === 'globals') {
      reader.schema = readSchema(reader);
      readGlobals(reader, emptyGlobals());
    } else if (kind === 'tree') readTree(reader, { parts: [], occurrences: [] });
    else if (kind === 'tessellation') readTessellations(reader, () => {});
    else {
      beginGeometrySection(reader, kind !== 'geometry');
      (kind === 'geometry' ? finishGeometry : finishExtraGeometry)(reader, geometryReader, []);
    }
  }
}

/** The child positions that lead to the deepest node that holds a bit, and that node. */
export function descend(root: TracedGroup, bit: number): { path: number[]; group: TracedGroup } {
  const path: number[] = [];
  for (let group = root; ;) {
    const { nodes } = group;
    const position = lowerBound(nodes.length, (at) => nodes[at].end > bit);
    if (position === nodes.length || nodes[position].start > bit) return { path, group };
    path.push(position);
    group = nodes[position];
  }
}
