import type { Workspace } from '../stream/workspace';
import { damaged } from './arithmetic';

/** Real meshes take a few steps for each entry. Without a bound, one crowded vertex would cost quadratic time. */
const STEPS_PER_ENTRY = 256;
const FREE_STEPS = 2 ** 24;
const MOST_STEPS = 2 ** 30 - 1;

/** A short list for each vertex, linked from the newest entry back. Entries are numbered as they are added. */
export class VertexLists {
  private readonly newest: Int32Array;
  private readonly older: Int32Array;
  private stepsLeft: number;
  length: number = 0;

  constructor(vertexCount: number, capacity: number, workspace: Workspace) {
    // Both hold an entry's number plus 1, so that they start out empty.
    this.newest = workspace.int32(vertexCount);
    this.older = workspace.int32(capacity);
    this.stepsLeft = Math.min(FREE_STEPS + STEPS_PER_ENTRY * capacity, MOST_STEPS) | 0;
  }

  add(vertex: number): number {
    const entry = this.length++;
    this.older[entry] = this.newest[vertex];
    this.newest[vertex] = entry + 1;
    return entry;
  }

  /** This and `before` give NONE at the end of a list. */
  newestOf(vertex: number): number {
    return this.newest[vertex] - 1;
  }

  before(entry: number): number {
    if (--this.stepsLeft < 0) throw damaged('far too many triangles meet in one vertex');
    return this.older[entry] - 1;
  }

  /** The entry that is `steps` older than the newest, which must exist. */
  backFromNewest(vertex: number, steps: number): number {
    let entry = this.newestOf(vertex);
    for (let step = 0; step < steps; step++) entry = this.before(entry);
    return entry;
  }
}
