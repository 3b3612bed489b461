/** Length, area and volume from curves and surfaces themselves, by Gauss-Legendre quadrature. */
import type { Curve, Interval, Surface } from '../../../shared/document/exact';
import type { Matrix } from '../../../shared/document/scene';
import { transformDirection, transformPoint } from '../../../shared/matrix';
import { cross, length, scale, vectorAt } from '../../../shared/vector';
import type { Mass, SurfaceMoments } from './moments';

/** The five-point rule on the interval from 0 to 1. */
const NODES = [0.046910077030668, 0.2307653449471585, 0.5, 0.7692346550528415, 0.953089922969332];
const WEIGHTS = [0.1184634425280945, 0.2393143352496832, 0.2844444444444444, 0.2393143352496832, 0.1184634425280945];

/** Parameters and weights over a domain, cut at its breaks and into about `parts` pieces in all. */
function quadrature([from, to]: Interval, breaks: ArrayLike<number> | undefined, parts: number): [number, number][] {
  const ends = [from, ...Array.from(breaks ?? []).filter((value) => value > from && value < to), to];
  const perSpan = Math.max(1, Math.ceil(parts / (ends.length - 1)));
  return ends.slice(1).flatMap((end, span) => {
    const width = (end - ends[span]) / perSpan;
    return Array.from({ length: perSpan * NODES.length }, (_, i): [number, number] => [
      ends[span] + width * (Math.floor(i / NODES.length) + NODES[i % NODES.length]),
      width * WEIGHTS[i % NODES.length],
    ]);
  });
}

const CURVE_PARTS = 64;
const derivatives = new Float64Array(18);

export function addCurveLength(mass: Mass, curve: Curve, matrix: Matrix): void {
  for (const [t, weight] of quadrature(curve.domain, curve.breaks, CURVE_PARTS)) {
    curve.evaluate(t, 1, derivatives);
    const speed = length(transformDirection(matrix, vectorAt(derivatives, 3)));
    mass.add(speed * Math.abs(weight), ...transformPoint(matrix, vectorAt(derivatives, 0)));
  }
}

/** Integrates over the whole domain. `sign` is -1 where the outside is opposite to Su x Sv after `matrix`. */
export function addSurface(
  moments: SurfaceMoments,
  surface: Surface,
  matrix: Matrix,
  sign: number,
  parts: number,
): void {
  const alongV = quadrature(surface.domainV, surface.breaksV, parts);
  for (const [u, weightU] of quadrature(surface.domainU, surface.breaksU, parts)) {
    // A triangular domain is the square with one side drawn together.
    const reach = surface.form.type === 'bezier-triangle' ? 1 - u : 1;
    for (const [v, weightV] of alongV) {
      surface.evaluate(u, v * reach, 1, derivatives);
      const du = transformDirection(matrix, vectorAt(derivatives, 3));
      const dv = transformDirection(matrix, vectorAt(derivatives, 6));
      const normal = scale(cross(du, dv), sign * weightU * weightV * reach);
      moments.add(...transformPoint(matrix, vectorAt(derivatives, 0)), ...normal);
    }
  }
}
