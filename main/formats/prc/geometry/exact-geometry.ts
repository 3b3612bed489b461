/** Draws the items that have no stored mesh from their bodies, and finds the exact shapes behind all meshes. */
import type { ReadOptions } from '../../../../shared/document/document';
import type { Curve, ExactShapes, Surface } from '../../../../shared/document/exact';
import type { PropertyGroup } from '../../../../shared/document/outline';
import type { Mesh } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { countOf } from '../../../../shared/numbers';
import { length, vectorAt } from '../../../../shared/vector';
import { OVER_BUDGET, triangleBudget, type TriangleBudget } from '../../../geometry/tessellation/accuracy';
import type { Assembly } from '../assembly/assembly';
import type { InstanceBuilder } from '../assembly/instances';
import type { PlacedItem } from '../assembly/placed';
import type { Inspector } from '../inspect/inspector';
import { UP_AXIS } from '../opening';
import { locate } from '../problem-list';
import { TYPE } from '../stream/entity-types';
import { INHERITED_SLOTS, type StoredMesh } from '../tessellation/stored-mesh';
import { ExactBody } from './exact-body';
import { paintFaces } from './face-paint';
import { hasShape, storedBodyOf } from './item-bodies';
import { type MeshedBody, meshExactBody, type MeshOptions } from './mesh-exact-body';
import {
  ELEMENT_KINDS,
  type ElementKind,
  elementId,
  elementLists,
  type PlacedBody,
  surfaceGroup,
} from './outline/body-nodes';
import type { Body } from './records/topology';

type BodyMeshes = Partial<Record<ElementKind, StoredMesh>>;

export class ExactGeometry implements ExactShapes {
  /** Each body counts once, however often it is placed. */
  readonly counts = { exactFaces: 0, exactFacesMeshed: 0 };
  private readonly bodies: Map<Body, ExactBody> = new Map();
  private readonly budget: TriangleBudget = triangleBudget();

  constructor(
    private readonly assembly: Assembly,
    private readonly instances: InstanceBuilder,
    private readonly inspector: Inspector,
  ) {}

  /** Meshes one body after another, and keeps offering the scene with those that are done. */
  place(items: PlacedItem[], options: ReadOptions): void {
    const users = new Map<ExactBody, PlacedItem[]>();
    for (const item of items) {
      if (item.instances.length === 0 && hasShape(item))
        cached(users, this.bodyOf(item), (): PlacedItem[] => []).push(item);
    }
    const work = [...users.keys()].reduce((sum, body) => sum + body.faceCount + 1, 0);
    let done = 0;
    for (const [body, placements] of users) {
      const onProgress = (fraction: number): void => {
        options.onProgress?.('Meshing exact geometry', (done + fraction * body.faceCount) / work);
        // A listener that let the last offer pass should not have to wait for a slow body.
        options.onSceneGrowth?.(this.assembly.scene, UP_AXIS);
      };
      onProgress(0);
      this.counts.exactFaces += body.faceCount;
      const deviation = deviationInPart(placements, options);
      const meshes = this.budget.remaining > 0 ? this.mesh(body, placements[0], { deviation, onProgress }) : {};
      for (const item of placements) this.placeBody(item, body, meshes);
      done += body.faceCount + 1;
    }
    if (this.budget.remaining > 0) return;
    const left = countOf(this.counts.exactFaces - this.counts.exactFacesMeshed, 'face is', 'faces are');
    this.assembly.problems.add({
      severity: 'error',
      message: `${left} not meshed: ${OVER_BUDGET}`,
      where: 'exact geometry',
    });
  }

  surface(mesh: number, element: number): { surface: Surface; trimmed: boolean } | undefined {
    return this.bodyBehind(mesh, 'triangles')?.surface(element);
  }

  curve(mesh: number, element: number): Curve | undefined {
    return this.bodyBehind(mesh, 'lines')?.curve(element);
  }

  /** For a face of a stored mesh. */
  faceGroups(item: PlacedItem, face: number): PropertyGroup[] {
    const body = this.bodyBehind(this.assembly.scene.instances[item.instances[0]].mesh, 'triangles');
    return body ? [surfaceGroup(body, face)] : [];
  }

  private bodyOf(item: PlacedItem): ExactBody {
    const { contexts, extraContexts } = item.structure;
    const { context, body } = item.entity.body!;
    return cached(
      this.bodies,
      storedBodyOf(item)!,
      () => new ExactBody(contexts[context], extraContexts[context], body),
    );
  }

  /** A stored mesh has the faces of its body in the same order, provided that it has as many. */
  private bodyBehind(mesh: number, kind: Mesh['kind']): ExactBody | undefined {
    const origin = this.instances.origins[mesh];
    if (origin?.stored.mesh.kind !== kind || !hasShape(origin.item)) return undefined;
    const body = this.bodyOf(origin.item);
    const count = kind === 'triangles' ? body.faceCount : body.built().brep.edges.length;
    return origin.stored.elementCount === count ? body : undefined;
  }

  private mesh(body: ExactBody, item: PlacedItem, options: Omit<MeshOptions, 'name'>): BodyMeshes {
    const meshed = meshExactBody(body, { ...options, name: item.name, budget: this.budget });
    this.counts.exactFacesMeshed += meshed.facesMeshed;
    this.report(meshed, body, item);
    const { brep } = body.built();
    const plain = (mesh: Mesh | undefined, elementCount: number): StoredMesh | undefined =>
      mesh && { mesh, slotGraphics: INHERITED_SLOTS, elementCount };
    return {
      faces:
        meshed.faces && paintFaces(meshed.faces, body, item.structure.tessellations[item.entity.tessellation]?.stored),
      edges: plain(meshed.edges, brep.edges.length),
      vertices: plain(meshed.vertices, brep.vertices.length),
    };
  }

  private report({ faults }: MeshedBody, body: ExactBody, item: PlacedItem): void {
    for (const { message, bit, kind, element } of faults) {
      this.assembly.problems.add({
        severity: 'warning',
        message: `"${item.name}": ${message}`,
        node: elementId({ body, node: item.id }, kind, element),
        ...locate(item.structure.frame.sections.geometry, bit),
      });
    }
  }

  private placeBody(item: PlacedItem, body: ExactBody, meshes: BodyMeshes): void {
    const span = item.structure.frame.sections.geometry;
    const placed: PlacedBody = {
      body,
      node: item.id,
      instances: {},
      entityAt: (bit) => this.inspector.entityAt(span, bit),
    };
    // Edges outline faces; with none to outline, they are the model. Those of a construction plane would outlast it.
    const outlines = meshes.faces !== undefined;
    for (const kind of outlines && item.entity.type === TYPE.planeItem ? (['faces'] as const) : ELEMENT_KINDS) {
      const mesh = meshes[kind];
      if (!mesh) continue;
      placed.instances[kind] = this.assembly.scene.instances.length;
      this.instances.place(item, mesh, outlines && kind !== 'faces' ? 'edges' : undefined);
    }
    item.elements = {
      lists: () => elementLists(placed),
      nodeOf: (instance, element) =>
        elementId(
          placed,
          ELEMENT_KINDS.find((kind) => placed.instances[kind] === instance)!,
          element,
        ),
    };
  }
}

/** The option is in the model's units, and placements may scale their part. */
function deviationInPart(placements: PlacedItem[], { deviation }: ReadOptions): number | undefined {
  if (deviation === undefined) return undefined;
  const stretchOf = ({ matrix }: PlacedItem): number =>
    Math.max(...[0, 4, 8].map((at) => length(vectorAt(matrix, at))));
  return deviation / (placements.reduce((most, item) => Math.max(most, stretchOf(item)), 0) || 1);
}
