import type { Mesh } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { type TriangleBudget, triangleBudget } from './accuracy';

/** Collects the triangles of any number of surfaces, which share no vertex. */
export class SurfaceMesh {
  readonly positions: Growable<Float64Array> = new Growable(Float64Array);
  readonly normals: Growable<Float32Array> = new Growable(Float32Array);
  readonly parameters: Growable<Float64Array> = new Growable(Float64Array);
  readonly indices: Growable<Uint32Array> = new Growable(Uint32Array);
  readonly elements: Growable<Uint32Array> = new Growable(Uint32Array);
  /** The element that new triangles belong to. */
  element: number = 0;
  /** Whether new vertices and triangles face against Su x Sv. */
  flipped: boolean = false;

  constructor(readonly budget: TriangleBudget = triangleBudget()) {}

  get vertexCount(): number {
    return this.parameters.length / 2;
  }

  get triangleCount(): number {
    return this.elements.length;
  }

  /** Takes the position and the normal from six numbers at `offset`, and returns the vertex's number. */
  addVertex(u: number, v: number, sample: ArrayLike<number>, offset: number = 0): number {
    const sign = this.flipped ? -1 : 1;
    this.positions.push3(sample[offset], sample[offset + 1], sample[offset + 2]);
    this.normals.push3(sign * sample[offset + 3], sign * sample[offset + 4], sign * sample[offset + 5]);
    this.parameters.push(u);
    this.parameters.push(v);
    return this.parameters.length / 2 - 1;
  }

  /** The corners run counter-clockwise in the parameter plane. */
  addTriangle(a: number, b: number, c: number): void {
    if (this.flipped) this.indices.push3(a, c, b);
    else this.indices.push3(a, b, c);
    this.elements.push(this.element);
    this.budget.remaining--;
  }

  /** Leaves the triangle out if two of its corners are the same point, as they are along a collapsed border. */
  addTriangleUnlessPinched(a: number, b: number, c: number): void {
    if (!this.coincide(a, b) && !this.coincide(b, c) && !this.coincide(c, a)) this.addTriangle(a, b, c);
  }

  private coincide(a: number, b: number): boolean {
    const p = this.positions.values;
    return p[3 * a] === p[3 * b] && p[3 * a + 1] === p[3 * b + 1] && p[3 * a + 2] === p[3 * b + 2];
  }

  isFiniteFrom(vertex: number): boolean {
    let sum = 0;
    for (let i = 3 * vertex; i < this.positions.length; i++) sum += this.positions.values[i];
    return Number.isFinite(sum);
  }

  /** Drops everything that was added after the mesh had these counts. */
  truncate(vertexCount: number, triangleCount: number): void {
    this.positions.length = this.normals.length = 3 * vertexCount;
    this.parameters.length = 2 * vertexCount;
    this.indices.length = 3 * triangleCount;
    this.elements.length = triangleCount;
  }

  toMesh(name: string): Mesh {
    return {
      name,
      kind: 'triangles',
      positions: this.positions.finish(),
      normals: this.normals.finish(),
      parameters: this.parameters.finish(),
      indices: this.indices.finish(),
      elements: this.elements.finish(),
    };
  }
}
