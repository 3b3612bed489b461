/** The frame in which a triangle's stored normals are given (8.8.9.4). Vertices are offsets into `points`. */
import type { Vec3 } from '../../../../shared/document/scene';
import { damaged, lengthOf, SHORTEST, substituteAxis } from './arithmetic';

enum Corner {
  A,
  B,
  C,
}

/** Squared cosines that differ by more than this are in the same order however they are rounded. */
const CLEAR_MARGIN = 4e-6;

/** The unit edges from a to b, a to c and b to c; then the same normalised once more. */
const edges = new Float64Array(18);

function storeUnit(at: number, x: number, y: number, z: number): void {
  const length = lengthOf(x, y, z);
  if (!(length >= SHORTEST)) throw damaged('a triangle with a stored normal has an edge of no length');
  edges[at] = x / length;
  edges[at + 1] = y / length;
  edges[at + 2] = z / length;
}

function cosineOf(first: number, second: number): number {
  return edges[first] * edges[second] + edges[first + 1] * edges[second + 1] + edges[first + 2] * edges[second + 2];
}

function deviationFromRightAngle(cosine: number): number {
  return cosine > 1 - 1e-12 || cosine < -1 + 1e-12 ? Math.PI / 2 : Math.abs(Math.acos(cosine) - Math.PI / 2);
}

/** The corner whose angle is nearest to a right one. Only near ties need the writer's slow formula. */
function squarestCorner(): Corner {
  const a = cosineOf(0, 3) ** 2;
  const b = cosineOf(6, 0) ** 2;
  const c = cosineOf(3, 6) ** 2;
  if (a + CLEAR_MARGIN < Math.min(b, c)) return Corner.A;
  if (b + CLEAR_MARGIN < Math.min(a, c)) return Corner.B;
  if (c + CLEAR_MARGIN < Math.min(a, b)) return Corner.C;
  return settleTie();
}

function settleTie(): Corner {
  for (let at = 0; at < 9; at += 3) storeUnit(9 + at, edges[at], edges[at + 1], edges[at + 2]);
  const a = deviationFromRightAngle(cosineOf(9, 12));
  const b = deviationFromRightAngle(-cosineOf(15, 9));
  const c = deviationFromRightAngle(cosineOf(12, 15));
  return a < b && a < c ? Corner.A : b < c ? Corner.B : Corner.C;
}

/** Writes the X, Y and Z axes into `frame`, before any of a normal's three reversals. */
export function findNormalFrame(points: Float64Array, a: number, b: number, c: number, frame: Float64Array): void {
  storeUnit(0, points[b] - points[a], points[b + 1] - points[a + 1], points[b + 2] - points[a + 2]);
  storeUnit(3, points[c] - points[a], points[c + 1] - points[a + 1], points[c + 2] - points[a + 2]);
  storeUnit(6, points[c] - points[b], points[c + 1] - points[b + 1], points[c + 2] - points[b + 2]);
  const corner = squarestCorner();
  const first = corner === Corner.C ? 3 : 0;
  const second = corner === Corner.A ? 3 : 6;
  const xEdge = corner === Corner.B ? 6 : first;
  const xSign = corner === Corner.C ? -1 : 1;
  const xx = (frame[0] = xSign * edges[xEdge]);
  const xy = (frame[1] = xSign * edges[xEdge + 1]);
  const xz = (frame[2] = xSign * edges[xEdge + 2]);

  const zx = edges[first + 1] * edges[second + 2] - edges[first + 2] * edges[second + 1];
  const zy = edges[first + 2] * edges[second] - edges[first] * edges[second + 2];
  const zz = edges[first] * edges[second + 1] - edges[first + 1] * edges[second];
  const zLength = lengthOf(zx, zy, zz);
  frame[6] = zx / zLength;
  frame[7] = zy / zLength;
  frame[8] = zz / zLength;
  if (!(zLength >= SHORTEST)) substituteZ(frame);

  const yx = frame[7] * xz - frame[8] * xy;
  const yy = frame[8] * xx - frame[6] * xz;
  const yz = frame[6] * xy - frame[7] * xx;
  const yLength = lengthOf(yx, yy, yz);
  frame[3] = yx / yLength;
  frame[4] = yy / yLength;
  frame[5] = yz / yLength;
}

function substituteZ(frame: Float64Array): void {
  const x: Vec3 = [frame[0], frame[1], frame[2]];
  frame.set(substituteAxis(x, [0, 0, 1]), 6);
}
