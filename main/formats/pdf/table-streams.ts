/** Bounds the streams that the PDF library expands for itself: those of objects and of cross-references. */
import { PdfStream } from '@libpdf/core';
import { ReadError } from '../../../shared/document/problem';
import { groupDigits } from '../../../shared/numbers';
import { Objects, quietly } from './dictionary';
import { decodeStream } from './streams';

const MOST_MIB = 256;
const MOST_OBJECTS = 2_000_000;

export class TableStreams {
  private bytesLeft = MOST_MIB * 2 ** 20;
  private objectsLeft = MOST_OBJECTS;
  private refusal: ReadError | undefined;

  /** Runs a call of the library, which has no hook for this, with our decoding in the place of its own. */
  during<Result>(work: () => Result): Result {
    const { getDecodedData } = PdfStream.prototype;
    const decode = (stream: PdfStream): Uint8Array => this.decode(stream);
    PdfStream.prototype.getDecodedData = function (this: PdfStream): Uint8Array {
      return decode(this);
    };
    try {
      return quietly(work);
    } finally {
      PdfStream.prototype.getDecodedData = getDecodedData;
    }
  }

  /** The library takes any error for damage and carries on, so a limit that was passed is thrown afterwards. */
  throwRefusal(): void {
    if (this.refusal) throw this.refusal;
  }

  private decode(stored: PdfStream): Uint8Array {
    this.throwRefusal();
    const stream = new Objects(() => null).dictionaryOf(stored);
    let bytes: Uint8Array;
    try {
      ({ bytes } = decodeStream(stream, this.bytesLeft));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      return this.refuse(`expand beyond the limit of ${MOST_MIB} MiB`);
    }
    this.bytesLeft -= bytes.length;
    if (stream.has('W')) {
      const widths = stream.list('W').slice(0, 3);
      const entryBytes = widths.reduce<number>((sum, width) => sum + (typeof width === 'number' ? width : 0), 0);
      this.objectsLeft -= entryBytes > 0 ? bytes.length / entryBytes : Infinity;
    }
    return this.objectsLeft < 0 ? this.refuse(`list more than the limit of ${groupDigits(MOST_OBJECTS)}`) : bytes;
  }

  private refuse(cause: string): never {
    throw (this.refusal = new ReadError(`The PDF's tables of objects ${cause}`, 'cross-reference table'));
  }
}
