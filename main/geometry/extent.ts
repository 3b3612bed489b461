/** Bounds from a few samples: quick, never too large, and close enough to choose a deviation by. */
import { includePoints } from '../../shared/bounds';
import type { Curve, Interval, Surface } from '../../shared/document/exact';
import type { Bounds } from '../../shared/document/scene';

const MOST_STEPS = 32;
const point = new Float64Array(3);

function stepsFor(least: number, breaks: ArrayLike<number> | undefined): number {
  return Math.min(MOST_STEPS, Math.max(least, 2 * (breaks?.length ?? 0) + 2));
}

export function includeCurve(bounds: Bounds, curve: Curve, [low, high]: Interval = curve.domain): Bounds {
  const steps = curve.form.type === 'line' ? 1 : stepsFor(8, curve.breaks);
  for (let i = 0; i <= steps; i++) {
    curve.evaluate(low + ((high - low) * i) / steps, 0, point);
    includePoints(bounds, point);
  }
  return bounds;
}

export function includeSurface(bounds: Bounds, surface: Surface): Bounds {
  const { domainU, domainV, form } = surface;
  const isTriangle = form.type === 'bezier-triangle';
  const least = form.type === 'spline' || isTriangle ? 2 : 8;
  const stepsU = stepsFor(least, surface.breaksU);
  const stepsV = stepsFor(least, surface.breaksV);
  for (let j = 0; j <= stepsV; j++) {
    const v = domainV[0] + ((domainV[1] - domainV[0]) * j) / stepsV;
    for (let i = 0; i <= (isTriangle ? stepsU - j : stepsU); i++) {
      surface.evaluate(domainU[0] + ((domainU[1] - domainU[0]) * i) / stepsU, v, 0, point);
      includePoints(bounds, point);
    }
  }
  return bounds;
}
