/** The normals that a compressed mesh stores (8.8.9.3), decoded one triangle at a time. */
import { sinesAndCosines, storeUnitAgain } from './arithmetic';
import { Bytes, damaged, Doubles, Integers, Symbols } from './memory';
import { findNormalFrame, frame } from './normal-frame';
import { VertexLists } from './vertex-lists';

export class StoredNormals {
  private trigonometry: Doubles;
  private lists: VertexLists;
  /** For each vertex: 0 before its first normal, -1 if it can have no other, else how many it has. */
  private counts: Integers;
  /** For each planar face that has been met, its normal plus 1. */
  private ofFace: Integers;
  private nextBit: i32 = 0;
  private hasFrame: bool = false;

  /** `vectors` gets x, y, z of each normal in the order of their creation, and `ofCorners` an index for each corner. */
  constructor(
    private bits: Bytes,
    private angles: Symbols,
    private angleBits: i32,
    private isFacePlanar: Bytes,
    private triangleFaces: Integers,
    private points: Doubles,
    private vectors: Doubles,
    private ofCorners: Integers,
  ) {
    this.trigonometry = sinesAndCosines(angleBits);
    this.lists = new VertexLists(points.length / 3, angles.length >> 1);
    this.counts = new StaticArray<i32>(points.length / 3);
    this.ofFace = new StaticArray<i32>(isFacePlanar.length);
  }

  /** Decodes the normals of a triangle. Gives 1 if a, b, c run counter-clockwise about that of `a`, else 0. */
  decodeTriangle(triangle: i32, a: i32, b: i32, c: i32): i32 {
    const face = this.triangleFaces[triangle];
    const isPlanar = this.isFacePlanar[face] !== 0;
    this.hasFrame = false;
    const ofA = isPlanar && this.ofFace[face] !== 0 ? this.ofFace[face] - 1 : this.resolve(a, a, b, c);
    const ofB = isPlanar ? ofA : this.resolve(b, a, b, c);
    const ofC = isPlanar ? ofA : this.resolve(c, a, b, c);
    if (isPlanar) this.ofFace[face] = ofA + 1;
    const keeps = i32(agreesWithNormal(this.points, 3 * a, 3 * b, 3 * c, this.vectors, 3 * ofA));
    const ofCorners = this.ofCorners;
    ofCorners[3 * triangle] = ofA;
    ofCorners[3 * triangle + 2 - keeps] = ofB;
    ofCorners[3 * triangle + 1 + keeps] = ofC;
    return keeps;
  }

  isUsedUp(): bool {
    return this.nextBit === this.bits.length && 2 * this.lists.length === this.angles.length;
  }

  /** Gives the index of the first of the next `count` bits. */
  private takeBits(count: i32): i32 {
    const first = this.nextBit;
    this.nextBit = first + count;
    if (first + count > this.bits.length) damaged('it has too few bits for its normals');
    return first;
  }

  private resolve(vertex: i32, a: i32, b: i32, c: i32): i32 {
    const count = this.counts[vertex];
    return count < 0 ? this.lists.newestOf(vertex) : this.readChoice(vertex, count, a, b, c);
  }

  private readChoice(vertex: i32, count: i32, a: i32, b: i32, c: i32): i32 {
    if (count === 0) this.expectAngles();
    const isSet = this.bits[this.takeBits(1)] !== 0;
    if (count > 0 && isSet) return this.readReference(vertex, count);
    this.counts[vertex] = count > 0 || isSet ? count + 1 : -1;
    if (!this.hasFrame) findNormalFrame(this.points, 3 * a, 3 * b, 3 * c);
    this.hasFrame = true;
    return this.readNormal(vertex);
  }

  private expectAngles(): void {
    if (2 * this.lists.length + 1 >= this.angles.length) damaged('it has too few angles for its normals');
  }

  private readReference(vertex: i32, count: i32): i32 {
    // Wider than needed, and not the width that 10.1 gives.
    const width = count < 2 ? 1 : 33 - clz(count - 2);
    const first = this.takeBits(width);
    let steps = 0;
    for (let bit = 0; bit < width; bit++) steps |= i32(this.bits[first + bit]) << bit;
    if (u32(steps) >= u32(count)) damaged('a corner refers to a normal that its vertex does not have');
    return this.lists.backFromNewest(vertex, steps);
  }

  private readNormal(vertex: i32): i32 {
    const bits = this.bits;
    const trigonometry = this.trigonometry;
    this.expectAngles();
    const normal = this.lists.add(vertex);
    const first = this.takeBits(3);
    const theta = 2 * i32(this.angles[2 * normal]);
    const phi = 2 * i32(this.angles[2 * normal + 1]);
    if ((theta | phi) >= 2 << this.angleBits) damaged('the angle of a normal is out of range');
    // Reversing Z reverses Y with it.
    const alongX = signOf(bits[first + 1]) * (trigonometry[theta + 1] * trigonometry[phi + 1]);
    const alongY = signOf(bits[first] ^ bits[first + 2]) * (trigonometry[theta] * trigonometry[phi + 1]);
    const alongZ = signOf(bits[first]) * trigonometry[phi];
    const x = alongX * frame[0] + alongY * frame[3] + alongZ * frame[6];
    const y = alongX * frame[1] + alongY * frame[4] + alongZ * frame[7];
    const z = alongX * frame[2] + alongY * frame[5] + alongZ * frame[8];
    storeUnitAgain(this.vectors, 3 * normal, x, y, z);
    return normal;
  }
}

function signOf(isReversed: i32): f64 {
  return f64(1 - 2 * isReversed);
}

/** A product of exactly 0 is common, and counts as disagreeing. */
function agreesWithNormal(points: Doubles, a: i32, b: i32, c: i32, normals: Doubles, n: i32): bool {
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - (points[a] + points[b]) * 0.5;
  const vy = points[c + 1] - (points[a + 1] + points[b + 1]) * 0.5;
  const vz = points[c + 2] - (points[a + 2] + points[b + 2]) * 0.5;
  return (
    (uy * vz - uz * vy) * normals[n] + (uz * vx - ux * vz) * normals[n + 1] + (ux * vy - uy * vx) * normals[n + 2] > 0
  );
}

// prettier-ignore
export function storedNormals(
  bits: Bytes, angles: Symbols, angleBits: i32, isFacePlanar: Bytes, triangleFaces: Integers,
  points: Doubles, vectors: Doubles, ofCorners: Integers,
): StoredNormals {
  return new StoredNormals(bits, angles, angleBits, isFacePlanar, triangleFaces, points, vectors, ofCorners);
}
