/** Surfaces swept by a circle whose centre, plane and radius change along a spine. */
import type { Curve, Interval, Surface } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { angleBetween, cross, distance, normalize, scale, subtract, vectorAt } from '../../../shared/vector';
import { line } from '../curves/conics';
import { surfaceTracker } from '../curves/intersection';
import { pointAndTangent } from '../curves/offset';
import { type Extent, Interpolant, sampledExtent } from '../interpolant';
import { AROUND, curveSum, jointExtent, surfaceOver } from './swept';
import { reparameteriseSurface } from './wrappers';

/** The circle center + cos(rate v) x + sin(rate v) y. */
interface Section {
  center: Vec3;
  x: Vec3;
  y: Vec3;
  rate: number;
}

const SIZE = 10;
const [X, Y, RATE] = [3, 6, 9];

/** u runs along the spine, and v around the section. */
function sweptCircle(
  name: string,
  spine: Extent,
  across: Extent,
  sectionAt: (u: number) => Section,
  tolerance?: number,
): Surface {
  const sample = (u: number, out: Float64Array): void => {
    const { center, x, y, rate } = sectionAt(u);
    out.set([...center, ...x, ...y, rate]);
  };
  const sections = new Interpolant(SIZE, sample, spine, tolerance);
  const s = new Float64Array(3 * SIZE);
  return surfaceOver(name, sampledExtent(spine), across, (u, v, order, out) => {
    sections.evaluate(u, order, s);
    const rate = s[RATE];
    const turn = v * s[SIZE + RATE];
    const cos = Math.cos(rate * v);
    const sin = Math.sin(rate * v);
    for (let k = 0; k < 3; k++) {
      const outward = cos * s[X + k] + sin * s[Y + k];
      out[k] = s[k] + outward;
      if (order < 1) continue;
      const [first, second] = [SIZE + k, 2 * SIZE + k];
      const around = cos * s[Y + k] - sin * s[X + k];
      out[3 + k] = s[first] + cos * s[first + X] + sin * s[first + Y] + turn * around;
      out[6 + k] = rate * around;
      if (order < 2) continue;
      const aroundChange = cos * s[first + Y] - sin * s[first + X];
      const swing = v * s[2 * SIZE + RATE] * around + turn * (2 * aroundChange - turn * outward);
      out[9 + k] = s[second] + cos * s[second + X] + sin * s[second + Y] + swing;
      out[12 + k] = s[SIZE + RATE] * around + rate * (aroundChange - turn * outward);
      out[15 + k] = -rate * rate * outward;
    }
  });
}

function pointOf(curve: Curve, t: number): Vec3 {
  const at = new Float64Array(3);
  curve.evaluate(t, 0, at);
  return vectorAt(at, 0);
}

/** The circle about center(v) that starts at rim(v), in the plane across `direction` or the centre's own tangent. */
export function tube(center: Curve, rim: Curve, direction?: Curve): Surface {
  const sectionAt = (t: number): Section => {
    const [point, tangent] = pointAndTangent(center, t);
    const x = subtract(pointOf(rim, t), point);
    return { center: point, x, y: cross(direction ? normalize(pointOf(direction, t)) : tangent, x), rate: 1 };
  };
  const spine = jointExtent(center, rim, direction ?? center);
  const swept = sweptCircle('tube', spine, AROUND, sectionAt, 1e-6);
  return reparameteriseSurface(swept, { domainU: AROUND.domain, domainV: spine.domain, swap: true });
}

/** The circle of this radius from the direction of the first contact towards that of the second. */
function sectionBetween(
  center: Vec3,
  first: Vec3,
  second: Vec3,
  radius: number,
  rate: (angle: number) => number,
): Section {
  const x = normalize(subtract(first, center));
  const towards = subtract(second, center);
  const y = normalize(cross(cross(x, towards), x));
  return { center, x: scale(x, radius), y: scale(y, radius), rate: rate(angleBetween(x, towards)) };
}

/**
 * What a ball leaves between two surfaces or curves as it rolls along `center`. From the first contact, v is the angle,
 * or else the share of the way to the second.
 */
export function rollingBall(center: Curve, bounds: (Surface | Curve)[], radius: number, isAngular: boolean): Surface {
  const still = line([0, 0, 0], [0, 0, 0], [0, 1]);
  const trackers = bounds.map((bound) =>
    surfaceTracker('domainU' in bound ? bound : curveSum(bound, still, [0, 0, 0])),
  );
  const sectionAt = (u: number): Section => {
    const point = pointOf(center, u);
    const [first, second] = trackers.map((track) => track(point, 1.001 * radius)[0]);
    return sectionBetween(point, first, second, radius, (angle) => (isAngular ? 1 : angle));
  };
  return sweptCircle('rolling-ball blend', center, isAngular ? AROUND : { domain: [0, 1] }, sectionAt, 1e-5);
}

/** Circles about center(u) from the first rail through the second, at the angle v times the x of `rate`. */
export function fillet(center: Curve, firstRail: Curve, secondRail: Curve, rate: Curve, domainV: Interval): Surface {
  const sectionAt = (u: number): Section => {
    const [point, first, second] = [center, firstRail, secondRail].map((curve) => pointOf(curve, u));
    return sectionBetween(point, first, second, distance(second, point), () => pointOf(rate, u)[0]);
  };
  return sweptCircle('fillet', center, { domain: domainV }, sectionAt, 1e-6);
}
