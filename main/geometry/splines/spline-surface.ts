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
    for (let k = order === 0 ? 3 : order * 12 - 1; k >= 0; k--) sums[k] = 0;
    for (let i = 0; i <= basisU.degree; i++) {
      const row = 4 * ((firstU + i) * basisV.count + firstV);
      for (let b = 0; b <= order; b++) {
        let x = 0;
        let y = 0;
        let z = 0;
        let w = 0;
        for (let j = 0, at = row; j <= basisV.degree; j++, at += 4) {
          const value = alongV[b * BASIS_STRIDE + j];
          x += value * points[at];
          y += value * points[at + 1];
          z += value * points[at + 2];
          w += value * points[at + 3];
        }
        for (let a = 0; a + b <= order; a++) {
          const value = alongU[a * BASIS_STRIDE + i];
          const at = SUM_OFFSETS[3 * b + a];
          sums[at] += value * x;
          sums[at + 1] += value * y;
          sums[at + 2] += value * z;
          sums[at + 3] += value * w;
        }
      }
    }
    divideSurface(sums, order, out);
  }
}

/** A rational B-spline surface. Its bases must have no `basisFault`. */
export function splineSurface(spline: SplineSurfaceData): Surface {
  return new SplineSurface(spline);
}

/** A rational Bezier patch over the unit square. */
export function bezierPatch(degreeU: number, degreeV: number, points: Float64Array): Surface {
  return new SplineSurface({ u: bezierBasis(degreeU), v: bezierBasis(degreeV), points });
}
