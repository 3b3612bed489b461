/** Recognises circles, cylinders and spheres in meshes that store no exact shape. */
import type { Vec3 } from '../../../shared/document/scene';
import { fromAxes, invert, transformDirection } from '../../../shared/matrix';
import { add, cross, distance, dot, length, normalize, scale, subtract } from '../../../shared/vector';

export interface Round {
  center: Vec3;
  radius: number;
  /** Absent for a sphere. */
  axis?: Vec3;
}

/** How far, as a share of the radius, a vertex may be from the shape. Compressed meshes are this rough. */
const TOLERANCE = 0.01;

export function meanOf(points: Vec3[]): Vec3 {
  return scale(points.reduce(add), 1 / points.length);
}

/** The least-squares sphere; or, with an axis, the circle of the points as seen along it. */
function fitRound(points: Vec3[], axis?: Vec3): Round | undefined {
  const mean = meanOf(points);
  const size = points.reduce((most, point) => Math.max(most, distance(point, mean)), 0);
  const flat = points.map((point) => {
    const offset = scale(subtract(point, mean), 1 / size);
    return axis ? subtract(offset, scale(axis, dot(offset, axis))) : offset;
  });
  const rows = axis ? [...flat, axis] : flat;
  const column = (i: number): Vec3 => rows.map((row) => scale(row, row[i])).reduce(add);
  const inverse = invert(fromAxes(column(0), column(1), column(2), [0, 0, 0]));
  if (!inverse) return undefined;
  const center = transformDirection(inverse, flat.map((row) => scale(row, dot(row, row) / 2)).reduce(add));
  const radii = flat.map((row) => distance(row, center));
  const radius = radii.reduce((sum, value) => sum + value) / radii.length;
  // A huge circle passes through any nearly straight line.
  const fits = radius < 30 && radii.every((value) => Math.abs(value - radius) <= Math.min(radius, 1) * TOLERANCE);
  return fits ? { center: add(mean, scale(center, size)), radius: radius * size, axis } : undefined;
}

/** Any three points lie on a circle, and so do the corners of a rectangle: it takes five to mean anything. */
export function fitCircle(points: Vec3[]): Round | undefined {
  if (points.length < 5) return undefined;
  const [a, b, c] = [0, 1, 2].map((third) => points[Math.floor((points.length * third) / 3)]);
  const axis = normalize(cross(subtract(b, a), subtract(c, a)));
  const circle = length(axis) > 0 ? fitRound(points, axis) : undefined;
  const isFlat =
    circle && points.every((point) => Math.abs(dot(subtract(point, circle.center), axis)) <= circle.radius * TOLERANCE);
  return isFlat ? circle : undefined;
}

/** A cylinder or a sphere through the vertices of a curved face, whose triangles have these unit normals. */
export function fitCurvedFace(points: Vec3[], normals: Vec3[]): Round | undefined {
  const turns = normals.map((normal) => cross(normals[0], normal));
  const widest = turns.reduce((best, turn) => (length(turn) > length(best) ? turn : best));
  if (normals.length < 6 || length(widest) < 0.1) return undefined;
  const axis = normalize(widest);
  if (normals.every((normal) => Math.abs(dot(normal, axis)) < 0.05)) return fitRound(points, axis);
  // Two rings of a cone lie on a sphere as well, but its facets do not face away from that centre alike.
  const sphere = fitRound(points);
  const facing = normals.map((normal) => dot(normal, normalize(meanOf(normals))));
  return sphere && Math.max(...facing) - Math.min(...facing) > 0.02 ? sphere : undefined;
}

export function isStraight(points: Vec3[]): boolean {
  const chord = subtract(points[points.length - 1], points[0]);
  return points.every((point) => length(cross(subtract(point, points[0]), chord)) < dot(chord, chord) * 1e-4);
}

export function polylineLength(points: Vec3[]): number {
  return points.reduce((sum, point, i) => sum + (i > 0 ? distance(point, points[i - 1]) : 0), 0);
}
