/** How the elements of meshes lie on their exact surfaces. */
import type { ExactShapes, Surface } from '../../../shared/document/exact';
import { pieceCount, type Mesh } from '../../../shared/document/scene';

/** Consecutive pieces of one element. */
export interface ElementRun {
  element: number;
  first: number;
  /** Exclusive. */
  end: number;
}

export interface SurfaceRun extends ElementRun {
  surface: Surface;
  trimmed: boolean;
  /** 1 where the front of the triangles is the side of Su x Sv, else -1. */
  side: number;
}

export function* elementRuns(mesh: Mesh): Generator<ElementRun> {
  const { elements } = mesh;
  for (let first = 0, count = pieceCount(mesh); first < count;) {
    let end = first + 1;
    while (elements && end < count && elements[end] === elements[first]) end++;
    yield { element: elements?.[first] ?? first, first, end };
    first = end;
  }
}

export function vertexAt({ indices }: Mesh, corner: number): number {
  return indices ? indices[corner] : corner;
}

/** Twice the signed area of a triangle in the parameter plane. */
export function parameterArea(mesh: Mesh, parameters: Float64Array, triangle: number): number {
  const a = 2 * vertexAt(mesh, 3 * triangle);
  const b = 2 * vertexAt(mesh, 3 * triangle + 1);
  const c = 2 * vertexAt(mesh, 3 * triangle + 2);
  const p = parameters;
  return (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
}

/** The mean of one parameter (0 for u, 1 for v) over a triangle's corners. */
export function middleParameter(mesh: Mesh, parameters: Float64Array, triangle: number, axis: number): number {
  let sum = 0;
  for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++)
    sum += parameters[2 * vertexAt(mesh, corner) + axis];
  return sum / 3;
}

/** The runs whose triangles were made from an exact surface. */
export function* surfaceRuns(mesh: Mesh, meshIndex: number, exact: ExactShapes): Generator<SurfaceRun> {
  const { parameters } = mesh;
  if (mesh.kind !== 'triangles' || !parameters) return;
  for (const run of elementRuns(mesh)) {
    const found = exact.surface(meshIndex, run.element);
    if (!found) continue;
    let area = 0;
    for (let triangle = run.first; triangle < run.end; triangle++) area += parameterArea(mesh, parameters, triangle);
    if (Math.abs(area) > 0) yield { ...run, ...found, side: Math.sign(area) };
  }
}
