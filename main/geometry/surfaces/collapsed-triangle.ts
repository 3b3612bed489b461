import type { DerivativeOrder, Interval, Surface, SurfaceForm } from '../../../shared/document/exact';

const UNIT: Interval = [0, 1];

/** A three-sided surface over the unit square, whose side v = 1 is the apex: (u, v) stands for (u (1 - v), v). */
export class CollapsedTriangle implements Surface {
  readonly form: SurfaceForm;
  readonly domainU: Interval = UNIT;
  readonly domainV: Interval = UNIT;

  constructor(private readonly triangle: Surface) {
    this.form = triangle.form;
  }

  evaluate(u: number, v: number, order: DerivativeOrder, out: Float64Array): void {
    const width = 1 - v;
    this.triangle.evaluate(u * width, v, order, out);
    for (let k = 0; k < 3 && order > 0; k++) {
      if (order > 1) {
        out[15 + k] += u * u * out[9 + k] - 2 * u * out[12 + k];
        out[12 + k] = width * (out[12 + k] - u * out[9 + k]) - out[3 + k];
        out[9 + k] *= width * width;
      }
      out[6 + k] -= u * out[3 + k];
      out[3 + k] *= width;
    }
  }
}
