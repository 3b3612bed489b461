/**
 * Some writers fit a single cubic to half a turn or more of an edge, and store samples of that. The curve then runs
 * far from both its faces, but its ends and the faces still tell where it belongs.
 */
import type { Curve, Surface } from '../../../../../shared/document/exact';
import type { Vec3 } from '../../../../../shared/document/scene';
import { cached } from '../../../../../shared/lazy';
import { distance, subtract } from '../../../../../shared/vector';
import type { BrepBody } from '../../../../geometry/brep/body';
import { curvePoint, surfacePoint } from '../../../../geometry/points';
import type { CompressedEdge } from '../records/compressed';
import { hermiteCurve } from './compressed-edges';

/** In tolerances. Sound edges stay nearer than this to their faces. */
const STRAY = 3;
const SPANS = 24;
const MOST_PROJECTIONS = 200;

/** Moves each Hermite edge that strays from its analytic faces onto them, where that gives an unbroken curve. */
export function mendStrayEdges(body: BrepBody, stored: CompressedEdge[]): void {
  const surfaces = new Map<number, Surface[]>();
  for (const { surface, loops } of body.faces) {
    for (const { coedges } of surface?.invert ? loops : []) {
      for (const { edge } of coedges) {
        if (stored[edge].shape.kind === 'Hermite curve') cached(surfaces, edge, (): Surface[] => []).push(surface!);
      }
    }
  }
  for (const [number, beside] of surfaces) {
    const edge = body.edges[number];
    const curve = edge.curve && beside.length <= 2 && mended(edge.curve, beside, body.tolerance);
    if (curve) body.edges[number] = { ...edge, curve, interval: curve.domain };
  }
}

function footOn(surface: Surface, point: Vec3): Vec3 {
  return surfacePoint(surface, ...surface.invert!(...point));
}

function mended(curve: Curve, surfaces: Surface[], tolerance: number): Curve | undefined {
  const gapOf = (point: Vec3): number =>
    Math.max(...surfaces.map((surface) => distance(point, footOn(surface, point))));
  const pointAt = (share: number): Vec3 => curvePoint(curve, curve.domain[0] * (1 - share) + curve.domain[1] * share);
  if (![0.25, 0.5, 0.75].some((share) => gapOf(pointAt(share)) > STRAY * tolerance)) return undefined;
  const points = Array.from({ length: SPANS + 1 }, (_, i) => {
    let point = pointAt(i / SPANS);
    if (i === 0 || i === SPANS) return point;
    for (let k = 0; k < MOST_PROJECTIONS && gapOf(point) > tolerance / 100; k++) {
      for (const surface of surfaces) point = footOn(surface, point);
    }
    return point;
  });
  const steps = points.slice(1).map((point, i) => subtract(point, points[i]));
  const longest = (4 * (curve.domain[1] - curve.domain[0])) / SPANS;
  if (!points.every((point, i) => gapOf(point) <= tolerance && distance(point, points[i + 1] ?? point) < longest))
    return undefined;
  const tangents = points.map((point, i) => subtract(points[i + 1] ?? point, points[i - 1] ?? point));
  return hermiteCurve(points[0], points[SPANS], Float64Array.from(steps.flat()), Float64Array.from(tangents.flat()));
}
