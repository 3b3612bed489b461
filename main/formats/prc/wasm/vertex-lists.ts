import { damaged, Integers, unfilled } from './memory';

/** Real meshes take a few steps for each entry. Without a bound, one crowded vertex would cost quadratic time. */
const STEPS_PER_ENTRY = 256;
const FREE_STEPS = 1 << 24;
const MOST_STEPS = 1 << 30;

/** A short list for each vertex, linked from the newest entry back. Entries are numbered as they are added. */
export class VertexLists {
  /** Both hold an entry's number plus 1, so that the lists start out empty. */
  private newest: Integers;
  private older: Integers;
  private stepsLeft: i32;
  length: i32 = 0;

  constructor(vertexCount: i32, capacity: i32) {
    this.newest = new StaticArray<i32>(vertexCount);
    this.older = unfilled<i32>(capacity);
    this.stepsLeft = i32(min<i64>(FREE_STEPS + STEPS_PER_ENTRY * i64(capacity), MOST_STEPS));
  }

  /** The caller sees to it that there is room. */
  add(vertex: i32): i32 {
    const entry = this.length++;
    this.older[entry] = this.newest[vertex];
    this.newest[vertex] = entry + 1;
    return entry;
  }

  /** This and `before` give NONE at the end of a list. */
  newestOf(vertex: i32): i32 {
    return this.newest[vertex] - 1;
  }

  before(entry: i32): i32 {
    if (--this.stepsLeft < 0) damaged('far too many triangles meet in one vertex');
    return this.older[entry] - 1;
  }

  /** The entry that is `steps` older than the newest, which must exist. */
  backFromNewest(vertex: i32, steps: i32): i32 {
    let entry = this.newestOf(vertex);
    for (let step = 0; step < steps; step++) entry = this.before(entry);
    return entry;
  }
}
