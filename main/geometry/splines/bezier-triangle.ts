import type {
  BezierTriangleData,
  DerivativeOrder,
  Interval,
  Surface,
  SurfaceForm,
} from '../../../shared/document/exact';
import { LIMITS } from '../../../shared/limits';
import { divideSurface } from './rational';

const UNIT: Interval = [0, 1];
const net = new Float64Array(4 * trianglePointCount(LIMITS.degree));
const sums = new Float64Array(24);

export function trianglePointCount(degree: number): number {
  return ((degree + 1) * (degree + 2)) / 2;
}

/** One step of de Casteljau's algorithm, from a net of `degree` to the next lower one. It works in place. */
function reduce(from: Float64Array, degree: number, u: number, v: number): void {
  const w = 1 - u - v;
  let to = 0;
  let at = 0;
  for (let row = 0; row < degree; row++, at += 4) {
    const above = 4 * (degree + 1 - row);
    for (const end = at + above - 4; at < end; at++) net[to++] = w * from[at] + u * from[at + 4] + v * from[at + above];
  }
}

class BezierTriangle implements Surface {
  readonly form: SurfaceForm;
  readonly domainU: Interval = UNIT;
  readonly domainV: Interval = UNIT;

  constructor(private readonly triangle: BezierTriangleData) {
    this.form = { type: 'bezier-triangle', triangle };
  }

  evaluate(u: number, v: number, order: DerivativeOrder, out: Float64Array): void {
    const { degree, points } = this.triangle;
    if (degree < order) sums.fill(0);
    let from = points;
    for (let level = degree; level > 0; level--) {
      for (let k = 0; k < 4 && level <= order; k++) {
        if (level === 1) {
          sums[4 + k] = degree * (from[4 + k] - from[k]);
          sums[8 + k] = degree * (from[8 + k] - from[k]);
        } else {
          const factor = degree * (degree - 1);
          sums[12 + k] = factor * (from[8 + k] - 2 * from[4 + k] + from[k]);
          sums[16 + k] = factor * (from[16 + k] - from[4 + k] - from[12 + k] + from[k]);
          sums[20 + k] = factor * (from[20 + k] - 2 * from[12 + k] + from[k]);
        }
      }
      reduce(from, level, u, v);
      from = net;
    }
    for (let k = 0; k < 4; k++) sums[k] = from[k];
    divideSurface(sums, order, out);
  }
}

/** Control points are x, y, z, w, as for splines. u runs along the base row and v towards the apex. */
export function bezierTriangle(triangle: BezierTriangleData): Surface {
  return new BezierTriangle(triangle);
}
