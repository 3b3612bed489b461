import { ReadError } from '../../../../shared/document/problem';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';
import type { SectionSpan } from '../container/container';
import { inflateSection, salvageSection } from '../container/inflate';
import type { PrcFile, Structure } from '../file';
import type { ProblemList } from '../problem-list';
import { MOST_LIST_ENTRIES, type BitStream } from '../stream/bit-reader';
import { SectionReader } from '../stream/section-reader';

/** Reads sections one by one, so that a fault in one is a problem and leaves the others alone. */
export class SectionRunner {
  private inflatedBytes = 0;
  private entriesLeft = MOST_LIST_ENTRIES;

  constructor(
    private readonly file: PrcFile,
    private readonly problems: ProblemList,
  ) {}

  /** `structure` is absent for the model file. */
  async read(
    span: SectionSpan,
    structure: Structure | undefined,
    parse: (reader: SectionReader) => void | Promise<void>,
  ): Promise<void> {
    structure?.damagedStreams.add(span.stream);
    // That the file is cut off has been said once; each section after the cut need not repeat it.
    if (span.start >= this.file.bytes.length && this.file.container.isCutOff) return;
    const stream = inflateSection(this.file.bytes, span) ?? (await this.salvage(span));
    if ((this.inflatedBytes += stream.padded.length) > LIMITS.expandedBytes) {
      throw new ReadError(`The file expands beyond the limit of ${groupDigits(LIMITS.expandedBytes)} bytes`, span.name);
    }
    const version = structure?.version ?? this.file.container.header.authoringVersion;
    const reader = new SectionReader(stream, version, structure?.schema);
    reader.entriesLeft = this.entriesLeft;
    try {
      await parse(reader);
      reader.expectEnd();
      structure?.damagedStreams.delete(span.stream);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      this.problems.add(error.toProblem());
    }
    this.entriesLeft = reader.entriesLeft;
    for (const highest of reader.highestIndices.values()) structure?.highestIndices.push({ ...highest, span });
    for (const warning of reader.warnings) this.problems.add(warning);
  }

  private async salvage(span: SectionSpan): Promise<BitStream> {
    const [stream, fault] = await salvageSection(this.file.bytes, span);
    this.problems.add(fault);
    this.file.salvagedStreams.set(span.stream, stream);
    return stream;
  }
}
