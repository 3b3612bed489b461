import { boundsOf, emptyBounds, includePoints } from '../../../shared/bounds';
import type { Surface } from '../../../shared/document/exact';
import type { Bounds } from '../../../shared/document/scene';
import { LIMITS } from '../../../shared/limits';
import { dot, vectorAt } from '../../../shared/vector';
import { includeSurface } from '../../geometry/extent';
import { pointAndNormal } from '../../geometry/surfaces/normal';
import { OVER_BUDGET } from '../../geometry/tessellation/accuracy';
import { buildPatch } from '../../geometry/tessellation/patch';
import { planPatch, SharedBorders, type PatchPlan } from '../../geometry/tessellation/patch-plan';
import type { SurfaceMesh } from '../../geometry/tessellation/surface-mesh';
import type { BezierFile, Patch } from './model';

const sample = new Float64Array(18);

/** Of the surfaces themselves, since a control net can be far larger. */
export function modelBounds(file: BezierFile, patches: Patch[]): Bounds {
  const bounds = emptyBounds();
  // Patches lie within their nets and pass through their first point, so few need sampling after this.
  for (const patch of patches) {
    const positions = file.positionsOf(patch);
    includePoints(bounds, patch.type.shape === 'polyhedron' ? positions : positions.subarray(0, 3));
  }
  for (const patch of patches) {
    const net = boundsOf(file.positionsOf(patch));
    const reachesOut = net?.some((value, side) => (side < 3 ? value < bounds[side] : value > bounds[side]));
    if (reachesOut) includeSurface(bounds, file.surfaceOf(patch));
  }
  return bounds;
}

/** All patches are planned before any is meshed, so that neighbours meet vertex to vertex. */
export function planPatches(
  file: BezierFile,
  members: number[],
  deviation: number,
  onProgress: (fraction: number) => void,
): Map<number, PatchPlan> {
  const shared = new SharedBorders(deviation);
  const plans = new Map<number, PatchPlan>();
  let triangles = 0;
  for (const index of members) {
    const surface = file.surfaceOf(file.patches[index]);
    const isOver = triangles > LIMITS.generatedTriangles;
    const plan = isOver ? { surface, panels: [], fault: OVER_BUDGET } : planPatch(surface, deviation, shared);
    for (const { us, vs } of plan.panels) triangles += 2 * (us.length - 1) * (vs.length - 1);
    onProgress(plans.set(index, plan).size / members.length);
  }
  return plans;
}

/** Gives the reason if the patch's mesh is missing, or strays too far. */
export function addPatch(mesh: SurfaceMesh, file: BezierFile, index: number, plan: PatchPlan): string | undefined {
  const patch = file.patches[index];
  const normals = patch.type.hasNormals ? file.normalFieldOf(patch) : undefined;
  const firstVertex = mesh.vertexCount;
  mesh.element = index;
  mesh.flipped = normals !== undefined && facesAway(plan.surface, normals);
  const fault = buildPatch(mesh, plan);
  if (normals) shadeWith(normals, mesh, firstVertex);
  return fault;
}

/** A PN patch has its front where its own normals point. */
function facesAway(surface: Surface, normals: Surface): boolean {
  pointAndNormal(surface, 1 / 3, 1 / 3, sample);
  const geometric = vectorAt(sample, 3);
  normals.evaluate(1 / 3, 1 / 3, 0, sample);
  return dot(geometric, vectorAt(sample, 0)) < 0;
}

/** Where the stored normals vanish, the surface's own normal stays. */
function shadeWith(normals: Surface, mesh: SurfaceMesh, firstVertex: number): void {
  const parameters = mesh.parameters.values;
  for (let vertex = firstVertex; vertex < mesh.vertexCount; vertex++) {
    normals.evaluate(parameters[2 * vertex], parameters[2 * vertex + 1], 0, sample);
    const size = Math.hypot(sample[0], sample[1], sample[2]);
    for (let axis = 0; axis < 3 && size > 0; axis++) mesh.normals.values[3 * vertex + axis] = sample[axis] / size;
  }
}
