import type {
  DerivativeOrder,
  Interval,
  SplineSurfaceData,
  Surface,
  SurfaceForm,
} from '../../../shared/document/exact';
import { BASIS_STRIDE, basisBreaks, basisDomain, bezierBasis, evaluateBasis } from './basis';
import { divideSurface } from './rational';

const alongU = new Float64Array(3 * BASIS_STRIDE);
const alongV = new Float64Array(3 * BASIS_STRIDE);
const column = new Float64Array(4 * BASIS_STRIDE);
const sums = new Float64Array(24);

/** Where the sum for a derivatives in u and b in v goes, at 3 b + a. */
const SUM_OFFSETS = [0, 4, 12, 8, 16, -1, 20];

class SplineSurface implements Surface {
  readonly form: SurfaceForm;
  readonly domainU: Interval;
  readonly domainV: Interval;
  readonly breaksU: number[] | undefined;
  readonly breaksV: number[] | undefined;

  constructor(private readonly spline: SplineSurfaceData) {
    this.form = { type: 'spline', spline };
    this.domainU = basisDomain(spline.u);
    this.domainV = basisDomain(spline.v);
    this.breaksU = basisBreaks(spline.u);
    this.breaksV = basisBreaks(spline.v);
  }

  evaluate(u: number, v: number, order: DerivativeOrder, out: Float64Array): void {
    const { u: basisU, v: basisV, points } = this.spline;
    const firstU = evaluateBasis(basisU, u, order, alongU);
    const firstV = evaluateBasis(basisV, v, order, alongV);
    const first = 4 * (firstU * basisV.count + firstV);
    const stride = 4 * basisV.count;
    for (let b = 0; b <= order; b++) {
      sumRows(points, first, stride, basisU.degree, basisV.degree, b * BASIS_STRIDE);
      for (let a = 0; a + b <= order; a++) sumColumn(basisU.degree, a * BASIS_STRIDE, SUM_OFFSETS[3 * b + a]);
    }
    divideSurface(sums, order, out);
  }
}

/** Fills `column` with the control points of the curve of constant v, or of one of its derivatives in v. */
function sumRows(
  points: Float64Array,
  first: number,
  stride: number,
  lastRow: number,
  degree: number,
  from: number,
): void {
  for (let i = 0; i <= lastRow; i++) {
    let x = 0;
    let y = 0;
    let z = 0;
    let w = 0;
    for (let j = 0, at = first + i * stride; j <= degree; j++, at += 4) {
      const value = alongV[from + j];
      x += value * points[at];
      y += value * points[at + 1];
      z += value * points[at + 2];
      w += value * points[at + 3];
    }
    column[4 * i] = x;
    column[4 * i + 1] = y;
    column[4 * i + 2] = z;
    column[4 * i + 3] = w;
  }
}

function sumColumn(degree: number, from: number, to: number): void {
  let x = 0;
  let y = 0;
  let z = 0;
  let w = 0;
  for (let i = 0; i <= degree; i++) {
    const value = alongU[from + i];
    x += value * column[4 * i];
    y += value * column[4 * i + 1];
    z += value * column[4 * i + 2];
    w += value * column[4 * i + 3];
  }
  sums[to] = x;
  sums[to + 1] = y;
  sums[to + 2] = z;
  sums[to + 3] = w;
}

/** A rational B-spline surface. Its bases must have no `basisFault`. */
export function splineSurface(spline: SplineSurfaceData): Surface {
  return new SplineSurface(spline);
}

/** A rational Bezier patch over the unit square. */
export function bezierPatch(degreeU: number, degreeV: number, points: Float64Array): Surface {
  return new SplineSurface({ u: bezierBasis(degreeU), v: bezierBasis(degreeV), points });
}
