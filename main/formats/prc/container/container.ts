/** The byte-aligned frame of a file (clause 6): its headers, and where each compressed section lies. */
import { ReadError, type Problem } from '../../../../shared/document/problem';
import { bytePlace } from '../../../../shared/document/source';
import { groupDigits } from '../../../../shared/numbers';
import { formatUniqueId } from '../stream/bit-reader';

export const SECTION_KINDS = ['globals', 'tree', 'tessellation', 'geometry', 'extra geometry'] as const;
export type SectionKind = (typeof SECTION_KINDS)[number];

/** Bytes of the file; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** One zlib stream. */
export interface SectionSpan extends Span {
  name: string;
  /** Index into `Source.streams` of its inflated bytes. Stream 0 is the file itself. */
  stream: number;
}

export interface HeaderField extends Span {
  name: string;
  value: number | string;
}

export interface Header extends Span {
  minimalVersion: number;
  authoringVersion: number;
  /** Uncompressed files (6.1.3), which is where pictures are kept. */
  files: Span[];
  fields: HeaderField[];
}

export interface StructureFrame {
  id: string;
  /** Absent where the header is damaged or cut off. */
  header?: Header;
  sections: Record<SectionKind, SectionSpan>;
}

export interface Container {
  header: Header;
  structures: StructureFrame[];
  modelFile: SectionSpan;
  isCutOff: boolean;
  problems: Problem[];
}

/** The version of ISO 14739-1:2014. */
const NEWEST_MINIMAL_VERSION = 10001;
const DESCRIPTION_BYTES = 48;

class HeaderReader {
  readonly fields: HeaderField[] = [];
  private readonly view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    public offset: number,
    private readonly title: string,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  fail(message: string): never {
    const at = Math.max(0, Math.min(this.offset, this.bytes.length - 1));
    throw new ReadError(message, `${this.title}, byte ${this.offset}`, bytePlace(at, at + 1));
  }

  private take(length: number): number {
    if (length > this.bytes.length - this.offset) {
      this.fail(`The file is cut off: it ends after ${groupDigits(this.bytes.length)} bytes, before this header does`);
    }
    return (this.offset += length) - length;
  }

  private record<Value extends number | string>(name: string, start: number, value: Value): Value {
    this.fields.push({ name, start, end: this.offset, value });
    return value;
  }

  unsigned(name: string): number {
    const start = this.take(4);
    return this.record(name, start, this.view.getUint32(start, true));
  }

  count(name: string, leastBytesEach: number): number {
    const count = this.unsigned(name);
    if (count * leastBytesEach <= this.bytes.length - this.offset) return count;
    return this.fail(`The file is cut off or damaged: ${name} is ${groupDigits(count)}, more than the rest can hold`);
  }

  uniqueId(name: string): string {
    const start = this.take(16);
    return this.record(name, start, formatUniqueId([0, 4, 8, 12].map((at) => this.view.getUint32(start + at, true))));
  }

  versions(): { minimalVersion: number; authoringVersion: number } {
    const start = this.take(3);
    const signature = this.record('signature', start, String.fromCharCode(...this.bytes.subarray(start, start + 3)));
    if (signature !== 'PRC') this.fail('The header does not start with "PRC"');
    const minimalVersion = this.unsigned('minimal_version_for_read');
    if (minimalVersion > NEWEST_MINIMAL_VERSION) {
      this.fail(`The file needs a reader of PRC version ${minimalVersion}; this one reads ${NEWEST_MINIMAL_VERSION}`);
    }
    const authoringVersion = this.unsigned('authoring_version');
    this.uniqueId('unique_id_file');
    this.uniqueId('unique_id_application');
    return { minimalVersion, authoringVersion };
  }

  /** There is one count, although Tables 3 and 5 read as if there were two. */
  files(): Span[] {
    return Array.from({ length: this.count('file_count', 4) }, (_, index) => {
      const start = this.take(this.unsigned(`files[${index}].size`));
      return { start, end: this.offset };
    });
  }

  /** FileStructureDescription. */
  description(index: number): { id: string; offsets: number[] } {
    const prefix = `file_info[${index}]`;
    const id = this.uniqueId(`${prefix}.unique_id`);
    this.unsigned(`${prefix}.reserved`);
    const length = this.count(`${prefix}.section_count`, 4);
    if (length < 6) this.fail(`File structure ${index + 1} has ${length} sections instead of 6`);
    return { id, offsets: Array.from({ length }, (_, at) => this.unsigned(`${prefix}.section_offsets[${at}]`)) };
  }
}

function readStructureHeader(bytes: Uint8Array, span: Span, index: number, problems: Problem[]): Header | undefined {
  const reader = new HeaderReader(bytes.subarray(0, span.end), span.start, `structure ${index + 1}, header`);
  try {
    return {
      ...reader.versions(),
      files: reader.files(),
      start: span.start,
      end: reader.offset,
      fields: reader.fields,
    };
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    if (span.start < bytes.length) problems.push(error.toProblem());
    return undefined;
  }
}

/** Lengths are not stored: a block ends where the next one starts. */
function spanFinder(offsets: number[], fileLength: number): (start: number) => Span {
  const sorted = Float64Array.from(offsets).sort();
  const ends = new Map<number, number>();
  sorted.forEach((start, at) => ends.set(start, Math.min(sorted[at + 1] ?? fileLength, fileLength)));
  return (start) => {
    const end = ends.get(start) ?? start;
    // Blocks that shared their bytes would let a small file be read without end.
    ends.delete(start);
    return { start: Math.min(start, end), end };
  };
}

export function readContainer(bytes: Uint8Array): Container {
  const reader = new HeaderReader(bytes, 0, 'file header');
  const versions = reader.versions();
  const count = reader.count('filestructure_count', DESCRIPTION_BYTES);
  const descriptions = Array.from({ length: count }, (_, index) => reader.description(index));
  const modelStart = reader.unsigned('start_offset');
  const modelEnd = reader.unsigned('end_offset');
  const header = { ...versions, files: reader.files(), start: 0, end: reader.offset, fields: reader.fields };
  if (count === 0) reader.fail('The file has no file structure');

  const problems: Problem[] = [];
  const isCutOff = modelEnd > bytes.length;
  if (isCutOff) {
    const message = `The file is cut off: it has ${groupDigits(bytes.length)} of its ${groupDigits(modelEnd)} bytes`;
    const place = bytePlace(bytes.length - 1, bytes.length);
    problems.push({ severity: 'error', message, where: `byte ${bytes.length}`, place });
  }
  const spanAt = spanFinder([...descriptions.flatMap(({ offsets }) => offsets), modelStart], bytes.length);
  const structures = descriptions.map(({ id, offsets }, index): StructureFrame => {
    const section = (at: number): SectionSpan => ({
      ...spanAt(offsets[at + 1]),
      name: `structure ${index + 1}, ${SECTION_KINDS[at]} section`,
      stream: 2 + SECTION_KINDS.length * index + at,
    });
    const [globals, tree, tessellation, geometry, extra] = SECTION_KINDS.map((_, at) => section(at));
    const sections = { globals, tree, tessellation, geometry, 'extra geometry': extra };
    return { id, header: readStructureHeader(bytes, spanAt(offsets[0]), index, problems), sections };
  });
  return {
    header,
    structures,
    modelFile: { ...spanAt(modelStart), name: 'model file', stream: 1 },
    isCutOff,
    problems,
  };
}
