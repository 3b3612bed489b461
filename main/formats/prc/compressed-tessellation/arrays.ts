/** The array types that only compressed meshes use (10.6 to 10.9). */
import { ReadError } from '../../../../shared/document/problem';
import type { BitReader } from '../stream/bit-reader';
import { NONE } from '../stream/meaning';
import type { Routines } from '../tessellation/routines';
import { addressOf, type Workspace } from '../tessellation/workspace';

const WIDTH_BITS = 6;

export class ArrayReader {
  constructor(
    private readonly reader: BitReader,
    private readonly workspace: Workspace,
  ) {}

  characters(symbolBits: number, name: string): Uint16Array {
    return this.noted(name, this.reader.position, this.symbols(symbolBits, 1, this.reader.boolean()));
  }

  shorts(symbolBits: number, name: string): Uint16Array {
    return this.noted(name, this.reader.position, this.symbols(symbolBits, 2, this.reader.boolean()));
  }

  /** CompressedIntegerArray: the width of every number, then the numbers. */
  integers(name: string): Int32Array {
    const start = this.reader.position;
    const widths = this.symbols(WIDTH_BITS, 1, this.reader.boolean());
    return this.noted(name, start, this.numbers(widths, this.workspace.routines.readIntegers));
  }

  /** CompressedIndiceArray: widths and numbers are both stored as differences. Given `isHuffman`, no bit says so. */
  indices(name: string, isHuffman?: boolean): Int32Array {
    const start = this.reader.position;
    const widthChanges = this.symbols(WIDTH_BITS, 1, isHuffman ?? this.reader.boolean());
    return this.noted(name, start, this.numbers(widthChanges, this.workspace.routines.readIndices));
  }

  /** A run of NumberOfBitsThenUnsignedInteger. */
  sizedUnsigneds(count: number, name: string): Int32Array {
    const { reader, workspace } = this;
    const start = reader.position;
    const values = workspace.array(Int32Array, count);
    reader.position = workspace.routines.readSizedUnsigneds(start, reader.end, addressOf(values));
    reader.checkEnd();
    return this.noted(name, start, values);
  }

  private noted<Values extends ArrayLike<number>>(name: string, start: number, values: Values): Values {
    this.reader.note(name, start, values);
    return values;
  }

  private symbols(symbolBits: number, plainBytes: 1 | 2, isHuffman: boolean): Uint16Array {
    if (isHuffman) return this.huffmanBlock(symbolBits);
    const { reader, workspace } = this;
    const values = workspace.array(Uint16Array, reader.checkCount(reader.unsigned(), 8 * plainBytes));
    workspace.routines.readPlainSymbols(reader.position, plainBytes, addressOf(values));
    reader.position += 8 * plainBytes * values.length;
    return values;
  }

  private huffmanBlock(symbolBits: number): Uint16Array {
    const { reader, workspace } = this;
    const start = reader.position;
    const wordCount = reader.checkCount(reader.unsigned(), 32, 'A Huffman block');
    if (wordCount === 0) return workspace.array(Uint16Array, 0);
    const firstWord = reader.position;
    reader.position += 32 * wordCount;
    const bitsOfLastWord = reader.unsigned();
    if (bitsOfLastWord > 32) reader.fail(`A Huffman block claims ${bitsOfLastWord} bits in its last word`, start);
    try {
      const bitCount = 32 * (wordCount - 1) + bitsOfLastWord;
      return workspace.view(Uint16Array, workspace.routines.readHuffman(firstWord, wordCount, bitCount, symbolBits));
    } catch (error) {
      if (error instanceof ReadError) reader.fail(error.message, start);
      throw error;
    }
  }

  private numbers(widths: Uint16Array, decode: Routines['readIntegers']): Int32Array {
    const { reader } = this;
    const values = this.workspace.array(Int32Array, reader.checkCount(widths.length, 1));
    const end = decode(reader.position, reader.end, addressOf(widths), addressOf(values));
    if (end === NONE) reader.fail('A number of a compressed mesh has an impossible width');
    reader.position = end;
    reader.checkEnd();
    return values;
  }
}
