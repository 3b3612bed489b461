/**
 * Iso faces (8.9.21.5.3 to 8.9.21.5.7): four sides, of which the first two define the surface and the other two.
 * All but the plane are a profile turned about an axis, so two sides are parallels and two are profiles.
 */
import type { Surface } from '../../../../../shared/document/exact';
import type { Vec3 } from '../../../../../shared/document/scene';
import { cross, distance, dot, length, normalize, scale, subtract, vectorAt } from '../../../../../shared/vector';
import { segment } from '../../../../geometry/curves/conics';
import { cone, cylinder, plane, sphere, torus } from '../../../../geometry/surfaces/analytic';
import { transformSurface } from '../../../../geometry/surfaces/wrappers';
import type { IsoShape } from '../records/compressed';
import {
  type Arc,
  arcAbout,
  footOnAxis,
  frameOf,
  radial,
  radiusOf,
  reverseArc,
  turnDirection,
  turnPoint,
} from './arcs';
import { arcEdge, type SolvedEdge, vertexAt } from './compressed-edges';
import { GeometryFault, required } from './fault';

export interface Side {
  edge: SolvedEdge;
  reversed: boolean;
}

export interface IsoFace {
  surface: Surface;
  /** Makes the third (2) or the fourth side (3), in the direction of the loop. */
  implicitSide(side: number): SolvedEdge;
  innerPoint?: Vec3;
  /** Whether the face lies to the right of its loop, seen against the normal of `surface`. */
  loopReversed?: boolean;
}

const evaluated = new Float64Array(9);

/** `corners` are the vertices at which the four sides start. */
export function isoFace(shape: IsoShape, sides: Side[], corners: number[], vertices: Vec3[]): IsoFace {
  const points = corners.map((corner) => vertexAt(vertices, corner));
  const straightSide = (side: number): SolvedEdge => {
    const next = (side + 1) % 4;
    return { start: corners[side], end: corners[next], curve: segment(points[side], points[next]) };
  };
  if (shape.kind === 'iso plane') {
    const frame = frameOf({ center: points[0], normal: shape.normal }, points[1]);
    return { surface: transformSurface(plane(), frame), implicitSide: straightSide };
  }
  const arcs = sides.map(({ edge, reversed }, i) =>
    edge.arc && reversed ? reverseArc(edge.arc, points[i]) : edge.arc,
  );
  const parallelSide = findParallel(shape, arcs, points);
  const profileSide = 1 - parallelSide;
  const profile = arcs[profileSide];
  const far = points[2 * profileSide];
  const stored = required(arcs[parallelSide], `the circle of an ${shape.kind}`);
  const parallel = shape.kind === 'iso cylinder' ? alignParallel(stored, subtract(far, points[1])) : stored;
  // The angle from the stored profile to the opposite one.
  const turn = parallelSide === 0 ? -parallel.sweep : parallel.sweep;
  const surface = turnedSurface(shape.kind, parallel, profile, far);
  const innerPoint = turnPoint(pointAlong(sides[profileSide], 0.5), parallel, turn / 2);
  return {
    surface,
    innerPoint,
    loopReversed: turnsRight(surface, sides, points[1]),
    implicitSide(side) {
      const original = side % 2 === parallelSide ? parallel : profile;
      if (!original) return straightSide(side);
      const angle = original === parallel ? 0 : turn;
      const center = turnPoint(original.center, parallel, angle);
      const normal = scale(turnDirection(original.normal, parallel.normal, angle), -1);
      const next = (side + 1) % 4;
      const arc = arcAbout({ center, normal }, points[side], points[next], original.sweep);
      return arc.sweep > 0 && radiusOf(arc) > 0 ? arcEdge(arc, corners[side], corners[next]) : straightSide(side);
    },
  };
}

/** Which of the first two sides turns about the axis of the surface. */
function findParallel(shape: IsoShape, arcs: (Arc | undefined)[], points: Vec3[]): number {
  if (shape.kind === 'iso torus') return shape.firstIsMajor ? 0 : 1;
  const [first, second] = arcs;
  if (!first || !second) return first ? 0 : 1;
  // The parallel's turn leads to the fourth corner, and the profile is centred on its axis.
  const miss = (parallel: Arc, profile: Arc, from: Vec3, turn: number): number =>
    distance(turnPoint(from, parallel, turn), points[3]) + length(radial(parallel, profile.center));
  return miss(first, second, points[2], -first.sweep) <= miss(second, first, points[0], second.sweep) ? 0 : 1;
}

/** A long ruling gives the direction of a cylinder more exactly than the rounded points of a short arc do. */
function alignParallel(parallel: Arc, ruling: Vec3): Arc {
  if (length(ruling) < radiusOf(parallel) * Math.min(1, parallel.sweep)) return parallel;
  return { ...parallel, normal: normalize(scale(ruling, dot(ruling, parallel.normal) < 0 ? -1 : 1)) };
}

function turnedSurface(kind: IsoShape['kind'], parallel: Arc, profile: Arc | undefined, far: Vec3): Surface {
  const radius = radiusOf(parallel);
  if (kind === 'iso cylinder') return transformSurface(cylinder(radius), frameOf(parallel, parallel.start));
  if (kind === 'iso cone') {
    const slope = (length(radial(parallel, far)) - radius) / dot(subtract(far, parallel.center), parallel.normal);
    if (!Number.isFinite(slope)) throw new GeometryFault('an iso cone has no height');
    return transformSurface(cone(radius, Math.atan(slope)), frameOf(parallel, parallel.start));
  }
  const meridian = required(profile, `the second circle of an ${kind}`);
  const frame = frameOf({ center: footOnAxis(parallel, meridian.center), normal: parallel.normal }, parallel.start);
  if (kind === 'iso sphere') return transformSurface(sphere(radiusOf(meridian)), frame);
  return transformSurface(torus(length(radial(parallel, meridian.center)), radiusOf(meridian)), frame);
}

/** Also leaves the derivative of the edge's own curve in `evaluated`. */
function pointAlong({ edge: { curve }, reversed }: Side, fraction: number): Vec3 {
  const [from, to] = curve.domain;
  curve.evaluate(from + (to - from) * (reversed ? 1 - fraction : fraction), 1, evaluated);
  return vectorAt(evaluated, 0);
}

function tangentAlong(side: Side, fraction: number): Vec3 {
  pointAlong(side, fraction);
  return scale(vectorAt(evaluated, 3), side.reversed ? -1 : 1);
}

/** The face fills the right angle between its first two sides. */
function turnsRight(surface: Surface, sides: Side[], corner: Vec3): boolean | undefined {
  const turn = cross(tangentAlong(sides[0], 1), tangentAlong(sides[1], 0));
  const parameters = surface.invert?.(...corner);
  if (!parameters) return undefined;
  surface.evaluate(...parameters, 1, evaluated);
  const agreement = dot(turn, cross(vectorAt(evaluated, 3), vectorAt(evaluated, 6)));
  return agreement === 0 || Number.isNaN(agreement) ? undefined : agreement < 0;
}
