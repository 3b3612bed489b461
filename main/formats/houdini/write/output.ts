/** The counterpart of `ClassicInput`: one serialiser writes both forms through it. */
import type { Sink } from '../../../../shared/export';
import { formatFloat32 } from '../../../../shared/numbers';
import { FIXED_STRING_BYTES } from '../classic/codes';

const CHUNK_BYTES = 1 << 16;
const ESCAPES: Record<string, string> = { '\n': 'n', '\r': 'r', '\t': 't' };

export interface ClassicOutput {
  readonly isText: boolean;
  int32(value: number): void;
  uint16(value: number): void;
  byte(value: number): void;
  length(value: number): void;
  float(value: number): void;
  string(text: string): void;
  fixedString(text: string): void;
  /** `word` in text; `code` as an integer of `bytes` bytes in binary. */
  choice(word: string, code: number, bytes: 1 | 2 | 4): void;
  /** These three are for the text form alone. */
  label(word: string): void;
  bracket(character: '(' | ')' | '[' | ']'): void;
  endLine(): void;
  flush(): void;
}

export class TextOutput implements ClassicOutput {
  readonly isText = true;
  private pending = '';
  private gap = '';

  constructor(private readonly sink: Sink) {}

  label(word: string): void {
    this.pending += this.gap + word;
    this.gap = ' ';
    if (this.pending.length >= CHUNK_BYTES) this.flush();
  }

  int32(value: number): void {
    this.label(String(value));
  }

  uint16(value: number): void {
    this.int32(value);
  }

  byte(value: number): void {
    this.int32(value);
  }

  length(value: number): void {
    this.int32(value);
  }

  float(value: number): void {
    const rounded = Math.fround(value);
    if (Number.isFinite(rounded)) this.label(Object.is(rounded, -0) ? '-0' : formatFloat32(rounded));
    else this.label(Number.isNaN(rounded) ? 'nan' : rounded > 0 ? 'inf' : '-inf');
  }

  string(text: string): void {
    if (/^[\w./:$+-]+$/.test(text)) this.label(text);
    else this.label(`"${text.replace(/["\\\n\r\t]/g, (character) => `\\${ESCAPES[character] ?? character}`)}"`);
  }

  fixedString(text: string): void {
    this.string(text);
  }

  choice(word: string): void {
    this.label(word);
  }

  bracket(character: string): void {
    const opens = character === '(' || character === '[';
    this.pending += opens ? ` ${character}` : character;
    this.gap = opens ? '' : ' ';
  }

  endLine(): void {
    this.pending += '\n';
    this.gap = '';
  }

  flush(): void {
    this.sink.write(this.pending);
    this.pending = '';
  }
}

export class BinaryOutput implements ClassicOutput {
  readonly isText = false;
  private readonly chunk = new Uint8Array(CHUNK_BYTES);
  private readonly view = new DataView(this.chunk.buffer);
  private used = 0;

  constructor(private readonly sink: Sink) {}

  int32(value: number): void {
    this.view.setInt32(this.take(4), value);
  }

  uint16(value: number): void {
    this.view.setUint16(this.take(2), value);
  }

  byte(value: number): void {
    this.view.setUint8(this.take(1), value);
  }

  length(value: number): void {
    this.uint16(value < 0x8000 ? value : 0xffff);
    if (value >= 0x8000) this.int32(value);
  }

  float(value: number): void {
    this.view.setFloat32(this.take(4), value);
  }

  string(text: string): void {
    const bytes = Buffer.from(text);
    this.length(bytes.length);
    for (const byte of bytes) this.byte(byte);
  }

  fixedString(text: string): void {
    const field = Buffer.alloc(FIXED_STRING_BYTES);
    field.write(text);
    for (const byte of field) this.byte(byte);
  }

  choice(_word: string, code: number, bytes: 1 | 2 | 4): void {
    if (bytes === 1) this.byte(code);
    else if (bytes === 2) this.uint16(code);
    else this.int32(code);
  }

  label(): void {}

  bracket(): void {}

  endLine(): void {}

  flush(): void {
    this.sink.write(this.chunk.subarray(0, this.used));
    this.used = 0;
  }

  private take(size: number): number {
    if (this.used + size > CHUNK_BYTES) this.flush();
    return (this.used += size) - size;
  }
}
