import { CORNERS, type Bounds, type Matrix, type Vec3 } from '../../../shared/document/scene';
import type { SectionPlane } from '../../../shared/document/view';
import { IDENTITY, invert, multiply, transformPoint } from '../../../shared/matrix';
import { dot, subtract } from '../../../shared/vector';
import type { Ray } from '../camera/camera';
import { displayedMatrix, isShown, type Placement } from '../drawing/placement';
import { largestRadius, largestScale, meshBounds } from '../meshes/extent';
import { visitPieces } from './piece-index';
import { approachPoint, approachSegment, crossTriangle, rayFrame, reachBox, type Approach } from './ray-tests';

export interface Picked {
  placement: Placement;
  /** Of the placement's own mesh. */
  piece: number;
  /** Where it is displayed. */
  point: Vec3;
  along: number;
  /** By how many pixels the ray misses a line or a point. */
  miss: number;
}

const TESTS = { triangles: crossTriangle, lines: approachSegment, points: approachPoint };
/** Lines and points this near the cursor are all under it, so the one in front wins. */
const DIRECT_PIXELS = 2;
const TREE_MILLISECONDS = 25;

export function isCutAway(point: Vec3, planes: readonly SectionPlane[], slack: number, ownPlane?: number): boolean {
  return planes.some((plane, i) => i !== ownPlane && dot(subtract(point, plane.point), plane.normal) > slack);
}

/** One ray's search. It keeps the best piece so far, and looks no further than `limit`. */
class Search {
  best?: Picked;
  private readonly frame: Matrix;
  private readonly toModel: Matrix;
  private readonly deadline = performance.now() + TREE_MILLISECONDS;

  constructor(
    private readonly ray: Ray,
    private readonly planes: readonly SectionPlane[],
    private readonly pixels: number,
    private limit: number,
  ) {
    this.frame = rayFrame(ray);
    this.toModel = invert(this.frame) ?? IDENTITY;
  }

  through(placements: Placement[]): Picked | undefined {
    const reached: { placement: Placement; matrix: Matrix; start: number }[] = [];
    for (const placement of placements) {
      const matrix = multiply(this.frame, displayedMatrix(placement));
      const start = reachBox(meshBounds(placement.mesh), matrix, this.ray, this.pixels, 0);
      if (start < this.limit) reached.push({ placement, matrix, start });
    }
    for (const { placement, matrix, start } of reached.sort((a, b) => a.start - b.start)) {
      if (start < this.limit) this.within(placement, matrix);
    }
    return this.best;
  }

  private within(placement: Placement, m: Matrix): void {
    const { mesh } = placement;
    const { positions, indices, radii = 0 } = mesh;
    const [count, test, scale] = [CORNERS[mesh.kind], TESTS[mesh.kind], largestScale(m)];
    const corners = new Float64Array(9);
    const found: Approach = { x: 0, y: 0, along: 0 };
    const visit = (piece: number): void => {
      let vertex = 0;
      for (let corner = 0; corner < count; corner++) {
        vertex = indices ? indices[piece * count + corner] : piece * count + corner;
        const x = positions[vertex * 3];
        const y = positions[vertex * 3 + 1];
        const z = positions[vertex * 3 + 2];
        for (let row = 0; row < 3; row++)
          corners[corner * 3 + row] = m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12];
      }
      if (!test(corners, found) || !(found.along > this.ray.near && found.along < this.limit)) return;
      const radius = (typeof radii === 'number' ? radii : radii[vertex]) * scale;
      const pixel = this.ray.pixel + this.ray.spread * found.along;
      const miss = (Math.sqrt(found.x * found.x + found.y * found.y) - radius) / pixel;
      if (miss <= this.pixels) this.offer(placement, piece, found, Math.max(miss, DIRECT_PIXELS), pixel);
    };
    const margin = largestRadius(mesh) * scale;
    const box: Bounds = [0, 0, 0, 0, 0, 0];
    visitPieces(
      mesh,
      ({ min, max }) => {
        min.toArray(box, 0);
        max.toArray(box, 3);
        return reachBox(box, m, this.ray, this.pixels, margin) < this.limit;
      },
      visit,
      this.deadline,
    );
  }

  private offer(placement: Placement, piece: number, { x, y, along }: Approach, miss: number, pixel: number): void {
    if (this.best && miss > this.best.miss) return;
    const point = transformPoint(this.toModel, [x, y, along]);
    if (isCutAway(point, this.planes, pixel * 0.01, placement.paints[0]?.ownPlane)) return;
    this.best = { placement, piece, point, along, miss };
    if (miss === DIRECT_PIXELS) this.limit = along;
  }
}

/** The nearest triangle on the ray that is shown and not cut away. Ghosts count only if nothing else is hit. */
export function pickFace(
  placements: readonly Placement[],
  ray: Ray,
  planes: readonly SectionPlane[],
): Picked | undefined {
  const faces = placements.filter((placement) => placement.mesh.kind === 'triangles' && isShown(placement));
  const among = (ghost: boolean): Picked | undefined =>
    new Search(ray, planes, 0, Infinity).through(faces.filter(({ pose }) => pose.ghost === ghost));
  return among(false) ?? among(true);
}

/** The line or point nearest to the ray, within `pixels` of it, that the face `behind` does not hide. */
export function pickThin(
  placements: readonly Placement[],
  ray: Ray,
  planes: readonly SectionPlane[],
  pixels: number,
  behind?: Picked,
  only?: 'lines',
): Picked | undefined {
  const limit = behind ? behind.along + 3 * pixels * (ray.pixel + ray.spread * behind.along) : Infinity;
  const thin = placements.filter((placement) => placement.mesh.kind !== 'triangles' && isShown(placement));
  const among = (kind: string): Picked | undefined =>
    new Search(ray, planes, pixels, limit).through(thin.filter(({ mesh }) => mesh.kind === kind));
  return (only ? undefined : among('points')) ?? among('lines');
}

/** The point of a pick in model coordinates, before any explosion or view moved it. */
export function restingPoint({ placement, point }: Pick<Picked, 'placement' | 'point'>): Vec3 {
  return transformPoint(invert(placement.pose.motion) ?? IDENTITY, point);
}
