import type { Curve, CurveForm, DerivativeOrder, Interval } from '../../../shared/document/exact';
import type { Matrix } from '../../../shared/document/scene';
import { IDENTITY } from '../../../shared/matrix';
import { mapBreaks } from '../intervals';
import { transformCurveForm, transformEvaluation } from '../transform-forms';

class TransformedCurve implements Curve {
  readonly domain: Interval;
  readonly period: number | undefined;
  readonly breaks: ArrayLike<number> | undefined;
  private madeForm: CurveForm | undefined;

  constructor(
    private readonly base: Curve,
    private readonly matrix: Matrix,
  ) {
    this.domain = base.domain;
    this.period = base.period;
    this.breaks = base.breaks;
  }

  get form(): CurveForm {
    return (this.madeForm ??= transformCurveForm(this.base.form, this.matrix));
  }

  evaluate(t: number, order: DerivativeOrder, out: Float64Array): void {
    this.base.evaluate(t, order, out);
    transformEvaluation(this.matrix, order + 1, out);
  }
}

export function transformCurve(curve: Curve, matrix: Matrix): Curve {
  return matrix === IDENTITY ? curve : new TransformedCurve(curve, matrix);
}

class ReparameterisedCurve implements Curve {
  readonly period: number | undefined;
  readonly breaks: ArrayLike<number> | undefined;

  constructor(
    private readonly base: Curve,
    readonly domain: Interval,
    private readonly scale: number,
    private readonly offset: number,
  ) {
    this.period = base.period && base.period / Math.abs(scale);
    this.breaks = mapBreaks(base.breaks, scale, offset, domain);
  }

  /** A spline's own data describes it only where its parameters are unchanged. */
  get form(): CurveForm {
    const { form } = this.base;
    const unchanged = this.scale === 1 && this.offset === 0;
    return form.type === 'spline' && !unchanged ? { type: 'other', name: 'reparameterised spline' } : form;
  }

  evaluate(t: number, order: DerivativeOrder, out: Float64Array): void {
    const { scale } = this;
    this.base.evaluate(scale * t + this.offset, order, out);
    for (let k = 3; k < 3 * order + 3; k++) out[k] *= k < 6 ? scale : scale * scale;
  }
}

/** curve(scale t + offset) for t in `domain`. With the defaults it only trims. */
export function reparameteriseCurve(curve: Curve, domain: Interval, scale: number = 1, offset: number = 0): Curve {
  return new ReparameterisedCurve(curve, domain, scale, offset);
}

/** The same points over the same domain, from the other end. */
export function reverseCurve(curve: Curve): Curve {
  return new ReparameterisedCurve(curve, curve.domain, -1, curve.domain[0] + curve.domain[1]);
}
