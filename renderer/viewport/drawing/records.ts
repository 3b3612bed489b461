/**
 * A record tells the shaders how to draw one slot of one placement. Records live in a texture, so
 * that a single draw call covers thousands of parts, each of which can move, hide or light up.
 *
 * Texels 0 to 2: the rows of the matrix. 3: colour and opacity. 4: the finish, which depends on the
 * kind of mesh. 5: flags, the emissive colour in 24 bits, and the matrix's scale.
 */
import type { Matrix, Rgb, Vec3 } from '../../../shared/document/scene';
import { determinant, IDENTITY } from '../../../shared/matrix';
import { largestScale } from '../meshes/extent';
import type { DrawMesh } from '../meshes/submesh';
import { legible, type Palette } from './palette';
import { displayedMatrix, isShown, type Paint, type Placement } from './placement';

export const RECORD_TEXELS = 6;
export const RECORDS_PER_ROW = 512;

export const FLAG = {
  SOLID: 1,
  TRANSLUCENT: 2,
  GHOST: 4,
  SELECTED: 8,
  RELATED: 16,
  VERTEX_COLORS: 32,
  UNLIT: 64,
  HATCHED: 128,
  MIRRORED: 256,
  /** This and the next two bits exempt a record from each of the section planes. */
  OWN_PLANE: 512,
} as const;

export const PATTERN_BITS = 24;

export interface RecordSource {
  placement: Placement;
  paint: Paint;
  /** The slot's share of the mesh, and the point that its vertices are stored around. */
  mesh: DrawMesh;
  origin: Vec3;
  /** Its vertex colours or its picture let light through. */
  hasAlpha: boolean;
}

/** A dash pattern as its period in pixels and a bit for each equal part of it, set where it is drawn. */
export function patternBits(pattern: number[] | undefined): { bits: number; period: number } {
  const lengths = pattern && pattern.length % 2 === 1 ? [...pattern, ...pattern] : (pattern ?? []);
  const period = lengths.reduce((sum, length) => sum + Math.max(length, 0), 0);
  if (!(period > 0 && period < Infinity)) return { bits: 0, period: 0 };
  let [bits, start] = [0, 0];
  lengths.forEach((length, position) => {
    const end = start + (Math.max(length, 0) / period) * PATTERN_BITS;
    const first = Math.min(Math.round(start), PATTERN_BITS - 1);
    // A dot has no length, but must show.
    for (let bit = first; position % 2 === 0 && bit < Math.max(Math.round(end), first + 1); bit++) bits |= 1 << bit;
    start = end;
  });
  return { bits, period };
}

const DEFAULT_SPECULAR: Rgb = [0.45, 0.45, 0.45];

function finishOf({ paint, mesh }: RecordSource): number[] {
  if (mesh.kind === 'triangles') return [...(paint.specular ?? DEFAULT_SPECULAR), paint.shininess ?? 0.35];
  if (mesh.kind === 'points') {
    const size = paint.pointSize ?? (mesh.positions.length > 60_000 ? 2 : mesh.positions.length > 3000 ? 3.5 : 6);
    return [size, typeof mesh.radii === 'number' ? mesh.radii : 0, 0, 0];
  }
  const { bits, period } = patternBits(paint.linePattern);
  return [Math.min(Math.max(paint.lineWidth ?? 1, 1), 16), bits, period, 0];
}

function flagsOf({ placement, paint, mesh, hasAlpha }: RecordSource, matrix: Matrix): number {
  const { pose } = placement;
  const highlight = placement.highlight ?? pose.highlight;
  const isGhost = pose.ghost && !placement.highlight;
  return (
    (isGhost ? FLAG.GHOST : hasAlpha || paint.opacity * pose.opacity < 0.995 ? FLAG.TRANSLUCENT : FLAG.SOLID) |
    (highlight === 'selected' ? FLAG.SELECTED : highlight === 'related' ? FLAG.RELATED : 0) |
    (mesh.colors && !paint.themed ? FLAG.VERTEX_COLORS : 0) |
    (paint.unlit ? FLAG.UNLIT : 0) |
    (paint.hatched ? FLAG.HATCHED : 0) |
    (determinant(matrix) < 0 ? FLAG.MIRRORED : 0) |
    (paint.ownPlane === undefined ? 0 : FLAG.OWN_PLANE << paint.ownPlane)
  );
}

function colorOf({ paint, mesh }: RecordSource, palette: Palette): Rgb {
  if (paint.themed) return palette[paint.themed];
  return (paint.adapts ?? (mesh.kind !== 'triangles' && !mesh.radii)) ? legible(paint.color, palette) : paint.color;
}

function packColor(color: Rgb): number {
  return color.reduce((packed, channel) => packed * 256 + Math.round(Math.min(Math.max(channel, 0), 1) * 255), 0);
}

/** Returns the record's flags, which are 0 if it is hidden. */
export function writeRecord(
  out: Float32Array,
  at: number,
  source: RecordSource,
  origin: Vec3,
  palette: Palette,
): number {
  const { placement, paint } = source;
  if (!isShown(placement)) return (out[at + 20] = 0);
  const m = displayedMatrix(placement);
  const [x, y, z] = source.origin;
  for (let row = 0; row < 3; row++) {
    out[at + row * 4] = m[row];
    out[at + row * 4 + 1] = m[row + 4];
    out[at + row * 4 + 2] = m[row + 8];
    // The large numbers cancel here, in double precision.
    out[at + row * 4 + 3] = m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12] - origin[row];
  }
  out.set(colorOf(source, palette), at + 12);
  out[at + 15] = paint.opacity * placement.pose.opacity;
  out.set(finishOf(source), at + 16);
  out[at + 21] = paint.emissive ? packColor(paint.emissive) : 0;
  out[at + 22] = largestScale(m);
  return (out[at + 20] = flagsOf(source, m));
}

/** From a batch's vertices to the stage. Undefined if the record is hidden. */
export function shownMatrix(records: Float32Array, record: number): Matrix | undefined {
  const at = record * RECORD_TEXELS * 4;
  if (records[at + 20] === 0) return undefined;
  const matrix = IDENTITY.slice();
  for (let i = 0; i < 12; i++) matrix[4 * (i % 4) + (i >> 2)] = records[at + i];
  return matrix;
}

/** Of `count` records from `first` on, the matrix of the shown one that is placed nearest to `point`. */
export function nearestMatrix(
  records: Float32Array,
  first: number,
  count: number,
  [x, y, z]: Vec3,
): Matrix | undefined {
  let [nearest, least] = [-1, Infinity];
  for (let record = first; record < first + count; record++) {
    const at = record * RECORD_TEXELS * 4;
    const square = (records[at + 3] - x) ** 2 + (records[at + 7] - y) ** 2 + (records[at + 11] - z) ** 2;
    if (records[at + 20] !== 0 && square < least) [nearest, least] = [record, square];
  }
  return nearest < 0 ? undefined : shownMatrix(records, nearest);
}
