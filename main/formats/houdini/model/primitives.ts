import { Growable } from '../../../../shared/growable';
import type { Shape } from './shapes';

const CLOSED = 1;
const BROKEN = 2;

/** The primitives of a geometry, as columns. Polygons, the bulk, have no object of their own. */
export class PrimitiveList {
  /** Houdini's type names, in order of first use. */
  readonly kindNames: string[] = [];
  /** The vertex numbers of all primitives, one after another. A reader appends, then calls `add`. */
  readonly vertices = new Growable(Uint32Array);
  /** Where each primitive's vertices start, and where the last one's end. */
  readonly starts = new Growable(Uint32Array);
  /** Indices into `kindNames`. */
  readonly kinds = new Growable(Uint32Array);
  private readonly flags = new Growable(Uint8Array);
  private readonly shapeNumbers = new Growable(Int32Array);
  private readonly shapes: Shape[] = [];
  private readonly kindNumbers = new Map<string, number>();

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.kinds.length;
  }

  get shapeCount(): number {
    return this.shapes.length;
  }

  /** Ends a primitive, which owns the vertices appended since the last one. */
  add(kind: string, isClosed: boolean, shape?: Shape): void {
    let kindNumber = this.kindNumbers.get(kind);
    if (kindNumber === undefined) this.kindNumbers.set(kind, (kindNumber = this.kindNames.push(kind) - 1));
    this.kinds.push(kindNumber);
    this.flags.push(isClosed ? CLOSED : 0);
    this.shapeNumbers.push(shape ? this.shapes.push(shape) - 1 : -1);
    this.starts.push(this.vertices.length);
  }

  /** Appends vertex numbers that count up. */
  appendRange(first: number, count: number): void {
    const { vertices } = this;
    vertices.reserve(count);
    for (let i = 0; i < count; i++) vertices.values[vertices.length + i] = first + i;
    vertices.length += count;
  }

  /** Forgets the vertices of a primitive that could not be read to its end. */
  dropUnfinished(): void {
    this.vertices.length = this.starts.values[this.count];
  }

  /** A broken primitive keeps its number and its row, but is not drawn. */
  markBroken(primitive: number): void {
    this.flags.values[primitive] |= BROKEN;
  }

  isBroken(primitive: number): boolean {
    return (this.flags.values[primitive] & BROKEN) !== 0;
  }

  isClosed(primitive: number): boolean {
    return (this.flags.values[primitive] & CLOSED) !== 0;
  }

  kindOf(primitive: number): string {
    return this.kindNames[this.kinds.values[primitive]];
  }

  shapeOf(primitive: number): Shape | undefined {
    const number = this.shapeNumbers.values[primitive];
    return number < 0 ? undefined : this.shapes[number];
  }

  verticesOf(primitive: number): Uint32Array {
    return this.vertices.values.subarray(this.starts.values[primitive], this.starts.values[primitive + 1]);
  }

  /** For each kind, the numbers of its primitives in rising order. */
  byKind(): Uint32Array[] {
    const sizes = new Uint32Array(this.kindNames.length);
    const kinds = this.kinds.values;
    for (let i = 0; i < this.count; i++) sizes[kinds[i]]++;
    const lists = Array.from(sizes, (size) => new Uint32Array(size));
    for (let i = this.count - 1; i >= 0; i--) lists[kinds[i]][--sizes[kinds[i]]] = i;
    return lists;
  }
}
