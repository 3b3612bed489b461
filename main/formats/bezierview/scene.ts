import { lastAtOrBefore } from '../../../shared/binary-search';
import { diagonalOf } from '../../../shared/bounds';
import type { ReadOptions } from '../../../shared/document/document';
import { emptyScene, type Bounds, type Mesh, type Scene } from '../../../shared/document/scene';
import { IDENTITY } from '../../../shared/matrix';
import { defaultDeviation, triangleBudget } from '../../geometry/tessellation/accuracy';
import type { PatchPlan } from '../../geometry/tessellation/patch-plan';
import { SurfaceMesh } from '../../geometry/tessellation/surface-mesh';
import { groupColor } from './colors';
import type { PatchFaults } from './faults';
import type { Locator } from './locator';
import type { BezierFile } from './model';
import { addPatch, modelBounds, planPatches } from './patch-mesh';
import { polyhedronMesh } from './polyhedron-mesh';

/** A large group is split into meshes of about this size, so that it appears while it is being made. */
const TRIANGLES_PER_MESH = 250_000;

/**
 * The format names no up axis. The original viewer shows y up, which suits most files; but a model
 * that is centred on y = 0 and not on z = 0, as the teapot is, was built standing along z.
 */
function upAxisOf(bounds: Bounds): 'y' | 'z' {
  const isCentred = (axis: number): boolean =>
    Math.abs(bounds[axis] + bounds[axis + 3]) <= 0.01 * (bounds[axis + 3] - bounds[axis]);
  return isCentred(1) && !isCentred(2) ? 'z' : 'y';
}

/** Each mesh is placed once, so a mesh and its instance have the same number. */
export class PatchScene {
  readonly scene: Scene = emptyScene();
  readonly upAxis: 'y' | 'z';
  /** For each patch; -1 if it is not drawn. */
  readonly meshOfPatch: Int32Array;
  /** For the meshes of polyhedra: the patches that they hold. */
  readonly polyhedra = new Map<number, number[]>();
  private readonly budget = triangleBudget();
  private readonly file: BezierFile;
  private readonly plans: Map<number, PatchPlan>;
  private patchesDone = 0;

  constructor(
    private readonly locator: Locator,
    private readonly faults: PatchFaults,
    private readonly options: ReadOptions,
  ) {
    const file = (this.file = locator.file);
    this.meshOfPatch = new Int32Array(file.patches.length).fill(-1);
    const isSound = file.patches.map((_, index) => faults.vetPatch(index));
    const sound = file.patches.filter((_, index) => isSound[index]);
    const bounds = modelBounds(file, sound);
    this.upAxis = upAxisOf(bounds);
    const deviation = options.deviation ?? defaultDeviation(diagonalOf(bounds));
    const isPolyhedron = (index: number): boolean => file.patches[index].type.shape === 'polyhedron';
    const surfaces = [...isSound.keys()].filter((index) => isSound[index] && !isPolyhedron(index));
    this.plans = planPatches(file, surfaces, deviation, (fraction) => options.onProgress?.('Sizing patches', fraction));
    file.groups.forEach(({ name, colorNumber, patches }, group) => {
      this.scene.materials.push({
        name: name || 'Surface',
        color: groupColor(colorNumber),
        opacity: 1,
        shininess: 0.6,
      });
      const drawn = patches.filter((index) => isSound[index]);
      this.addSurfaces(
        group,
        drawn.filter((index) => !isPolyhedron(index)),
      );
      this.addPolyhedra(group, drawn.filter(isPolyhedron));
    });
  }

  /** The elements of a surface mesh are patches, and those of polyhedra are faces. */
  patchOfElement(mesh: number, element: number): number {
    const members = this.polyhedra.get(mesh);
    if (!members) return element;
    return members[lastAtOrBefore(members.length, (at) => this.file.patches[members[at]].firstExtra, element)];
  }

  private addSurfaces(group: number, members: number[]): void {
    for (let next = 0; next < members.length;) {
      const mesh = new SurfaceMesh(this.budget);
      for (; next < members.length && mesh.triangleCount < TRIANGLES_PER_MESH; next++) {
        this.addSurface(mesh, members[next]);
      }
      if (mesh.triangleCount > 0) this.place(mesh.toMesh(this.scene.materials[group].name), group);
    }
  }

  private addSurface(mesh: SurfaceMesh, index: number): void {
    const trianglesBefore = mesh.triangleCount;
    const fault = addPatch(mesh, this.file, index, this.plans.get(index)!);
    this.plans.delete(index);
    const isDrawn = mesh.triangleCount > trianglesBefore;
    if (isDrawn) this.meshOfPatch[index] = this.scene.meshes.length;
    if (fault && isDrawn)
      this.faults.note('doubt', 'coarse patches', `Patch ${index + 1} is drawn coarsely: ${fault}`, index);
    else if (fault)
      this.faults.note('loss', 'patches that are not drawn', `Patch ${index + 1} is not drawn: ${fault}`, index);
    this.options.onProgress?.('Meshing patches', ++this.patchesDone / this.file.patches.length);
  }

  private addPolyhedra(group: number, members: number[]): void {
    if (members.length === 0) return;
    const mesh = polyhedronMesh(this.file.groups[group].name || 'Polyhedron', this.file, members, this.faults);
    if (mesh.indices?.length === 0) return;
    for (const index of members) this.meshOfPatch[index] = this.scene.meshes.length;
    this.polyhedra.set(this.scene.meshes.length, members);
    this.place(mesh, group);
  }

  private place(mesh: Mesh, group: number): void {
    const { scene } = this;
    const common = { matrix: IDENTITY, materials: [group], visible: true };
    scene.instances.push({
      mesh: scene.meshes.push(mesh) - 1,
      node: this.locator.groupId(group),
      role: 'model',
      ...common,
    });
    this.options.onSceneGrowth?.(scene, this.upAxis);
  }
}
