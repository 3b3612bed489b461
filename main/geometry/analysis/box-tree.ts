import { emptyBounds, sizeOf } from '../../../shared/bounds';
import { Growable } from '../../../shared/growable';

const LEAF_SIZE = 6;
/** Below this depth, boxes are halved by number, which bounds the depth however they lie. */
const SPATIAL_DEPTH = 48;
const MIXED = -1;

/** A fixed hierarchy of boxes, each given as minimum x, y, z and maximum x, y, z, and each with an owner. */
export class BoxTree {
  private readonly order: Uint32Array;
  private readonly bounds = new Growable(Float64Array);
  /** For each node, in depth-first order: its range of `order`, and the node after its descendants. */
  private readonly links = new Growable(Uint32Array);
  /** For each node, the owner of all its boxes. */
  private readonly soleOwners = new Growable(Int32Array);

  constructor(
    private readonly boxes: Float64Array,
    private readonly owners: Uint32Array,
  ) {
    this.order = new Uint32Array(boxes.length / 6).map((_, index) => index);
    this.build(0, this.order.length, 0);
  }

  /** Fills `found` with the boxes of other owners that come within `margin` of the point along every axis. */
  near(point: Float64Array, margin: number, owner: number, found: number[]): void {
    const { order, boxes, owners } = this;
    const soleOwners = this.soleOwners.values;
    const bounds = this.bounds.values;
    const links = this.links.values;
    found.length = 0;
    for (let node = 0; 3 * node < this.links.length;) {
      const next = links[3 * node + 2];
      if (soleOwners[node] === owner || !holds(bounds, 6 * node, point, margin)) node = next;
      else if (++node === next) {
        for (let at = links[3 * node - 3]; at < links[3 * node - 2]; at++) {
          if (owners[order[at]] !== owner && holds(boxes, 6 * order[at], point, margin)) found.push(order[at]);
        }
      }
    }
  }

  private build(first: number, end: number, depth: number): void {
    const { order, boxes, links } = this;
    const box = emptyBounds();
    const centres = emptyBounds();
    let soleOwner = this.owners[order[first]] ?? MIXED;
    for (let at = first; at < end; at++) {
      if (this.owners[order[at]] !== soleOwner) soleOwner = MIXED;
      for (let axis = 0, low = 6 * order[at]; axis < 3; axis++, low++) {
        box[axis] = Math.min(box[axis], boxes[low]);
        box[axis + 3] = Math.max(box[axis + 3], boxes[low + 3]);
        centres[axis] = Math.min(centres[axis], boxes[low] + boxes[low + 3]);
        centres[axis + 3] = Math.max(centres[axis + 3], boxes[low] + boxes[low + 3]);
      }
    }
    const link = links.length;
    this.bounds.append(box);
    this.soleOwners.push(soleOwner);
    links.push3(first, end, 0);
    if (end - first > LEAF_SIZE) {
      const size = sizeOf(centres);
      const axis = size.indexOf(Math.max(...size));
      const cut = depth < SPATIAL_DEPTH ? this.partition(first, end, axis, centres[axis] + size[axis] / 2) : first;
      const middle = cut > first && cut < end ? cut : (first + end) >>> 1;
      this.build(first, middle, depth + 1);
      this.build(middle, end, depth + 1);
    }
    links.values[link + 2] = links.length / 3;
  }

  private partition(first: number, end: number, axis: number, twiceCentre: number): number {
    const { order, boxes } = this;
    let cut = first;
    for (let at = first; at < end; at++) {
      const box = order[at];
      if (!(boxes[6 * box + axis] + boxes[6 * box + axis + 3] < twiceCentre)) continue;
      order[at] = order[cut];
      order[cut++] = box;
    }
    return cut;
  }
}

function holds(boxes: Float64Array, at: number, point: Float64Array, margin: number): boolean {
  for (let axis = 0; axis < 3; axis++) {
    if (point[axis] + margin < boxes[at + axis] || point[axis] - margin > boxes[at + axis + 3]) return false;
  }
  return true;
}
