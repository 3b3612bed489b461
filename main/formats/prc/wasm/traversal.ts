/** The walk from triangle to triangle that rebuilds connectivity, positions and normals together (8.8.9.1). */
import { Bytes, damaged, Doubles, Integers, NONE, Symbols, unfilled } from './memory';
import { StoredNormals } from './stored-normals';
import { VertexLists } from './vertex-lists';
import { placeAcrossEdge, placeFromMiddle } from './vertex-position';

const RIGHT_NEIGHBOUR = 1;
const LEFT_NEIGHBOUR = 2;

/**
 * A triangle is met as (a, b, c) with a < b, through its edge {a, b}. Its other two edges each become
 * a gate, if a neighbour waits behind it, or are closed. Gates are taken last in, first out.
 */
class Traversal {
  /** The lower and the higher vertex of the edge, then the third vertex of the triangle before it. */
  private gates: Integers;
  /** A closed edge is an entry of its higher vertex, and `lowerEnds` names the other. */
  private closedEdges: VertexLists;
  private lowerEnds: Integers;
  private gatesEnd: i32 = 0;
  private vertexCount: i32 = 0;
  private referenceCount: i32 = 0;

  /** A point that has not been reached yet holds its stored offset. */
  constructor(
    private origin: Doubles,
    private edgeStatus: Symbols,
    private isReference: Bytes,
    private references: Integers,
    private normals: StoredNormals | null,
    private points: Doubles,
    private corners: Integers,
    private keepsOrder: Bytes,
  ) {
    // Each triangle takes one gate and leaves at most two.
    this.gates = unfilled<i32>(3 * (keepsOrder.length + 1));
    this.closedEdges = new VertexLists(points.length / 3, 2 * keepsOrder.length);
    this.lowerEnds = unfilled<i32>(2 * keepsOrder.length);
  }

  /** True for every sound mesh. Anything left over means that the walk did not go the writer's way. */
  isUsedUp(): bool {
    const normals = this.normals;
    return (
      3 * this.vertexCount === this.points.length &&
      this.referenceCount === this.references.length &&
      this.vertexCount + this.referenceCount === this.isReference.length &&
      (normals === null || normals.isUsedUp()) &&
      this.popOpenGate() === NONE
    );
  }

  decodeTriangle(triangle: i32): void {
    const gate = this.popOpenGate();
    if (gate === NONE) return this.startComponent(triangle);
    const a = this.gates[gate];
    const b = this.gates[gate + 1];
    const next = this.vertexCount;
    const c = this.takeVertex();
    if (c === next) placeAcrossEdge(this.points, 3 * a, 3 * b, 3 * this.gates[gate + 2], 3 * c);
    this.emit(triangle, a, b, c);
  }

  private startComponent(triangle: i32): void {
    const points = this.points;
    let next = this.vertexCount;
    const a = this.takeVertex();
    if (a === next) for (let axis = 0; axis < 3; axis++) points[3 * a + axis] += this.origin[axis];
    next = this.vertexCount;
    const b = this.takeVertex();
    if (b === next) placeFromMiddle(points, 3 * a, 3 * a, 3 * b);
    next = this.vertexCount;
    const c = this.takeVertex();
    if (c === next) placeFromMiddle(points, 3 * a, 3 * b, 3 * c);
    this.emit(triangle, min(a, b), max(a, b), c);
  }

  /** An earlier vertex, or the number of the next new one. */
  private takeVertex(): i32 {
    const next = this.vertexCount;
    const reference = this.referenceCount;
    if (next + reference >= this.isReference.length) damaged('it has too few corners for its triangles');
    if (this.isReference[next + reference] === 0) {
      if (3 * next >= this.points.length) damaged('it has too few points for its triangles');
      return this.vertexCount++;
    }
    const vertex = reference < this.references.length ? this.references[this.referenceCount++] : NONE;
    if (u32(vertex) >= u32(next)) damaged('a corner refers to a point that does not exist');
    return vertex;
  }

  private emit(triangle: i32, a: i32, b: i32, c: i32): void {
    const normals = this.normals;
    const corners = this.corners;
    const keeps = normals ? normals.decodeTriangle(triangle, a, b, c) : i32(this.keepsOrder[triangle]);
    this.keepsOrder[triangle] = u8(keeps);
    corners[3 * triangle] = a;
    corners[3 * triangle + 2 - keeps] = b;
    corners[3 * triangle + 1 + keeps] = c;
    const right = keeps === 1 ? a : b;
    const left = keeps === 1 ? b : a;
    const status = i32(this.edgeStatus[triangle]);
    this.leaveEdge(right, c, left, status & RIGHT_NEIGHBOUR);
    this.leaveEdge(left, c, right, status & LEFT_NEIGHBOUR);
  }

  private leaveEdge(from: i32, to: i32, opposite: i32, hasNeighbour: i32): void {
    const lower = min(from, to);
    const higher = max(from, to);
    if (hasNeighbour === 0) {
      this.lowerEnds[this.closedEdges.add(higher)] = lower;
      return;
    }
    const gates = this.gates;
    const gate = this.gatesEnd;
    gates[gate] = lower;
    gates[gate + 1] = higher;
    gates[gate + 2] = opposite;
    this.gatesEnd = gate + 3;
  }

  /** A gate is dropped if its neighbour has been reached another way, and has closed the edge from there. */
  private popOpenGate(): i32 {
    const gates = this.gates;
    const closedEdges = this.closedEdges;
    while (this.gatesEnd > 0) {
      const gate = (this.gatesEnd -= 3);
      let edge = closedEdges.newestOf(gates[gate + 1]);
      while (edge !== NONE && this.lowerEnds[edge] !== gates[gate]) edge = closedEdges.before(edge);
      if (edge === NONE) return gate;
    }
    return NONE;
  }
}

/**
 * Fills `points`, and `corners` with three vertices for each triangle, counter-clockwise. `keepsOrder` is 1 where those
 * are a, b, c and 0 where they are a, c, b; it is filled if there are normals, and read if not. Gives whether all
 * stored data was used.
 */
// prettier-ignore
export function traverse(
  steps: Integers, tolerance: f64, origin: Doubles, edgeStatus: Symbols, isReference: Bytes, references: Integers,
  normals: StoredNormals | null, points: Doubles, corners: Integers, keepsOrder: Bytes,
): bool {
  for (let i = 0, count = steps.length; i < count; i++) points[i] = steps[i] * tolerance;
  const walk = new Traversal(origin, edgeStatus, isReference, references, normals, points, corners, keepsOrder);
  for (let triangle = 0, count = keepsOrder.length; triangle < count; triangle++) walk.decodeTriangle(triangle);
  return walk.isUsedUp();
}
