import { Growable } from '../../../shared/growable';

const key = new Float64Array(3);
const keyWords = new Int32Array(key.buffer);

/** Numbers x, y, z triples so that equal ones are stored once, which also joins faces along their borders. */
export class DistinctTriples {
  readonly stored = new Growable(Float64Array);
  /** Open addressing; a slot holds a triple's offset plus 1. */
  private readonly slots: Uint32Array;

  constructor(mostTriples: number) {
    this.slots = new Uint32Array(2 ** Math.ceil(Math.log2(1.5 * mostTriples + 2)));
  }

  /** The offset of the triple in `stored`, which is how PRC refers to it. */
  offsetOf(x: number, y: number, z: number): number {
    // Adding 0 turns -0 into 0.
    key[0] = x + 0;
    key[1] = y + 0;
    key[2] = z + 0;
    let hash = 0;
    for (let word = 0; word < 6; word++) {
      hash = Math.imul(hash ^ keyWords[word], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const { slots, stored } = this;
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const at = slots[slot] - 1;
      if (at < 0) {
        slots[slot] = stored.length + 1;
        stored.push3(x, y, z);
        return stored.length - 3;
      }
      if (stored.values[at] === x && stored.values[at + 1] === y && stored.values[at + 2] === z) return at;
    }
  }
}
