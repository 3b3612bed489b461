import type { ExactShapes } from '../../../shared/document/exact';
import { pieceCount, type Matrix, type Mesh, type Scene } from '../../../shared/document/scene';
import type { CurvatureKind, Field } from '../../../shared/ipc/decoder-requests';
import { cached } from '../../../shared/lazy';
import { determinant, IDENTITY, uniformScale } from '../../../shared/matrix';
import { triangleArea } from '../scene-totals';
import { transformSurface } from '../surfaces/wrappers';
import { middleParameter, surfaceRuns, vertexAt } from './elements';
import { LocalShape } from './local-shape';

/** The suggested range leaves out this share of the area at each end. */
const OUTLIERS = 0.05;
const RANGE_SAMPLES = 50_000;

/** Undefined if no element of the mesh has an exact surface. */
function vertexCurvatures(
  mesh: Mesh,
  index: number,
  exact: ExactShapes,
  kind: CurvatureKind,
  matrix: Matrix,
): Float32Array | undefined {
  const shape = new LocalShape();
  const parameters = mesh.parameters!;
  const mirror = determinant(matrix) < 0 ? -1 : 1;
  let values: Float32Array | undefined;
  for (const run of surfaceRuns(mesh, index, exact)) {
    values ??= new Float32Array(mesh.positions.length / 3).fill(NaN);
    const surface = transformSurface(run.surface, matrix);
    for (let corner = 3 * run.first; corner < 3 * run.end; corner++) {
      const vertex = vertexAt(mesh, corner);
      if (!Number.isNaN(values[vertex])) continue;
      const insideU = middleParameter(mesh, parameters, Math.floor(corner / 3), 0);
      const insideV = middleParameter(mesh, parameters, Math.floor(corner / 3), 1);
      const u = parameters[2 * vertex];
      const v = parameters[2 * vertex + 1];
      if (shape.loadNear(surface, u, v, mirror * run.side, insideU, insideV)) values[vertex] = shape.curvature(kind);
    }
  }
  return values;
}

/** Placements that differ only by a rigid motion or a mirror share their values. */
function fieldOfMesh(
  scene: Scene,
  index: number,
  instances: number[],
  exact: ExactShapes,
  kind: CurvatureKind,
): Field['meshes'] {
  const byShape = new Map<string, Float32Array | undefined>();
  const entries = instances.flatMap((instance) => {
    const { matrix } = scene.instances[instance];
    const scale = uniformScale(matrix)?.toPrecision(7);
    const placed = Number(scale) === 1 ? IDENTITY : matrix;
    const values = cached(byShape, scale ?? matrix.join(), () =>
      vertexCurvatures(scene.meshes[index], index, exact, kind, placed),
    );
    return values ? [{ mesh: index, instance, per: 'vertex' as const, values }] : [];
  });
  return byShape.size === 1 ? entries.slice(0, 1).map(({ instance: _, ...shared }) => shared) : entries;
}

/** Meshes are finest where they bend most, so values are weighted by area, not counted. */
function suggestedRange(scene: Scene, entries: Field['meshes']): [number, number] {
  const vertices = entries.reduce((sum, { values }) => sum + values.length, 0);
  const stride = 2 * Math.floor(vertices / RANGE_SAMPLES) + 1;
  const samples: { value: number; area: number }[] = [];
  for (const { mesh: index, values } of entries) {
    const mesh = scene.meshes[index];
    for (let corner = 0; corner < 3 * pieceCount(mesh); corner += 3 * stride) {
      const corners = Uint32Array.from([0, 1, 2], (k) => vertexAt(mesh, corner + k));
      const value = values[corners[samples.length % 3]];
      if (Number.isFinite(value)) samples.push({ value, area: triangleArea(mesh.positions, corners) });
    }
  }
  samples.sort((a, b) => a.value - b.value);
  const total = samples.reduce((sum, { area }) => sum + area, 0);
  const [low, high] = [OUTLIERS, 1 - OUTLIERS].map((share) => {
    let left = share * total;
    return samples.find(({ area }) => (left -= area) <= 0)?.value ?? 0;
  });
  // On a sphere or a plane the range would otherwise spread rounding errors over the whole legend.
  const margin = Math.max(Math.abs(low), Math.abs(high)) / 100 || 1;
  return high - low < margin ? [low - margin, high + margin] : [low, high];
}

/** Curvature at every vertex that lies on an exact surface, from that surface's own derivatives. */
export function curvatureField(scene: Scene, exact: ExactShapes, kind: CurvatureKind): Field {
  const instancesOf = new Map<number, number[]>();
  scene.instances.forEach(({ mesh }, instance) => {
    if (scene.meshes[mesh].parameters) cached(instancesOf, mesh, () => []).push(instance);
  });
  const meshes = [...instancesOf].flatMap(([mesh, instances]) => fieldOfMesh(scene, mesh, instances, exact, kind));
  let [min, max] = [Infinity, -Infinity];
  for (const values of new Set(meshes.map((entry) => entry.values))) {
    for (const value of values) {
      if (value < min && value > -Infinity) min = value;
      if (value > max && value < Infinity) max = value;
    }
  }
  if (min > max) return { meshes, min: 0, max: 0, suggested: [-1, 1] };
  return { meshes, min, max, suggested: suggestedRange(scene, meshes) };
}
