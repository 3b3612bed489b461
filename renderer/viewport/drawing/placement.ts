import { emptyBounds } from '../../../shared/bounds';
import type { Bounds, Material, Matrix, MeshKind } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { IDENTITY, multiply, transformPoints } from '../../../shared/matrix';
import { cornersOf, includeBox, meshBounds, sampleVertices } from '../meshes/extent';
import type { DrawMesh } from '../meshes/submesh';
import type { PaletteColor } from './palette';

/** A material, with what only the view's own drawings need. */
export interface Paint extends Material {
  /** Takes the colour from the theme. */
  themed?: PaletteColor;
  /** Whether the colour may be changed to stand out from the background. By default, that of lines and points. */
  adapts?: boolean;
  hatched?: boolean;
  /** The diameter in pixels of points that have no radius. */
  pointSize?: number;
  /** The section plane that it lies in, which must not cut it. */
  ownPlane?: number;
}

/** What can change without building anything again. A part shares one with its edges, caps and highlights. */
export interface Pose {
  visible: boolean;
  opacity: number;
  /** Where a stored view or the explosion has moved it, in model coordinates. */
  motion: Matrix;
  highlight: 'none' | 'selected' | 'related';
  ghost: boolean;
}

export interface Placement {
  mesh: DrawMesh;
  matrix: Matrix;
  /** By slot. */
  paints: Paint[];
  pose: Pose;
  /** Left out whatever its pose says: something else is drawn in its place. */
  suppressed?: boolean;
  /** Wins over the pose's. */
  highlight?: Pose['highlight'];
  /** The index in the scene of what a click on it picks. */
  instance?: number;
  annotation?: number;
}

export function restingPose(): Pose {
  return { visible: true, opacity: 1, motion: IDENTITY, highlight: 'none', ghost: false };
}

export function themedPaint(themed: PaletteColor, more: Partial<Paint> = {}): Paint {
  return { name: themed, color: [0, 0, 0], opacity: 1, themed, ...more };
}

/** Loose positions in model coordinates, such as marks and guides. */
export function placeShape(
  kind: MeshKind,
  positions: Float64Array,
  paint: Paint,
  pose: Pose = restingPose(),
): Placement {
  return { mesh: { name: '', kind, positions }, matrix: IDENTITY, paints: [paint], pose };
}

export function isShown(placement: Placement): boolean {
  return placement.pose.visible && !placement.suppressed;
}

export function displayedMatrix(placement: Placement): Matrix {
  return multiply(placement.pose.motion, placement.matrix);
}

export function boundsOfPlacements(placements: readonly Placement[]): Bounds {
  const bounds = emptyBounds();
  for (const placement of placements) includeBox(bounds, meshBounds(placement.mesh), displayedMatrix(placement));
  return bounds;
}

const FRAMING_POINTS = 100_000;

/** Points, where they are displayed, that outline the placements well enough to aim a camera. */
export function framingPoints(placements: readonly Placement[]): Float64Array {
  if (placements.length > FRAMING_POINTS / 2) return cornersOf(boundsOfPlacements(placements));
  const share = Math.min(Math.ceil(FRAMING_POINTS / placements.length), 4000);
  const samples = new Map<DrawMesh, Float32Array | Float64Array>();
  const points = new Growable(Float64Array);
  for (const placement of placements) {
    let sample = samples.get(placement.mesh);
    if (!sample) samples.set(placement.mesh, (sample = sampleVertices(placement.mesh, share)));
    points.reserve(sample.length);
    transformPoints(displayedMatrix(placement), sample, points.values.subarray(points.length));
    points.length += sample.length;
  }
  return points.finish();
}
