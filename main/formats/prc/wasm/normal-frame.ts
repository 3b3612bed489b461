/** The frame in which a triangle's stored normals are given (8.8.9.4). Vertices are offsets into `points`. */
import { storeSubstituteAxis, storeUnit, storeUnitAgain } from './arithmetic';
import { damaged, Doubles } from './memory';

enum Corner {
  A,
  B,
  C,
}

/** Cosines whose sizes differ by more than this are in the same order however they are rounded. */
const CLEAR_MARGIN = 2e-6;

/** The unit edges from a to b, a to c and b to c; then the same normalised once more. */
const edges: Doubles = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/** The X, Y and Z axes of the latest triangle, before any of a normal's three reversals. */
export const frame: Doubles = [0, 0, 0, 0, 0, 0, 0, 0, 0];

function storeEdge(at: i32, points: Doubles, from: i32, to: i32): void {
  const x = points[to] - points[from];
  const y = points[to + 1] - points[from + 1];
  const z = points[to + 2] - points[from + 2];
  if (!storeUnit(edges, at, x, y, z)) damaged('a triangle with a stored normal has an edge of no length');
}

function cosineOf(first: i32, second: i32): f64 {
  return edges[first] * edges[second] + edges[first + 1] * edges[second + 1] + edges[first + 2] * edges[second + 2];
}

function deviationFromRightAngle(cosine: f64): f64 {
  return cosine > 1 - 1e-12 || cosine < -1 + 1e-12 ? Math.PI / 2 : abs(Math.acos(cosine) - Math.PI / 2);
}

/** The corner whose angle is nearest to a right one. Only near ties need the writer's slow formula. */
function squarestCorner(): Corner {
  const a = abs(cosineOf(0, 3));
  const b = abs(cosineOf(6, 0));
  const c = abs(cosineOf(3, 6));
  if (a + CLEAR_MARGIN < b && a + CLEAR_MARGIN < c) return Corner.A;
  if (b + CLEAR_MARGIN < a && b + CLEAR_MARGIN < c) return Corner.B;
  if (c + CLEAR_MARGIN < a && c + CLEAR_MARGIN < b) return Corner.C;
  return settleTie();
}

function settleTie(): Corner {
  for (let at = 0; at < 9; at += 3) storeUnitAgain(edges, 9 + at, edges[at], edges[at + 1], edges[at + 2]);
  const a = deviationFromRightAngle(cosineOf(9, 12));
  const b = deviationFromRightAngle(-cosineOf(15, 9));
  const c = deviationFromRightAngle(cosineOf(12, 15));
  return a < b && a < c ? Corner.A : b < c ? Corner.B : Corner.C;
}

export function findNormalFrame(points: Doubles, a: i32, b: i32, c: i32): void {
  storeEdge(0, points, a, b);
  storeEdge(3, points, a, c);
  storeEdge(6, points, b, c);
  const corner = squarestCorner();
  const first = corner === Corner.C ? 3 : 0;
  const second = corner === Corner.A ? 3 : 6;
  const xEdge = corner === Corner.B ? 6 : first;
  const xSign = corner === Corner.C ? -1.0 : 1.0;
  const xx = xSign * edges[xEdge];
  const xy = xSign * edges[xEdge + 1];
  const xz = xSign * edges[xEdge + 2];
  frame[0] = xx;
  frame[1] = xy;
  frame[2] = xz;

  const zx = edges[first + 1] * edges[second + 2] - edges[first + 2] * edges[second + 1];
  const zy = edges[first + 2] * edges[second] - edges[first] * edges[second + 2];
  const zz = edges[first] * edges[second + 1] - edges[first + 1] * edges[second];
  if (!storeUnit(frame, 6, zx, zy, zz)) storeSubstituteAxis(frame, 6, xx, xy, xz, 0, 1);
  storeUnitAgain(frame, 3, frame[7] * xz - frame[8] * xy, frame[8] * xx - frame[6] * xz, frame[6] * xy - frame[7] * xx);
}
