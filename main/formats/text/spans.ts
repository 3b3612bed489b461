import { lastAtOrBefore } from '../../../shared/binary-search';
import { bytePlace, type Place } from '../../../shared/document/source';

/** Where the items of a list stand in a text, in rising order. */
export class Spans {
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;

  constructor(count: number) {
    this.starts = new Uint32Array(count);
    this.ends = new Uint32Array(count);
  }

  place(first: number, last: number = first): Place {
    return bytePlace(this.starts[first], this.ends[last]);
  }

  /** The last item that starts at or before the byte, or -1. */
  before(byte: number): number {
    return lastAtOrBefore(this.starts.length, (index) => this.starts[index], byte);
  }

  /** The item that holds the byte, or -1. */
  holding(byte: number): number {
    const index = this.before(byte);
    return index >= 0 && byte < this.ends[index] ? index : -1;
  }
}
