/** Stored curves and surfaces in the kernel's terms. */
import type { Curve, SplineBasis, Surface } from '../../../../shared/document/exact';
import { findSpan, piecewiseBezierBasis } from '../../../geometry/splines/basis';
import { bezierTriangle, trianglePointCount } from '../../../geometry/splines/bezier-triangle';
import { splineCurve } from '../../../geometry/splines/spline-curve';
import { splineSurface } from '../../../geometry/splines/spline-surface';
import { wholeBasis } from '../model/basis';
import type { Geometry } from '../model/geometry';
import type { GridShape } from '../model/shapes';
import { offsetIn, type Channel } from './shading';

/** A spline's structure, which can carry positions or any attribute of its control points. */
export interface Net<Result> {
  /** Vertex numbers in the kernel's order, with those that a closed spline uses twice. */
  vertices: Uint32Array;
  build(points: Float64Array): Result;
  /** The vertex with most say at these parameters. */
  nearest(u: number, v: number): number;
}

/** With a channel, its first three components stand in for x, y and z. */
export function controlPoints(
  geometry: Geometry,
  primitive: number,
  vertices: Uint32Array,
  channel?: Channel,
): Float64Array {
  const source: Channel = channel ?? { owner: 'point', size: 3, values: geometry.positions };
  const points = new Float64Array(4 * vertices.length);
  vertices.forEach((vertex, i) => {
    const point = geometry.vertexPoints[vertex];
    const weight = (points[4 * i + 3] = geometry.weights?.[point] ?? 1);
    const from = offsetIn(source, vertex, point, primitive);
    for (let k = 0; k < Math.min(3, source.size); k++) points[4 * i + k] = weight * source.values[from + k];
  });
  return points;
}

/** A curve, or a polygon as one of degree 1 with a knot for each vertex. A string says why there is none. */
export function curveNet({ primitives }: Geometry, primitive: number): Net<Curve> | string {
  const shape = primitives.shapeOf(primitive);
  const list = primitives.verticesOf(primitive);
  const isClosed = primitives.isClosed(primitive);
  const basis =
    shape?.type === 'curve' ? wholeBasis(shape.basis, list.length, isClosed) : linearBasis(list.length, isClosed);
  if (typeof basis === 'string') return basis;
  const vertices = Uint32Array.from({ length: basis.count }, (_, i) => list[i % list.length]);
  return {
    vertices,
    build: (points) => splineCurve({ basis, points }),
    nearest: (t) => vertices[nearestControl(basis, t)],
  };
}

/** A surface or a triangular patch. A string says why there is none. */
export function surfaceNet({ primitives }: Geometry, primitive: number): Net<Surface> | string {
  const shape = primitives.shapeOf(primitive);
  const list = primitives.verticesOf(primitive);
  if (shape?.type === 'grid') return gridNet(shape, list);
  if (shape?.type !== 'triangle') return 'it is not a surface';
  const degree = shape.order - 1;
  if (list.length !== trianglePointCount(degree)) return `${list.length} vertices do not fit order ${shape.order}`;
  // The file runs from the apex to the base; taken backwards, it also faces the way that Houdini has it.
  const vertices = list.slice().reverse();
  const nearest = (u: number, v: number): number => {
    const row = Math.round(v * degree);
    return vertices[
      vertices.length - trianglePointCount(degree - row) + Math.min(degree - row, Math.round(u * degree))
    ];
  };
  return { vertices, build: (points) => bezierTriangle({ degree, points }), nearest };
}

/** Houdini's surfaces face along Sv x Su, so the kernel's u is Houdini's V, and its v is Houdini's U. */
function gridNet({ columns, rows, wrapsU, wrapsV, bases }: GridShape, list: Uint32Array): Net<Surface> | string {
  const u = bases ? wholeBasis(bases.v, rows, wrapsV) : linearBasis(rows, wrapsV);
  const v = bases ? wholeBasis(bases.u, columns, wrapsU) : linearBasis(columns, wrapsU);
  if (typeof v === 'string') return `in U, ${v}`;
  if (typeof u === 'string') return `in V, ${u}`;
  if (list.length !== rows * columns) return `${list.length} vertices do not fill ${rows} rows of ${columns}`;
  const vertices = Uint32Array.from(
    { length: u.count * v.count },
    (_, i) => list[(Math.floor(i / v.count) % rows) * columns + ((i % v.count) % columns)],
  );
  return {
    vertices,
    build: (points) => splineSurface({ u, v, points }),
    nearest: (s, t) => vertices[nearestControl(u, s) * v.count + nearestControl(v, t)],
  };
}

function linearBasis(count: number, isClosed: boolean): SplineBasis | string {
  if (count < 2) return 'it has fewer than two vertices';
  return piecewiseBezierBasis(
    1,
    Float64Array.from({ length: isClosed ? count + 1 : count }, (_, i) => i),
  );
}

/** The control point whose Greville abscissa is nearest. */
function nearestControl(basis: SplineBasis, t: number): number {
  const { degree, knots } = basis;
  const span = findSpan(basis, t);
  let sum = 0;
  for (let k = 1; k <= degree; k++) sum += knots[span - degree + k];
  for (let i = span - degree; i < span; i++) {
    const next = sum + knots[i + degree + 1] - knots[i + 1];
    if (2 * degree * t <= sum + next) return i;
    sum = next;
  }
  return span;
}

/** The curve or surface itself, or why there is none. */
export function shapeFrom<Result>(net: Net<Result> | string, geometry: Geometry, primitive: number): Result | string {
  if (typeof net === 'string') return net;
  const points = controlPoints(geometry, primitive, net.vertices);
  const bad = points.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) return `its control point ${geometry.vertexPoints[net.vertices[bad >> 2]]} is not finite`;
  return net.build(points);
}
