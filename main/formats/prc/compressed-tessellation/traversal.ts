/** The walk from triangle to triangle that rebuilds connectivity, positions and normals together (8.8.9.1). */
import { NONE } from '../stream/meaning';
import { damaged } from './arithmetic';
import type { CompressedTessellation } from './read-compressed';
import { StoredNormals } from './stored-normals';
import { VertexLists } from './vertex-lists';
import { placeAcrossEdge, placeFromMiddle } from './vertex-position';

const RIGHT_NEIGHBOUR = 1;
const LEFT_NEIGHBOUR = 2;

function scale(steps: Int32Array, tolerance: number, lengths: Float64Array): void {
  for (let i = 0; i < steps.length; i++) lengths[i] = steps[i] * tolerance;
}

/**
 * A triangle is met as (a, b, c) with a < b, through its edge {a, b}. Its other two edges each become
 * a gate, if a neighbour waits behind it, or are closed. Gates are taken last in, first out.
 */
export class Traversal {
  /** A point that has not been reached yet holds its stored offset. */
  readonly points: Float64Array;
  /** Three vertices for each triangle, counter-clockwise. */
  readonly corners: Uint32Array;
  /** Beside `corners`; empty without stored normals. */
  readonly cornerNormals: Uint32Array;
  /** For each triangle, 1 if its corners are a, b, c and 0 if they are a, c, b. */
  readonly keepsOrder: Uint8Array;
  readonly normals: StoredNormals | undefined;

  /** The lower and the higher vertex of the edge, then the third vertex of the triangle before it. */
  private readonly gates: Int32Array;
  /** A closed edge is an entry of its higher vertex, and `lowerEnds` names the other. */
  private readonly closedEdges: VertexLists;
  private readonly lowerEnds: Int32Array;
  private gatesEnd = 0;
  private vertexCount = 0;
  private referenceCount = 0;

  constructor(private readonly mesh: CompressedTessellation) {
    const triangleCount = mesh.triangleFaces.length;
    const { workspace } = mesh;
    this.points = workspace.float64(mesh.steps.length);
    scale(mesh.steps, mesh.tolerance, this.points);
    this.corners = new Uint32Array(3 * triangleCount);
    this.normals = mesh.normals && new StoredNormals(mesh.normals, this.points, workspace);
    this.cornerNormals = workspace.uint32(this.normals ? 3 * triangleCount : 0);
    this.keepsOrder = mesh.isReversed ?? workspace.uint8(triangleCount);
    // Each triangle takes one gate and leaves at most two.
    this.gates = workspace.int32(3 * (triangleCount + 1));
    this.closedEdges = new VertexLists(this.points.length / 3, 2 * triangleCount, workspace);
    this.lowerEnds = workspace.int32(2 * triangleCount);
  }

  run(): void {
    for (let triangle = 0; triangle < this.keepsOrder.length; triangle++) this.decodeTriangle(triangle);
    if (this.vertexCount + this.referenceCount > this.mesh.isReference.length) {
      throw damaged('it has too few corners for its triangles');
    }
    this.normals?.assertComplete();
  }

  /** True for every sound mesh. Anything left over means that the walk did not go the writer's way. */
  isUsedUp(): boolean {
    const { isReference, references } = this.mesh;
    return (
      3 * this.vertexCount === this.points.length &&
      this.referenceCount === references.length &&
      this.vertexCount + this.referenceCount === isReference.length &&
      (this.normals?.isUsedUp() ?? true) &&
      this.popOpenGate() === NONE
    );
  }

  private decodeTriangle(triangle: number): void {
    const gate = this.popOpenGate();
    if (gate === NONE) return this.startComponent(triangle);
    const { gates, vertexCount } = this;
    const a = gates[gate];
    const b = gates[gate + 1];
    const c = this.takeVertex();
    if (c === vertexCount) placeAcrossEdge(this.points, 3 * a, 3 * b, 3 * gates[gate + 2], 3 * c);
    this.emit(triangle, a, b, c);
  }

  private startComponent(triangle: number): void {
    const { points } = this;
    const { origin } = this.mesh;
    let next = this.vertexCount;
    const a = this.takeVertex();
    if (a === next) for (let axis = 0; axis < 3; axis++) points[3 * a + axis] += origin[axis];
    next = this.vertexCount;
    const b = this.takeVertex();
    if (b === next) placeFromMiddle(points, 3 * a, 3 * a, 3 * b);
    next = this.vertexCount;
    const c = this.takeVertex();
    if (c === next) placeFromMiddle(points, 3 * a, 3 * b, 3 * c);
    this.emit(triangle, Math.min(a, b), Math.max(a, b), c);
  }

  /** An earlier vertex, or the number of the next new one. */
  private takeVertex(): number {
    const { isReference, references } = this.mesh;
    if (isReference[this.vertexCount + this.referenceCount] === 1) {
      const vertex = references[this.referenceCount++];
      if (!(vertex >= 0 && vertex < this.vertexCount)) throw damaged('a corner refers to a point that does not exist');
      return vertex;
    }
    if (3 * this.vertexCount >= this.points.length) throw damaged('it has too few points for its triangles');
    return this.vertexCount++;
  }

  private emit(triangle: number, a: number, b: number, c: number): void {
    const { normals, corners, cornerNormals, keepsOrder } = this;
    const at = 3 * triangle;
    if (normals) {
      const keeps = normals.decodeTriangle(a, b, c, this.mesh.triangleFaces[triangle]) ? 1 : 0;
      keepsOrder[triangle] = keeps;
      cornerNormals[at] = normals.ofA;
      cornerNormals[at + 2 - keeps] = normals.ofB;
      cornerNormals[at + 1 + keeps] = normals.ofC;
    }
    const keeps = keepsOrder[triangle];
    corners[at] = a;
    corners[at + 2 - keeps] = b;
    corners[at + 1 + keeps] = c;
    const right = keeps === 1 ? a : b;
    const left = keeps === 1 ? b : a;
    const status = this.mesh.edgeStatus[triangle];
    this.leaveEdge(right, c, left, status & RIGHT_NEIGHBOUR);
    this.leaveEdge(left, c, right, status & LEFT_NEIGHBOUR);
  }

  private leaveEdge(from: number, to: number, opposite: number, hasNeighbour: number): void {
    const lower = from < to ? from : to;
    const higher = from < to ? to : from;
    if (hasNeighbour === 0) {
      this.lowerEnds[this.closedEdges.add(higher)] = lower;
      return;
    }
    const { gates, gatesEnd } = this;
    gates[gatesEnd] = lower;
    gates[gatesEnd + 1] = higher;
    gates[gatesEnd + 2] = opposite;
    this.gatesEnd = gatesEnd + 3;
  }

  /** A gate is dropped if its neighbour has been reached another way, and has closed the edge from there. */
  private popOpenGate(): number {
    const { gates, closedEdges, lowerEnds } = this;
    while (this.gatesEnd > 0) {
      const gate = (this.gatesEnd -= 3);
      let edge = closedEdges.newestOf(gates[gate + 1]);
      while (edge !== NONE && lowerEnds[edge] !== gates[gate]) edge = closedEdges.before(edge);
      if (edge === NONE) return gate;
    }
    return NONE;
  }
}
