import type { Curve, CurveForm, DerivativeOrder, Interval, SplineCurveData } from '../../../shared/document/exact';
import { BASIS_STRIDE, basisBreaks, basisDomain, evaluateBasis } from './basis';
import { divideCurve } from './rational';

const values = new Float64Array(3 * BASIS_STRIDE);
const sums = new Float64Array(12);

class SplineCurve implements Curve {
  readonly form: CurveForm;
  readonly domain: Interval;
  readonly breaks: number[] | undefined;

  constructor(private readonly spline: SplineCurveData) {
    this.form = { type: 'spline', spline };
    this.domain = basisDomain(spline.basis);
    this.breaks = basisBreaks(spline.basis);
  }

  evaluate(t: number, order: DerivativeOrder, out: Float64Array): void {
    const { basis, points } = this.spline;
    const first = evaluateBasis(basis, t, order, values);
    for (let derivative = 0; derivative <= order; derivative++) {
      let x = 0;
      let y = 0;
      let z = 0;
      let w = 0;
      for (let i = 0, at = 4 * first; i <= basis.degree; i++, at += 4) {
        const value = values[derivative * BASIS_STRIDE + i];
        x += value * points[at];
        y += value * points[at + 1];
        z += value * points[at + 2];
        w += value * points[at + 3];
      }
      sums[4 * derivative] = x;
      sums[4 * derivative + 1] = y;
      sums[4 * derivative + 2] = z;
      sums[4 * derivative + 3] = w;
    }
    divideCurve(sums, order, out);
  }
}

/** A rational B-spline or Bezier curve. Its basis must have no `basisFault`. */
export function splineCurve(spline: SplineCurveData): Curve {
  return new SplineCurve(spline);
}
