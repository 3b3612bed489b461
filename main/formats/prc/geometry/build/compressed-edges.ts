/** The curves of compressed bodies (8.9.21.9). */
import type { Curve } from '../../../../../shared/document/exact';
import type { Vec3 } from '../../../../../shared/document/scene';
import { add, distance, length, normalize, scale, subtract, vectorAt } from '../../../../../shared/vector';
import { segment } from '../../../../geometry/curves/conics';
import { compositeCurve } from '../../../../geometry/curves/polyline';
import { FULL_TURN } from '../../../../geometry/intervals';
import { piecewiseBezierBasis } from '../../../../geometry/splines/basis';
import { splineCurve } from '../../../../geometry/splines/spline-curve';
import type { CompressedCurveShape } from '../records/compressed';
import { type Arc, arcCurve, arcFromCenter, arcThrough, centerBetween } from './arcs';
import { GeometryFault, required } from './fault';

/** An edge with its ends known. Its curve runs from `start` to `end` over its whole domain. */
export interface SolvedEdge {
  start: number;
  end: number;
  curve: Curve;
  arc?: Arc;
}

interface EdgeOwner {
  vertices: Vec3[];
  tolerance: number;
}

export function vertexAt(vertices: Vec3[], index: number): Vec3 {
  return required(vertices[index], `vertex ${index}`);
}

export function arcEdge(arc: Arc, start: number, end: number): SolvedEdge {
  return { start, end, curve: arcCurve(arc), arc };
}

export function solveEdge(shape: CompressedCurveShape, start: number, end: number, body: EdgeOwner): SolvedEdge {
  const { vertices, tolerance } = body;
  const from = vertexAt(vertices, start);
  const to = vertexAt(vertices, end);
  if (shape.kind === 'Hermite curve') return { start, end, curve: hermiteCurve(from, to, shape.steps, shape.tangents) };
  if (shape.kind === 'composite curve' && shape.members.length > 0) {
    const members = shape.members.map((member) => solveEdge(member.shape, member.start, member.end, body).curve);
    return { start, end, curve: compositeCurve(members) };
  }
  const arc = storedArc(shape, from, to, tolerance);
  return arc ? arcEdge(arc, start, end) : { start, end, curve: segment(from, to) };
}

function storedArc(shape: CompressedCurveShape, from: Vec3, to: Vec3, tolerance: number): Arc | undefined {
  if (shape.kind === 'arc') {
    // Writers store other curves as arcs too, about a centre whose distances from the ends differ by more than rounding.
    const isUneven = Math.abs(distance(from, shape.center) - distance(to, shape.center)) > tolerance / 25;
    return arcFromCenter(from, to, isUneven ? centerBetween(from, to, shape.center) : shape.center, shape.isOverHalf);
  }
  if (shape.kind === 'arc through a point') return arcThrough(from, shape.middle, to);
  if (shape.kind !== 'full circle') return undefined;
  if (!(length(shape.normal) > 0)) throw new GeometryFault('a full circle has no normal');
  return { center: shape.center, normal: normalize(shape.normal), start: from, sweep: FULL_TURN };
}

/** The inner control points of each span lie along the tangents, a third of the chord from its ends. */
function hermiteCurve(from: Vec3, to: Vec3, steps: Float64Array, tangents: Float64Array): Curve {
  const spans = tangents.length / 3 - 1;
  const points = new Float64Array(4 * (3 * spans + 1)).fill(1);
  const breaks = new Float64Array(spans + 1);
  points.set(from);
  let previous = from;
  for (let span = 0; span < spans; span++) {
    const next = span === spans - 1 ? to : add(previous, vectorAt(steps, 3 * span));
    const chord = distance(previous, next);
    const handle = (at: number): Vec3 => scale(normalize(vectorAt(tangents, 3 * at)), chord / 3);
    points.set(add(previous, handle(span)), 12 * span + 4);
    points.set(subtract(next, handle(span + 1)), 12 * span + 8);
    points.set(next, 12 * span + 12);
    breaks[span + 1] = breaks[span] + chord;
    previous = next;
  }
  return breaks[spans] > 0 ? splineCurve({ basis: piecewiseBezierBasis(3, breaks), points }) : segment(from, to);
}
