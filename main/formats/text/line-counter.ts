const LF = 0x0a;
const BLOCK_BYTES = 1 << 12;

/** Line numbers for byte offsets, counted only as far into the text as they are asked for. */
export class LineCounter {
  private readonly linesBeforeBlock: number[] = [0];

  constructor(private readonly bytes: Uint8Array) {}

  /** From 1. The end of the text belongs to its last line. */
  lineAt(offset: number): number {
    const end = Math.max(0, Math.min(offset, this.bytes.length - 1));
    const block = Math.floor(end / BLOCK_BYTES);
    const before = this.linesBeforeBlock;
    for (let known = before.length - 1; known < block; known++) {
      before.push(before[known] + this.count(known * BLOCK_BYTES, (known + 1) * BLOCK_BYTES));
    }
    return 1 + before[block] + this.count(block * BLOCK_BYTES, end);
  }

  private count(start: number, end: number): number {
    let lines = 0;
    for (let at = start; at < end; at++) if (this.bytes[at] === LF) lines++;
    return lines;
  }
}
