/** The normals that a compressed mesh stores (8.8.9.3), decoded one triangle at a time. */
import type { Workspace } from '../stream/workspace';
import { damaged, lengthOf, sinesAndCosines } from './arithmetic';
import { findNormalFrame } from './normal-frame';
import type { StoredNormalArrays } from './read-compressed';
import { VertexLists } from './vertex-lists';

const frame = new Float64Array(9);

export class StoredNormals {
  /** x, y, z of each normal, in the order of their creation. */
  readonly vectors: Float64Array;
  /** The normals of the corners of the latest triangle. */
  ofA: number = 0;
  ofB: number = 0;
  ofC: number = 0;

  private readonly bits: Uint8Array;
  private readonly angles: Uint16Array;
  private readonly isFacePlanar: Uint8Array;
  private readonly trigonometry: Float64Array;
  private readonly lists: VertexLists;
  /** For each vertex: 0 before its first normal, -1 if it can have no other, else how many it has. */
  private readonly counts: Int32Array;
  /** For each planar face that has been met, its normal plus 1. */
  private readonly ofFace: Int32Array;
  private nextBit = 0;
  private hasFrame = false;

  constructor(
    stored: StoredNormalArrays,
    private readonly points: Float64Array,
    workspace: Workspace,
  ) {
    const count = stored.angles.length >> 1;
    this.bits = stored.bits;
    this.angles = stored.angles;
    this.isFacePlanar = stored.isFacePlanar;
    this.trigonometry = sinesAndCosines(stored.angleBits);
    this.vectors = workspace.float64(3 * count);
    this.lists = new VertexLists(points.length / 3, count, workspace);
    this.counts = workspace.int32(points.length / 3);
    this.ofFace = workspace.int32(stored.isFacePlanar.length);
  }

  /** Decodes the normals of a triangle, and tells whether a, b, c run counter-clockwise about that of `a`. */
  decodeTriangle(a: number, b: number, c: number, face: number): boolean {
    this.hasFrame = false;
    if (this.isFacePlanar[face] === 0) {
      this.ofA = this.resolve(a, a, b, c);
      this.ofB = this.resolve(b, a, b, c);
      this.ofC = this.resolve(c, a, b, c);
    } else {
      if (this.ofFace[face] === 0) this.ofFace[face] = this.resolve(a, a, b, c) + 1;
      this.ofA = this.ofB = this.ofC = this.ofFace[face] - 1;
    }
    return agreesWithNormal(this.points, 3 * a, 3 * b, 3 * c, this.vectors, 3 * this.ofA);
  }

  /** Bits past the end read as 0, so that the walk needs no test for each. */
  assertComplete(): void {
    if (this.nextBit > this.bits.length) throw damaged('it has too few bits for its normals');
  }

  isUsedUp(): boolean {
    return this.nextBit === this.bits.length && 2 * this.lists.length === this.angles.length;
  }

  private resolve(vertex: number, a: number, b: number, c: number): number {
    const count = this.counts[vertex];
    if (count < 0) return this.lists.newestOf(vertex);
    const isSet = this.bits[this.nextBit++] === 1;
    if (count > 0 && isSet) return this.readReference(vertex, count);
    this.counts[vertex] = count > 0 || isSet ? count + 1 : -1;
    if (!this.hasFrame) findNormalFrame(this.points, 3 * a, 3 * b, 3 * c, frame);
    this.hasFrame = true;
    return this.readNormal(vertex);
  }

  private readReference(vertex: number, count: number): number {
    // Wider than needed, and not the width that 10.1 gives.
    const width = count < 2 ? 1 : 33 - Math.clz32(count - 2);
    let steps = 0;
    for (let bit = 0; bit < width; bit++) steps |= this.bits[this.nextBit++] << bit;
    if (steps >= count) throw damaged('a corner refers to a normal that its vertex does not have');
    return this.lists.backFromNewest(vertex, steps);
  }

  private readNormal(vertex: number): number {
    const { bits, angles, trigonometry, vectors, nextBit } = this;
    const normal = this.lists.add(vertex);
    if (3 * normal >= vectors.length) throw damaged('it has too few angles for its normals');
    this.nextBit = nextBit + 3;
    const theta = 2 * angles[2 * normal];
    const phi = 2 * angles[2 * normal + 1];
    if ((theta | phi) >= trigonometry.length) throw damaged('the angle of a normal is out of range');
    // Reversing Z reverses Y with it.
    const alongX = (1 - 2 * bits[nextBit + 1]) * (trigonometry[theta + 1] * trigonometry[phi + 1]);
    const alongY = (1 - 2 * (bits[nextBit] ^ bits[nextBit + 2])) * (trigonometry[theta] * trigonometry[phi + 1]);
    const alongZ = (1 - 2 * bits[nextBit]) * trigonometry[phi];
    const x = alongX * frame[0] + alongY * frame[3] + alongZ * frame[6];
    const y = alongX * frame[1] + alongY * frame[4] + alongZ * frame[7];
    const z = alongX * frame[2] + alongY * frame[5] + alongZ * frame[8];
    const length = lengthOf(x, y, z);
    vectors[3 * normal] = x / length;
    vectors[3 * normal + 1] = y / length;
    vectors[3 * normal + 2] = z / length;
    return normal;
  }
}

/** A product of exactly 0 is common, and counts as disagreeing. */
function agreesWithNormal(
  points: Float64Array,
  a: number,
  b: number,
  c: number,
  normals: Float64Array,
  n: number,
): boolean {
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - (points[a] + points[b]) / 2;
  const vy = points[c + 1] - (points[a + 1] + points[b + 1]) / 2;
  const vz = points[c + 2] - (points[a + 2] + points[b + 2]) / 2;
  return (
    (uy * vz - uz * vy) * normals[n] + (uz * vx - ux * vz) * normals[n + 1] + (ux * vy - uy * vx) * normals[n + 2] > 0
  );
}
