import type { ReadError } from '../../../../shared/document/problem';
import { groupDigits } from '../../../../shared/numbers';
import { HOUDINI_LIMITS } from '../model/limits';
import { decodeName } from '../model/names';
import { BITS, INT64, NUMBER_TYPES } from './binary-numbers';
import { Entry, Tape } from './tape';

const MAGIC_BYTES = 5;
const Token = {
  null: 0x00,
  openList: 0x5b,
  closeList: 0x5d,
  openObject: 0x7b,
  closeObject: 0x7d,
  false: 0x30,
  true: 0x31,
  string: 0x27,
  define: 0x2b,
  reference: 0x26,
  forget: 0x2d,
  uniform: 0x40,
} as const;

export function parseBinaryJson(bytes: Uint8Array): Tape {
  const tape = new Tape(bytes, false, bytes[1] === 0x4e, (offset) => `offset ${offset}`);
  const parser = new BinaryParser(tape);
  return tape.fill(() => parser.parse());
}

class BinaryParser {
  private position = MAGIC_BYTES;
  private tokenStart = MAGIC_BYTES;
  private readonly view: DataView;
  /** Indices into the tape's strings. Embedded geometry defines an id anew, and the latest wins. */
  private readonly defined = new Map<number, number>();

  constructor(private readonly tape: Tape) {
    this.view = tape.view;
  }

  parse(): void {
    do this.readToken();
    while (this.tape.depth > 0 || this.tape.length === 0);
  }

  private readToken(): void {
    const { tape } = this;
    const start = (this.tokenStart = this.position);
    const token = this.byte();
    switch (token) {
      case Token.openList:
      case Token.openObject:
        return tape.open(token === Token.openList ? Entry.list : Entry.object, start);
      case Token.closeList:
      case Token.closeObject:
        if (tape.openKind === (token === Token.closeList ? Entry.list : Entry.object)) return tape.close(start);
        throw this.error(`A closing "${String.fromCharCode(token)}" matches no opening bracket`);
      case Token.null:
        return tape.add(Entry.null, start, 0);
      case Token.false:
      case Token.true:
        return tape.add(Entry.boolean, start, token - Token.false);
      case BITS:
        return tape.add(Entry.boolean, start, this.byte() ? 1 : 0);
      case Token.string:
      case Token.reference:
        return this.addString(token, start);
      case Token.define:
        return this.define();
      case Token.forget:
        return void this.defined.delete(this.length());
      case Token.uniform:
        return this.readUniform(start);
      default:
        return this.readNumber(token, start);
    }
  }

  private readNumber(token: number, start: number): void {
    const { tape, view } = this;
    const type = NUMBER_TYPES[token];
    if (!type) throw this.error(`Expected a value of binary JSON but found byte 0x${token.toString(16)}`);
    const offset = this.take(type.bytes);
    if (token === INT64) tape.addBigInteger(start, view.getBigInt64(offset, tape.isLittleEndian));
    else tape.add(Entry.number, start, type.read(view, offset, tape.isLittleEndian));
  }

  private readUniform(start: number): void {
    const { tape } = this;
    const type = this.byte();
    const count = this.length();
    const isStrings = type === Token.string || type === Token.reference;
    const size = isStrings ? count : type === BITS ? 4 * Math.ceil(count / 32) : NUMBER_TYPES[type]?.bytes;
    if (size === undefined) throw this.error(`An array has elements of the unknown type 0x${type.toString(16)}`);
    const dataStart = this.take(isStrings || type === BITS ? size : size * count, `an array of ${count} values`);
    if (!isStrings) return tape.addUniform(start, type, count, dataStart, this.position);
    this.position = dataStart;
    tape.open(Entry.list, start);
    for (let i = 0; i < count; i++) this.addString(type, this.position);
    tape.close(this.position - 1);
  }

  private addString(token: number, start: number): void {
    if (token === Token.string) return this.tape.addString(start, this.string());
    const id = this.length();
    const index = this.defined.get(id);
    if (index === undefined) throw this.error(`String number ${id} is used, but was never defined`);
    this.tape.add(Entry.string, start, index);
  }

  private define(): void {
    if (this.defined.size === HOUDINI_LIMITS.strings) {
      throw this.error(`The file defines more than the limit of ${groupDigits(HOUDINI_LIMITS.strings)} strings`);
    }
    this.defined.set(this.length(), this.tape.strings.push(this.string()) - 1);
  }

  private string(): string {
    const length = this.length();
    const start = this.take(length, `a string of ${length} bytes`);
    return decodeName(this.tape.bytes.subarray(start, start + length));
  }

  private length(): number {
    const { view } = this;
    const { isLittleEndian } = this.tape;
    const first = this.byte();
    if (first < 0xf1) return first;
    if (first === 0xf2) return view.getUint16(this.take(2), isLittleEndian);
    if (first === 0xf4) return view.getUint32(this.take(4), isLittleEndian);
    if (first === 0xf8) return Number(view.getBigUint64(this.take(8), isLittleEndian));
    throw this.error(`Expected a length but found byte 0x${first.toString(16)}`);
  }

  private byte(): number {
    return this.tape.bytes[this.take(1)];
  }

  private take(size: number, what?: string): number {
    const left = this.tape.bytes.length - this.position;
    if (size <= left) return (this.position += size) - size;
    if (what) throw this.error(`The file is cut off, or a count is wrong: ${what} starts ${left} bytes from the end`);
    throw this.error(`The file is cut off: it ends after ${this.tape.bytes.length} bytes, with brackets still open`);
  }

  private error(message: string): ReadError {
    return this.tape.error(message, this.tokenStart, this.position);
  }
}
