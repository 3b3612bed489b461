import type { DerivativeOrder, Interval, Surface, SurfaceForm } from '../../../shared/document/exact';
import type { Matrix } from '../../../shared/document/scene';
import { IDENTITY, invert, uniformScale } from '../../../shared/matrix';
import { mapBreaks, middleOf, nearestRepeat } from '../intervals';
import { transformEvaluation, transformSurfaceForm } from '../transform-forms';

/** The vectors that an evaluation of each order holds. */
const VECTORS = [1, 3, 6];

class TransformedSurface implements Surface {
  readonly domainU: Interval;
  readonly domainV: Interval;
  readonly periodU: number | undefined;
  readonly periodV: number | undefined;
  readonly breaksU: ArrayLike<number> | undefined;
  readonly breaksV: ArrayLike<number> | undefined;
  readonly invert: Surface['invert'];
  private madeForm: SurfaceForm | undefined;

  constructor(
    private readonly base: Surface,
    private readonly matrix: Matrix,
  ) {
    this.domainU = base.domainU;
    this.domainV = base.domainV;
    this.periodU = base.periodU;
    this.periodV = base.periodV;
    this.breaksU = base.breaksU;
    this.breaksV = base.breaksV;
    const m = base.invert && keepsNearestPoints(matrix) && invert(matrix);
    if (!m) return;
    this.invert = (x, y, z) =>
      base.invert!(
        m[0] * x + m[4] * y + m[8] * z + m[12],
        m[1] * x + m[5] * y + m[9] * z + m[13],
        m[2] * x + m[6] * y + m[10] * z + m[14],
      );
  }

  get form(): SurfaceForm {
    return (this.madeForm ??= transformSurfaceForm(this.base.form, this.matrix));
  }

  evaluate(u: number, v: number, order: DerivativeOrder, out: Float64Array): void {
    this.base.evaluate(u, v, order, out);
    transformEvaluation(this.matrix, VECTORS[order], out);
  }
}

function keepsNearestPoints(matrix: Matrix): boolean {
  return uniformScale(matrix) !== undefined;
}

/** The normal is still Su x Sv, so a mirror turns it to the other side. */
export function transformSurface(surface: Surface, matrix: Matrix): Surface {
  return matrix === IDENTITY ? surface : new TransformedSurface(surface, matrix);
}

/**
 * The base surface is evaluated at (scaleU p + offsetU, scaleV q + offsetV), where (p, q) is (u, v), or (v, u) with
 * `swap`. The domains are those of the new u and v.
 */
export interface Reparameterisation {
  domainU: Interval;
  domainV: Interval;
  swap?: boolean;
  scaleU?: number;
  offsetU?: number;
  scaleV?: number;
  offsetV?: number;
}

class ReparameterisedSurface implements Surface {
  readonly domainU: Interval;
  readonly domainV: Interval;
  readonly periodU: number | undefined;
  readonly periodV: number | undefined;
  readonly breaksU: ArrayLike<number> | undefined;
  readonly breaksV: ArrayLike<number> | undefined;
  readonly invert: Surface['invert'];

  constructor(
    private readonly base: Surface,
    private readonly map: Required<Reparameterisation>,
  ) {
    const { domainU, domainV, swap, scaleU, offsetU, scaleV, offsetV } = map;
    const ordered = <Value>(p: Value, q: Value): [Value, Value] => (swap ? [q, p] : [p, q]);
    const [domainP, domainQ] = ordered(domainU, domainV);
    const periodP = base.periodU && base.periodU / Math.abs(scaleU);
    const periodQ = base.periodV && base.periodV / Math.abs(scaleV);
    this.domainU = domainU;
    this.domainV = domainV;
    [this.periodU, this.periodV] = ordered(periodP, periodQ);
    [this.breaksU, this.breaksV] = ordered(
      mapBreaks(base.breaksU, scaleU, offsetU, domainP),
      mapBreaks(base.breaksV, scaleV, offsetV, domainQ),
    );
    if (!base.invert) return;
    this.invert = (x, y, z) => {
      const found = base.invert!(x, y, z);
      const p = nearestRepeat((found[0] - offsetU) / scaleU, middleOf(domainP), periodP);
      return ordered(p, nearestRepeat((found[1] - offsetV) / scaleV, middleOf(domainQ), periodQ));
    };
  }

  /** A spline's own data describes it only where its parameters are unchanged. */
  get form(): SurfaceForm {
    const { form } = this.base;
    const { swap, scaleU, offsetU, scaleV, offsetV } = this.map;
    if (!swap && scaleU === 1 && scaleV === 1 && offsetU === 0 && offsetV === 0) return form;
    const hasNet = form.type === 'spline' || form.type === 'bezier-triangle';
    return hasNet ? { type: 'other', name: 'reparameterised spline' } : form;
  }

  evaluate(u: number, v: number, order: DerivativeOrder, out: Float64Array): void {
    const { swap, scaleU, offsetU, scaleV, offsetV } = this.map;
    this.base.evaluate(scaleU * (swap ? v : u) + offsetU, scaleV * (swap ? u : v) + offsetV, order, out);
    for (let k = 0; k < 3 && order > 0; k++) {
      const alongP = out[3 + k] * scaleU;
      const alongQ = out[6 + k] * scaleV;
      out[3 + k] = swap ? alongQ : alongP;
      out[6 + k] = swap ? alongP : alongQ;
      if (order < 2) continue;
      const bendP = out[9 + k] * scaleU * scaleU;
      const bendQ = out[15 + k] * scaleV * scaleV;
      out[9 + k] = swap ? bendQ : bendP;
      out[12 + k] *= scaleU * scaleV;
      out[15 + k] = swap ? bendP : bendQ;
    }
  }
}

/** With the domains alone, it trims the surface to them. */
export function reparameteriseSurface(surface: Surface, map: Reparameterisation): Surface {
  const { domainU, domainV, swap = false, scaleU = 1, offsetU = 0, scaleV = 1, offsetV = 0 } = map;
  return new ReparameterisedSurface(surface, { domainU, domainV, swap, scaleU, offsetU, scaleV, offsetV });
}
