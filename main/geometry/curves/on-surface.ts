import type { Curve, CurveForm, DerivativeOrder, Interval, Surface } from '../../../shared/document/exact';

const FORM: CurveForm = { type: 'other', name: 'curve on a surface' };

class CurveOnSurface implements Curve {
  readonly form: CurveForm = FORM;
  readonly domain: Interval;
  readonly period: number | undefined;
  readonly breaks: ArrayLike<number> | undefined;
  private readonly onSurface: Float64Array = new Float64Array(18);

  constructor(
    private readonly path: Curve,
    private readonly surface: Surface,
  ) {
    this.domain = path.domain;
    this.period = path.period;
    this.breaks = path.breaks ?? crossedBreaks(path, surface);
  }

  evaluate(t: number, order: DerivativeOrder, out: Float64Array): void {
    const s = this.onSurface;
    this.path.evaluate(t, order, out);
    this.surface.evaluate(out[0], out[1], order, s);
    const du = out[3];
    const dv = out[4];
    const ddu = out[6];
    const ddv = out[7];
    for (let k = 0; k < 3; k++) {
      out[k] = s[k];
      if (order > 0) out[3 + k] = s[3 + k] * du + s[6 + k] * dv;
      if (order < 2) continue;
      const bend = s[9 + k] * du * du + 2 * s[12 + k] * du * dv + s[15 + k] * dv * dv;
      out[6 + k] = bend + s[3 + k] * ddu + s[6 + k] * ddv;
    }
  }
}

/** Where a straight path crosses the surface's breaks, or else half turns, so that sampling misses no feature. */
function crossedBreaks(path: Curve, surface: Surface): number[] | undefined {
  const [low, high] = path.domain;
  if (path.form.type !== 'line' || !Number.isFinite(high - low)) return undefined;
  const first = new Float64Array(6);
  path.evaluate(low, 1, first);
  const found = [surface.breaksU, surface.breaksV].flatMap((breaks, axis) => {
    const [start, speed] = [first[axis], first[3 + axis]];
    if (breaks) return Array.from(breaks, (value) => low + (value - start) / speed);
    const turns = Math.abs(speed * (high - low)) / ((axis === 0 ? surface.periodU : surface.periodV) ?? Infinity);
    const count = turns > 1.01 ? Math.min(Math.ceil(2 * turns), 10_000) : 0;
    return Array.from({ length: count }, (_, i) => low + ((high - low) * i) / count);
  });
  const inside = found.filter((t) => t > low && t < high).sort((a, b) => a - b);
  return inside.filter((t, i) => i === 0 || t - inside[i - 1] > 1e-9 * (high - low));
}

/** The image in space of a path in the surface's parameter plane. */
export function curveOnSurface(path: Curve, surface: Surface): Curve {
  return new CurveOnSurface(path, surface);
}

const line = new Float64Array(18);

/** A line of constant v (`axis` 0: u varies) or of constant u (`axis` 1). Not for use inside other curves or surfaces. */
export class IsoCurve implements Curve {
  readonly form: CurveForm = FORM;
  readonly period: number | undefined;
  readonly breaks: ArrayLike<number> | undefined;

  constructor(
    private readonly surface: Surface,
    private readonly axis: number,
    private readonly constant: number,
    readonly domain: Interval,
  ) {
    this.period = axis === 0 ? surface.periodU : surface.periodV;
    this.breaks = axis === 0 ? surface.breaksU : surface.breaksV;
  }

  evaluate(t: number, order: DerivativeOrder, out: Float64Array): void {
    const { axis, constant } = this;
    this.surface.evaluate(axis === 0 ? t : constant, axis === 0 ? constant : t, order, line);
    for (let k = 0; k < 3; k++) {
      out[k] = line[k];
      if (order > 0) out[3 + k] = line[3 + 3 * axis + k];
      if (order > 1) out[6 + k] = line[9 + 6 * axis + k];
    }
  }
}
