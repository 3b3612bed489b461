/** The surfaces of ana faces (8.9.21.5.8 to 8.9.21.5.15), whose sizes follow from the points of their loops. */
import type { Surface } from '../../../../../shared/document/exact';
import type { Vec3 } from '../../../../../shared/document/scene';
import {
  add,
  cross,
  distance,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  vectorAt,
} from '../../../../../shared/vector';
import { cone, cylinder, plane, sphere, torus } from '../../../../geometry/surfaces/analytic';
import { transformSurface } from '../../../../geometry/surfaces/wrappers';
import type { AnaShape } from '../records/compressed';
import { type Axis, footOnAxis, frameOf, radial } from './arcs';
import type { SolvedEdge } from './compressed-edges';
import { GeometryFault, required } from './fault';
import type { ShapeBuilder } from './shape-builder';
import { checkedSplineSurface } from './splines';

const evaluated = new Float64Array(3);

/** All the loops of a face together. */
export interface Border {
  edges: SolvedEdge[];
  /** The vertex at which its loop enters each edge. */
  points: Vec3[];
  tolerance: number;
}

export function anaSurface(shape: AnaShape, border: Border, shapes: ShapeBuilder): Surface {
  const { points } = border;
  if (shape.kind === 'ana NURBS') return checkedSplineSurface(shape.spline);
  if (shape.kind === 'ana generic') return shapes.surface(shape.surface);
  if (shape.kind === 'ana torus') {
    const { center, xAxis, yAxis } = shape;
    const frame = frameOf(axisOf(center, cross(xAxis, yAxis)), add(center, xAxis));
    return transformSurface(torus(length(xAxis), length(yAxis)), frame);
  }
  const first = required(points[0], `the loop that gives an ${shape.kind} its size`);
  switch (shape.kind) {
    case 'ana plane':
      return transformSurface(plane(), frameOf({ center: first, normal: planeNormal(shape.normal, border) }, first));
    case 'ana cylinder': {
      const axis = axisOf(shape.point, shape.direction);
      const radius = points.reduce((sum, point) => sum + length(radial(axis, point)), 0) / points.length;
      return transformSurface(cylinder(radius), frameOf(axis, first));
    }
    case 'ana sphere': {
      const axis = { center: shape.center, normal: poleOf(shape.center, border) };
      return transformSurface(sphere(distance(first, shape.center)), frameOf(axis, first));
    }
    case 'ana cone':
      return anaCone(axisOf(shape.apex, subtract(shape.axisPoint, shape.apex)), border);
  }
}

function axisOf(center: Vec3, direction: Vec3): Axis {
  if (!(length(direction) > 0)) throw new GeometryFault('its axis has no direction');
  return { center, normal: normalize(direction) };
}

function pointsAlong(edges: SolvedEdge[], ...fractions: number[]): Vec3[] {
  return edges.flatMap(({ curve }) =>
    fractions.map((fraction) => {
      curve.evaluate(curve.domain[0] * (1 - fraction) + curve.domain[1] * fraction, 0, evaluated);
      return vectorAt(evaluated, 0);
    }),
  );
}

function greatest(points: Vec3[], measure: (point: Vec3) => number): Vec3 {
  return points.reduce((best, point) => (measure(point) > measure(best) ? point : best));
}

/** Writers store a chamfer narrower than the tolerance as a plane, but with a normal of the cone that it was. */
function planeNormal(stored: Vec3, { edges, points, tolerance }: Border): Vec3 {
  const curved = edges.filter(({ curve }) => curve.form.type !== 'line');
  const offsets = [...points, ...pointsAlong(curved, 1 / 3, 2 / 3)].map((point) => subtract(point, points[0]));
  const fits = (normal: Vec3): boolean => offsets.every((offset) => Math.abs(dot(offset, normal)) <= 2 * tolerance);
  if (fits(stored)) return stored;
  const far = greatest(offsets, length);
  const fitted = normalize(
    cross(
      far,
      greatest(offsets, (offset) => length(cross(far, offset))),
    ),
  );
  return length(fitted) > 0 && fits(fitted) ? scale(fitted, dot(fitted, stored) < 0 ? -1 : 1) : stored;
}

/** Any pole will do. The axis of a lone circle suits a cap; otherwise it is kept off the middle of the border. */
function poleOf(center: Vec3, { edges, points }: Border): Vec3 {
  const ring = edges.find((edge) => edge.arc && edge.start === edge.end);
  if (ring?.arc) return ring.arc.normal;
  const middle = subtract(scale(points.reduce(add), 1 / points.length), center);
  return length(middle) > 0 ? perpendicular(middle) : [0, 0, 1];
}

function anaCone(fromApex: Axis, { edges, points }: Border): Surface {
  const reach = (point: Vec3): number => length(radial(fromApex, point));
  const [vertex, middle] = [greatest(points, reach), greatest(pointsAlong(edges, 0.5), reach)];
  // Vertices are stored more exactly than curves, but may all lie at or near the apex.
  const rim = reach(middle) > 10 * reach(vertex) ? middle : vertex;
  const height = dot(subtract(rim, fromApex.center), fromApex.normal);
  if (!(Math.abs(height) > 0 && reach(rim) > 0)) throw new GeometryFault('its loops give the cone no angle');
  const axis = { center: footOnAxis(fromApex, rim), normal: scale(fromApex.normal, Math.sign(height)) };
  return transformSurface(cone(reach(rim), Math.atan2(reach(rim), Math.abs(height))), frameOf(axis, rim));
}
