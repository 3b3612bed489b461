/** Turns the placements of any document into occurrences, parts and items. */
import { childId, pathOf } from '../../../../shared/document/node-id';
import { MODEL_ROOT, type NodeId, type OutlineNode } from '../../../../shared/document/outline';
import { isVisibleModel, type Matrix } from '../../../../shared/document/scene';
import type { ExportSubject, Placement } from '../../../../shared/export';
import { cached } from '../../../../shared/lazy';
import { IDENTITY } from '../../../../shared/matrix';
import { choosePieces, shapesOf, type Shape } from './shapes';

export interface PlannedItem {
  name: string;
  /** Index into `Plan.shapes`. */
  shape: number;
  isShown: boolean;
}

export interface PlannedPart {
  name: string;
  items: PlannedItem[];
}

/** Only an occurrence with a part has a location, and it has no children, so locations are in model coordinates. */
export interface PlannedOccurrence {
  name: string;
  attributes?: [string, string][];
  /** Absent where the occurrence only holds some of its parent node's items. */
  node?: NodeId;
  part?: number;
  location: Matrix;
  children: PlannedOccurrence[];
}

export interface Plan {
  root: PlannedOccurrence;
  parts: PlannedPart[];
  shapes: Shape[];
  /** Triangles, segments and points that were left out for lack of a position. */
  notFinite: number;
}

/** A node of the outline that has something to write under it. */
interface Branch {
  id: NodeId;
  node: OutlineNode;
  children: Map<number, Branch>;
  /** By the text of their matrix. */
  groups: Map<string, { location: Matrix; items: PlannedItem[] }>;
}

function branchOf(id: NodeId, node: OutlineNode): Branch {
  return { id, node, children: new Map(), groups: new Map() };
}

class Planner {
  readonly parts: PlannedPart[] = [];
  readonly shapes: Shape[] = [];
  readonly root: Branch;
  notFinite: number = 0;
  private readonly shapesByKey = new Map<string, number[]>();
  private readonly partsByKey = new Map<string, number>();

  constructor(private readonly subject: ExportSubject) {
    this.root = branchOf(MODEL_ROOT, subject.document.outline.model);
  }

  /** An instance becomes an item of the nearest part above it, or else a part of its own. */
  add(placement: Placement): void {
    const { instance, matrix } = placement;
    const { document, options } = this.subject;
    let branch = this.root;
    let owner: Branch | undefined;
    for (const position of pathOf(instance.node)) {
      const { id, node } = branch;
      branch = cached(branch.children, position, () => branchOf(childId(id, position), node.child(position)));
      if (branch.node.partKey !== undefined) owner = branch;
    }
    const { items } = cached((owner ?? branch).groups, matrix.join(), () => ({ location: matrix, items: [] }));
    // In the other scopes the user has chosen what is shown.
    const isShown = options.scope !== 'all' || isVisibleModel(document.scene, instance);
    const name = (owner && owner !== branch ? '' : document.scene.meshes[instance.mesh].name) || branch.node.name;
    for (const shape of this.shapesFor(placement)) items.push({ name, shape, isShown });
  }

  /** Undefined if nothing under the branch is left to write. */
  occurrenceOf({ id, node, children, groups }: Branch): PlannedOccurrence | undefined {
    const { name } = node;
    const own = [...groups.values()]
      .filter(({ items }) => items.length > 0)
      .map(({ location, items }) => ({ name, location, part: this.partFor(name, items), children: [] }));
    const inOrder = [...children].sort(([a], [b]) => a - b);
    const below = inOrder.flatMap(([, child]) => this.occurrenceOf(child) ?? []);
    const identity = { name, node: id, attributes: node.attributes?.() };
    if (own.length === 1 && below.length === 0) return { ...own[0], ...identity };
    if (own.length + below.length === 0) return undefined;
    return { ...identity, location: IDENTITY, children: [...own, ...below] };
  }

  private shapesFor({ instance, elements }: Placement): number[] {
    const { format, scene } = this.subject.document;
    return cached(this.shapesByKey, `${instance.mesh} ${instance.materials} ${elements}`, () => {
      const mesh = scene.meshes[instance.mesh];
      const { pieces, notFinite } = choosePieces(mesh, elements);
      this.notFinite += notFinite;
      // A face for each polygon of a large mesh would bring other readers to a halt.
      const elementsAreFaces = format === 'prc' || format === 'pdf' || mesh.parameters !== undefined;
      return shapesOf(mesh, pieces, instance.materials, elementsAreFaces).map((shape) => this.shapes.push(shape) - 1);
    });
  }

  private partFor(name: string, items: PlannedItem[]): number {
    return cached(this.partsByKey, JSON.stringify(items), () => this.parts.push({ name, items }) - 1);
  }
}

export function planAssembly(subject: ExportSubject): Plan {
  const planner = new Planner(subject);
  for (const placement of subject.placements) planner.add(placement);
  const top = planner.occurrenceOf(planner.root) ?? { name: planner.root.node.name, location: IDENTITY, children: [] };
  // The root stands for the file. Keeping it above a single product would add a level with every export.
  const root = top.children.length === 1 && !top.attributes?.length ? top.children[0] : top;
  return { root, parts: planner.parts, shapes: planner.shapes, notFinite: planner.notFinite };
}
