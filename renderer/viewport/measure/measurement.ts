import type { Vec3 } from '../../../shared/document/scene';
import type { AnalyticForm, Measures } from '../../../shared/ipc/decoder-requests';
import { formatMeasure } from '../../../shared/numbers';
import { unitName } from '../../../shared/units';
import { add, angleBetween, cross, distance, dot, length, normalize, scale, subtract } from '../../../shared/vector';
import type { Pose } from '../drawing/placement';
import { polylineLength, type Round } from './fitting';
import type { Snap } from './snap';

export const MEASURE_MODES = ['distance', 'position', 'angle', 'radius', 'length', 'selection'] as const;
export type MeasureMode = (typeof MEASURE_MODES)[number];

/** Numbers in the model's unit to some power, or an angle in degrees. */
export interface Figure {
  name: string;
  values: number[];
  power: 1 | 2 | 3 | 'degrees';
}

export interface Anchor {
  point: Vec3;
  pose: Pose;
}

export interface Measurement {
  /** The first is the result. */
  figures: Figure[];
  /** Says where the values come from, if that limits them. */
  note?: string;
  /** The line to draw, and the points on it to mark. */
  path: Anchor[];
  marks: Anchor[];
}

/** A snap, with what the file's exact geometry says of the same place. */
export interface ExactSnap extends Snap {
  form?: AnalyticForm;
  exactLength?: number;
  /** Of a free-form surface, where it bends most. */
  curvatureRadius?: number;
}

const lengthOf = (name: string, ...values: number[]): Figure => ({ name, values, power: 1 });
const degreesOf = (name: string, radians: number): Figure => ({
  name,
  values: [(radians * 180) / Math.PI],
  power: 'degrees',
});

function measureDistance(a: Snap, b: Snap): Measurement {
  const way = subtract(b.point, a.point);
  const figures = [
    lengthOf('Distance', length(way)),
    ...['ΔX', 'ΔY', 'ΔZ'].map((name, i) => lengthOf(name, withoutNoise(way)[i])),
  ];
  if (a.normal && b.normal && length(cross(a.normal, b.normal)) < 1e-4)
    figures.push(lengthOf('Between planes', Math.abs(dot(way, a.normal))));
  return { figures, path: [a, b], marks: [a, b] };
}

/** The direction that a snap stands for in an angle: only one on a flat face or along a straight edge has any. */
function lineOf({ kind, normal, direction }: Snap): Vec3 | undefined {
  return kind === 'face' ? normal : kind === 'edge' ? direction : undefined;
}

function measureAngle(snaps: Snap[]): Measurement | undefined {
  const [a, b, c] = snaps;
  const [first, second] = snaps.map(lineOf);
  if (c) {
    const angle = angleBetween(subtract(a.point, b.point), subtract(c.point, b.point));
    return { figures: [degreesOf('Angle', angle)], path: snaps, marks: snaps };
  }
  if (!first || !second) return undefined;
  const between = angleBetween(first, second);
  const acute = Math.min(between, Math.PI - between);
  // Faces enclose the supplement of the angle between their normals; an edge leans against a face, not its normal.
  const angle = a.kind !== b.kind ? Math.PI / 2 - acute : a.kind === 'face' ? Math.PI - between : acute;
  return { figures: [degreesOf('Angle', angle), degreesOf('Supplement', Math.PI - angle)], path: snaps, marks: snaps };
}

function roundOf(form: AnalyticForm | undefined, point: Vec3): Round | undefined {
  if (form?.type === 'circle' || form?.type === 'sphere') return form;
  if (form?.type === 'cylinder') return { ...form, center: form.point };
  if (form?.type !== 'torus') return undefined;
  const offset = subtract(point, form.center);
  const outward = normalize(subtract(offset, scale(form.axis, dot(offset, form.axis))));
  return { center: add(form.center, scale(outward, form.majorRadius)), radius: form.minorRadius };
}

function measureRadius(snap: ExactSnap): Measurement | string {
  const { form, point, pose, curvatureRadius } = snap;
  const exact = roundOf(form, point);
  const isConfirmed = !curvatureRadius || Math.abs((snap.round?.radius ?? 0) / curvatureRadius - 1) < 1e-6;
  const round = exact ?? (isConfirmed ? snap.round : undefined);
  if (!round && curvatureRadius)
    return {
      figures: [lengthOf('Radius', curvatureRadius), lengthOf('Diameter', 2 * curvatureRadius)],
      note: 'Least radius of curvature',
      path: [],
      marks: [snap],
    };
  if (!round) return 'That is not round. Pick a circular edge, a cylinder or a sphere.';
  const { axis, radius } = round;
  const center = axis ? add(round.center, scale(axis, dot(subtract(point, round.center), axis))) : round.center;
  const figures = [
    lengthOf('Radius', radius),
    lengthOf('Diameter', 2 * radius),
    lengthOf('Centre', ...withoutNoise(center, radius)),
  ];
  if (form?.type === 'torus') figures.push(lengthOf('Major radius', form.majorRadius));
  const ends = [{ point: center, pose }, snap];
  return { figures, note: exact || curvatureRadius ? 'Exact' : 'Fitted to the mesh', path: ends, marks: ends };
}

function measureLength({ edge, pose, exactLength, direction }: ExactSnap): Measurement | string {
  if (!edge) return 'Pick an edge or a curve.';
  const path = edge.map((point) => ({ point, pose }));
  const note = exactLength !== undefined ? 'Exact' : direction ? undefined : 'Along the mesh';
  return { figures: [lengthOf('Length', exactLength ?? polylineLength(edge))], note, path, marks: [] };
}

/** The measurement of the picks so far; undefined if it needs more, or the reason why they will not do. */
export function measure(mode: MeasureMode, snaps: ExactSnap[]): Measurement | string | undefined {
  const [a, b] = snaps;
  if (mode === 'position') return { figures: [lengthOf('Position', ...withoutNoise(a.point))], path: [], marks: [a] };
  if (mode === 'radius') return measureRadius(a);
  if (mode === 'length') return measureLength(a);
  if (!b) return undefined;
  return mode === 'angle' ? measureAngle(snaps) : measureDistance(a, b);
}

export function figuresOfSelection({ area, length: total, volume, centroid, bounds }: Measures): Figure[] {
  const size = bounds ? distance([bounds[0], bounds[1], bounds[2]], [bounds[3], bounds[4], bounds[5]]) : 0;
  return [
    ...(area > 0 ? [{ name: 'Area', values: [area], power: 2 } as const] : []),
    ...(volume !== null ? [{ name: 'Volume', values: [volume], power: 3 } as const] : []),
    ...(total > 0 ? [lengthOf('Length', total)] : []),
    ...(centroid ? [lengthOf('Centroid', ...withoutNoise(centroid, size))] : []),
  ].map((figure) => ({ ...figure, values: [...figure.values] }));
}

/** Rounding leaves a component such as 3e-16 where there should be none. */
export function withoutNoise(vector: Vec3, size: number = 0): Vec3 {
  const least = Math.max(length(vector), size) * 1e-9;
  return vector.map((value) => (Math.abs(value) < least ? 0 : value)) as Vec3;
}

/** Units are millimetres per unit. With no unit in the file, there is nothing to convert. */
export function formatFigure({ values, power }: Figure, fileUnit: number | null, shownUnit: number | null): string {
  if (power === 'degrees') return `${formatMeasure(Number(values[0].toFixed(6)))}°`;
  const unit = fileUnit === null ? null : (shownUnit ?? fileUnit);
  const factor = fileUnit === null || unit === null ? 1 : (fileUnit / unit) ** power;
  const numbers = values.map((value) => formatMeasure(value * factor)).join(', ');
  return unit === null ? numbers : `${numbers} ${unitName(unit)}${['', '²', '³'][power - 1]}`;
}
