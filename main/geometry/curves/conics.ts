/** Lines, and conics in the xy plane. `transformCurve` places them. */
import type { Curve, CurveForm, DerivativeOrder, Interval } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { subtract } from '../../../shared/vector';
import { FULL_TURN, UNBOUNDED } from '../intervals';

const LINE_FORM: CurveForm = { type: 'line' };

class Line implements Curve {
  readonly form: CurveForm = LINE_FORM;

  constructor(
    private readonly origin: Vec3,
    private readonly direction: Vec3,
    readonly domain: Interval,
  ) {}

  evaluate(t: number, order: DerivativeOrder, out: Float64Array): void {
    for (let k = 0; k < 3; k++) {
      out[k] = this.origin[k] + t * this.direction[k];
      if (order > 0) out[3 + k] = this.direction[k];
      if (order > 1) out[6 + k] = 0;
    }
  }
}

/** origin + t direction. */
export function line(origin: Vec3, direction: Vec3, domain: Interval = UNBOUNDED): Curve {
  return new Line(origin, direction, domain);
}

/** From 0 to 1. */
export function segment(from: Vec3, to: Vec3): Curve {
  return new Line(from, subtract(to, from), [0, 1]);
}

function writePlanar(out: Float64Array, offset: number, x: number, y: number): void {
  out[offset] = x;
  out[offset + 1] = y;
  out[offset + 2] = 0;
}

class Ellipse implements Curve {
  readonly form: CurveForm;
  readonly period: number = FULL_TURN;

  constructor(
    private readonly radiusX: number,
    private readonly radiusY: number,
    readonly domain: Interval,
  ) {
    this.form =
      radiusX === radiusY
        ? { type: 'circle', center: [0, 0, 0], axis: [0, 0, 1], radius: Math.abs(radiusX) }
        : { type: 'other', name: 'ellipse' };
  }

  evaluate(t: number, order: DerivativeOrder, out: Float64Array): void {
    const cos = Math.cos(t);
    const sin = Math.sin(t);
    writePlanar(out, 0, this.radiusX * cos, this.radiusY * sin);
    if (order > 0) writePlanar(out, 3, -this.radiusX * sin, this.radiusY * cos);
    if (order > 1) writePlanar(out, 6, -out[0], -out[1]);
  }
}

/** (radius cos t, radius sin t). */
export function circle(radius: number, domain: Interval = [0, FULL_TURN]): Curve {
  return new Ellipse(radius, radius, domain);
}

/** (radiusX cos t, radiusY sin t). */
export function ellipse(radiusX: number, radiusY: number, domain: Interval = [0, FULL_TURN]): Curve {
  return new Ellipse(radiusX, radiusY, domain);
}

/** (focalLength t², 2 focalLength t). */
export function parabola(focalLength: number, domain: Interval = UNBOUNDED): Curve {
  return {
    form: { type: 'other', name: 'parabola' },
    domain,
    evaluate(t, order, out) {
      writePlanar(out, 0, focalLength * t * t, 2 * focalLength * t);
      if (order > 0) writePlanar(out, 3, 2 * focalLength * t, 2 * focalLength);
      if (order > 1) writePlanar(out, 6, 2 * focalLength, 0);
    },
  };
}

/** (semiAxis cosh t, semiImaginaryAxis sinh t). */
export function hyperbola(semiAxis: number, semiImaginaryAxis: number, domain: Interval = UNBOUNDED): Curve {
  return {
    form: { type: 'other', name: 'hyperbola' },
    domain,
    evaluate(t, order, out) {
      writePlanar(out, 0, semiAxis * Math.cosh(t), semiImaginaryAxis * Math.sinh(t));
      if (order > 0) writePlanar(out, 3, semiAxis * Math.sinh(t), semiImaginaryAxis * Math.cosh(t));
      if (order > 1) writePlanar(out, 6, out[0], out[1]);
    },
  };
}
