import type { Curve, Surface } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import { add, cross, distance, dot, normalize, scale, subtract, vectorAt } from '../../../shared/vector';
import { interpolatedCurve } from '../interpolant';
import { basisBreaks, findSpan, piecewiseBezierBasis } from '../splines/basis';
import { Projector } from '../surfaces/projection';

/** At least two points on both surfaces: x, y, z of each, its unit tangent, and its parameter, which must not fall. */
export interface Crossings {
  positions: Float64Array;
  tangents: Float64Array;
  parameters: Float64Array;
}

const MOST_ITERATIONS = 8;
/** Below this sine between the surfaces, they tell less about the curve than its tangents do. */
const TANGENT = 1e-3;

/** Finds the nearest point and the normal of a surface, for points that follow one another closely. */
export function surfaceTracker(surface: Surface): (point: Vec3, expectedDistance: number) => [Vec3, Vec3] {
  // A rolling ball's centre is a whole radius away, and its contact must still be exact.
  const projector = new Projector(surface, 1e-7);
  const at = new Float64Array(9);
  let last: { u: number; v: number } | undefined;
  return (point, expectedDistance) => {
    const near = last && !surface.invert ? projector.descend(point, last.u, last.v) : undefined;
    last = near && near.distance <= expectedDistance ? near : projector.nearest(point, expectedDistance);
    surface.evaluate(last.u, last.v, 1, at);
    return [vectorAt(at, 0), normalize(cross(vectorAt(at, 3), vectorAt(at, 6)))];
  };
}

/** Between two crossings, the point lies on both surfaces and on the plane across their chord at its share of it. */
export function intersectionCurve(
  first: Surface,
  second: Surface,
  { positions, tangents, parameters }: Crossings,
): Curve {
  const trackers = [surfaceTracker(first), surfaceTracker(second)];
  const spans = piecewiseBezierBasis(1, parameters);
  const last = parameters.length - 1;
  const sample = (t: number, out: Float64Array): void => {
    const i = findSpan(spans, t) - 1;
    const share = (t - parameters[i]) / (parameters[i + 1] - parameters[i]);
    const from = vectorAt(positions, 3 * i);
    const chord = subtract(vectorAt(positions, 3 * i + 3), from);
    const guess = add(from, cubicOffset(chord, vectorAt(tangents, 3 * i), vectorAt(tangents, 3 * i + 3), share));
    out.set(settle(guess, chord, trackers));
  };
  const isClosed =
    last > 1 &&
    distance(vectorAt(positions, 0), vectorAt(positions, 3 * last)) <
      1e-6 * distance(vectorAt(positions, 0), vectorAt(positions, 3));
  const period = isClosed ? parameters[last] - parameters[0] : undefined;
  const breaks = basisBreaks(spans);
  return interpolatedCurve(
    'intersection curve',
    { domain: [parameters[0], parameters[last]], period, breaks },
    sample,
    1e-6,
  );
}

/** The cubic over the chord that has the given tangents, whichever way they point. */
function cubicOffset(chord: Vec3, startTangent: Vec3, endTangent: Vec3, share: number): Vec3 {
  const slope = (tangent: Vec3): Vec3 => {
    const factor = dot(chord, chord) / dot(tangent, chord);
    return Math.abs(dot(normalize(tangent), normalize(chord))) > 0.5
      ? subtract(scale(tangent, factor), chord)
      : [0, 0, 0];
  };
  const bulge = subtract(scale(slope(startTangent), 1 - share), scale(slope(endTangent), share));
  return add(scale(chord, share), scale(bulge, share * (1 - share)));
}

/** Moves the point, across the chord, to where the tangent planes of both surfaces meet. */
function settle(guess: Vec3, chord: Vec3, trackers: ReturnType<typeof surfaceTracker>[]): Vec3 {
  const size = Math.sqrt(dot(chord, chord));
  const along = normalize(chord);
  let point = guess;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const [[footA, normalA], [footB, normalB]] = trackers.map((track) => track(point, size / 10));
    const volume = dot(along, cross(normalA, normalB));
    if (!(Math.abs(volume) > TANGENT)) break;
    const towardsA = scale(cross(normalB, along), dot(subtract(footA, point), normalA) / volume);
    const step = add(towardsA, scale(cross(along, normalA), dot(subtract(footB, point), normalB) / volume));
    point = add(point, step);
    if (dot(step, step) < (1e-7 * size) ** 2) break;
  }
  return distance(point, guess) < size / 2 ? point : guess;
}
