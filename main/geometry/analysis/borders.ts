/** The borders of all exact faces of a scene, as the segments of their meshes that have a triangle on one side only. */
import type { ExactShapes, Surface } from '../../../shared/document/exact';
import { isVisibleModel, type Matrix, type Mesh, type Scene } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { cached } from '../../../shared/lazy';
import { IDENTITY, transformPoints } from '../../../shared/matrix';
import { triangleArea } from '../scene-totals';
import { transformSurface } from '../surfaces/wrappers';
import { surfaceRuns, vertexAt, type SurfaceRun } from './elements';

export interface Face {
  instance: number;
  element: number;
  /** In model coordinates. */
  surface: Surface;
  /** Then only the ends of its segments are known to lie on its border. */
  trimmed: boolean;
  perimeter: number;
  /** Four times the area over the perimeter: the side of a square, or twice the breadth of a strip. */
  width: number;
}

export interface Borders {
  faces: Face[];
  /** The border of each segment. Segments run counter-clockwise around their face in the parameter plane. */
  borderOf: Uint32Array;
  /** x, y, z of its start and of its end. */
  ends: Float64Array;
  /** u, v of its start and of its end. */
  parameters: Float64Array;
  lengths: Float64Array;
}

/** A border is one side of a patch, or the whole outline of a trimmed face. Each face has this many numbers for them. */
const SIDES = 4;

export const faceOfBorder = (border: number): number => Math.floor(border / SIDES);

interface Outline {
  run: SurfaceRun;
  /** Two vertices and a side for each. */
  segments: number[];
}

/** Which side of the domain a segment lies on. A mesh may also be slit inside a patch, at a crease or a pole: -1. */
function sideOfDomain({ domainU, domainV, form }: Surface, p: Float64Array, a: number, b: number): number {
  const bothAt = (first: number, second: number, value: number, span: number): boolean =>
    Math.abs(first - value) + Math.abs(second - value) <= 1e-9 * span;
  if (form.type === 'bezier-triangle' && bothAt(p[a] + p[a + 1], p[b] + p[b + 1], 1, 1)) return 1;
  for (let side = 0; side < SIDES; side++) {
    const axis = side >> 1;
    const domain = axis === 0 ? domainU : domainV;
    if (bothAt(p[a + axis], p[b + axis], domain[side & 1], domain[1] - domain[0])) return side;
  }
  return -1;
}

function outlineOf(mesh: Mesh, run: SurfaceRun): Outline {
  const vertexCount = mesh.positions.length / 3;
  const unpaired = new Set<number>();
  for (let corner = 3 * run.first; corner < 3 * run.end; corner++) {
    const from = vertexAt(mesh, corner);
    const to = vertexAt(mesh, corner % 3 === 2 ? corner - 2 : corner + 1);
    if (!unpaired.delete(to * vertexCount + from)) unpaired.add(from * vertexCount + to);
  }
  const segments: number[] = [];
  for (const key of unpaired) {
    const [from, to] = [Math.floor(key / vertexCount), key % vertexCount];
    const side = run.trimmed ? 0 : sideOfDomain(run.surface, mesh.parameters!, 2 * from, 2 * to);
    if (side >= 0) segments.push(run.side > 0 ? from : to, run.side > 0 ? to : from, side);
  }
  return { run, segments };
}

class BorderBuilder {
  readonly faces: Face[] = [];
  readonly borderOf = new Growable(Uint32Array);
  readonly ends = new Growable(Float64Array);
  readonly parameters = new Growable(Float64Array);
  readonly lengths = new Growable(Float64Array);

  addInstance(instance: number, matrix: Matrix, mesh: Mesh, outlines: Outline[]): void {
    const positions = matrix === IDENTITY ? mesh.positions : transformPoints(matrix, mesh.positions);
    for (const { run, segments } of outlines) {
      const { element, trimmed, first, end } = run;
      const area = mesh.indices
        ? triangleArea(positions, mesh.indices.subarray(3 * first, 3 * end))
        : triangleArea(positions.subarray(9 * first, 9 * end));
      let perimeter = 0;
      for (let at = 0; at < segments.length; at += 3) {
        perimeter += this.addSegment(positions, mesh.parameters!, segments.slice(at, at + 3), 1e-7 * Math.sqrt(area));
      }
      const surface = transformSurface(run.surface, matrix);
      // The width of a nearly closed surface is bounded by its border, not by its area.
      const width = Math.min((4 * area) / perimeter, perimeter / 4);
      this.faces.push({ instance, element, surface, trimmed, perimeter, width });
    }
  }

  /** Gives its length. A collapsed one is left out. */
  private addSegment(p: ArrayLike<number>, uv: Float64Array, [from, to, side]: number[], shortest: number): number {
    const length = Math.hypot(
      p[3 * to] - p[3 * from],
      p[3 * to + 1] - p[3 * from + 1],
      p[3 * to + 2] - p[3 * from + 2],
    );
    if (!(length > shortest && length < Infinity)) return 0;
    for (const vertex of [from, to]) {
      this.ends.push3(p[3 * vertex], p[3 * vertex + 1], p[3 * vertex + 2]);
      this.parameters.push(uv[2 * vertex]);
      this.parameters.push(uv[2 * vertex + 1]);
    }
    this.borderOf.push(SIDES * this.faces.length + side);
    this.lengths.push(length);
    return length;
  }
}

/** Of the visible model. */
export function collectBorders(scene: Scene, exact: ExactShapes): Borders {
  const builder = new BorderBuilder();
  const outlinesByMesh = new Map<number, Outline[]>();
  scene.instances.forEach((instance, index) => {
    const mesh = scene.meshes[instance.mesh];
    if (!mesh.parameters || instance.role !== 'model' || !isVisibleModel(scene, instance)) return;
    const outlines = (): Outline[] =>
      Array.from(surfaceRuns(mesh, instance.mesh, exact), (run) => outlineOf(mesh, run));
    builder.addInstance(index, instance.matrix, mesh, cached(outlinesByMesh, instance.mesh, outlines));
  });
  const { faces, borderOf, ends, parameters, lengths } = builder;
  return {
    faces,
    borderOf: borderOf.finish(),
    ends: ends.finish(),
    parameters: parameters.finish(),
    lengths: lengths.finish(),
  };
}
