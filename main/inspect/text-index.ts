import { Growable } from '../../shared/growable';

const BLOCK_LENGTH = 2 ** 14;
const NOT_ASCII = /[^\0-\x7f]/;

/** Ignores case and accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  return NOT_ASCII.test(lower) ? lower.normalize('NFKD').replace(/\p{M}/gu, '') : lower;
}

/** Numbered texts to search. They are folded and kept in blocks, which takes a fraction of the time of one by one. */
export class TextIndex {
  private readonly blocks: { text: string; first: number }[] = [];
  /** Where each text ends in its block. */
  private readonly ends = new Growable(Uint32Array);
  private pending = '';
  private firstPending = 0;

  add(text: string): void {
    this.pending += `${text}\n`;
    this.ends.push(this.pending.length);
    if (this.pending.length >= BLOCK_LENGTH) this.closeBlock();
  }

  /** Calls `visit` with the number of each text that holds every one of the folded words. */
  find([first, ...others]: string[], visit: (number: number) => void): void {
    this.closeBlock();
    const ends = this.ends.values;
    for (const block of this.blocks) {
      let number = block.first;
      for (let at = block.text.indexOf(first); at >= 0; at = block.text.indexOf(first, ends[number])) {
        while (ends[number] <= at) number++;
        const text =
          others.length > 0 ? block.text.slice(number > block.first ? ends[number - 1] : 0, ends[number]) : '';
        if (others.every((word) => text.includes(word))) visit(number);
      }
    }
  }

  private closeBlock(): void {
    const { pending, firstPending: first } = this;
    if (pending === '') return;
    const text = NOT_ASCII.test(pending) ? this.foldOneByOne() : pending.toLowerCase();
    this.blocks.push({ text, first });
    this.pending = '';
    this.firstPending = this.ends.length;
  }

  /** Beyond ASCII, folding changes lengths. */
  private foldOneByOne(): string {
    const ends = this.ends.values;
    let folded = '';
    for (let number = this.firstPending, start = 0; number < this.ends.length; number++) {
      folded += fold(this.pending.slice(start, ends[number]));
      start = ends[number];
      ends[number] = folded.length;
    }
    return folded;
  }
}
