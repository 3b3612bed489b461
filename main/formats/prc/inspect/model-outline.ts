/** The Model tree: occurrences, parts, items and faces. */
import { visitLabels } from '../../../../shared/document/labels';
import { childId } from '../../../../shared/document/node-id';
import type {
  LabelVisitor,
  NodeIcon,
  NodeId,
  OutlineNode,
  Property,
  PropertyGroup,
} from '../../../../shared/document/outline';
import { pieceCount, type Mesh } from '../../../../shared/document/scene';
import { IDENTITY, determinant } from '../../../../shared/matrix';
import { countOf, formatMeasure } from '../../../../shared/numbers';
import { lazyNode, listNode, property, type NodeFields } from '../../common/outline-nodes';
import type { Assembly } from '../assembly/assembly';
import type { InstanceBuilder } from '../assembly/instances';
import { colorOf, opacityOf } from '../assembly/materials';
import type { Placed, PlacedItem } from '../assembly/placed';
import { ITEM_KINDS } from '../assembly/walk';
import type { ExactGeometry } from '../geometry/exact-geometry';
import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';
import type { StoredMesh } from '../tessellation/stored-mesh';
import { numbersText } from './field-text';
import type { Inspector } from './inspector';
import { attributeGroups, userAttributes } from './user-attributes';

const ITEM_ICONS: Record<number, NodeIcon> = {
  [TYPE.brepModel]: 'solid',
  [TYPE.curve]: 'curve',
  [TYPE.direction]: 'axes',
  [TYPE.planeItem]: 'surface',
  [TYPE.pointSet]: 'point',
  [TYPE.polyBrepModel]: 'mesh',
  [TYPE.polyWire]: 'curve',
  [TYPE.set]: 'group',
  [TYPE.coordinateSystem]: 'axes',
};

const ELEMENTS: Record<Mesh['kind'], { name: string; kind: string; icon: NodeIcon }> = {
  triangles: { name: 'Face', kind: 'face', icon: 'face' },
  lines: { name: 'Polyline', kind: 'polyline', icon: 'edge' },
  points: { name: 'Point', kind: 'point', icon: 'point' },
};

/** An occurrence also has those of its prototypes. */
function attributesOf(node: Placed): [string, string][] {
  if (node.kind !== 'occurrence') return userAttributes(node.entity);
  const pairs: [string, string][] = [];
  for (const { entity } of node.chain) userAttributes(entity, pairs);
  return pairs;
}

function kindOf(node: Placed): string {
  return node.kind === 'item' ? ITEM_KINDS[node.entity.type] : node.kind;
}

function visitPlaced(node: Placed, visit: LabelVisitor): void {
  const { id, children } = node;
  visit(id, node.name, kindOf(node), attributesOf(node));
  for (let at = 0; at < children.length; at++) visitPlaced(children[at], visit);
  const others = node.kind === 'item' ? node.elements?.lists() : node.extraChildren;
  others?.forEach((other, at) => visitLabels(other, childId(id, children.length + at), visit));
}

/** An occurrence with no occurrences in it is what a user calls a part. */
function isSinglePart(node: Placed): boolean {
  return node.kind === 'occurrence' && node.children.length === 1 && node.children[0].kind === 'part';
}

function iconOf(node: Placed): NodeIcon {
  if (node.kind === 'item') return ITEM_ICONS[node.entity.type];
  return node.kind === 'part' || isSinglePart(node) ? 'part' : 'assembly';
}

/** Occurrences that only frame others carry an empty part, which is not one to count. */
function partKeyOf(node: Placed): string | undefined {
  const part = node.kind === 'occurrence' ? node.children[0] : undefined;
  if (part?.kind !== 'part' || part.children.length === 0) return undefined;
  return `${part.structure.index}:${part.entity.bit}`;
}

function placementGroup({ matrix, appearance, hiddenReason, isVisible }: Placed): PropertyGroup {
  const properties = [property('Shown', isVisible ? 'yes' : `no: ${hiddenReason ?? 'a node above it is hidden'}`)];
  const color = colorOf(appearance.color);
  if (color) properties.push(property('Colour', color.map((value) => formatMeasure(value, 3)).join(', '), { color }));
  const opacity = opacityOf(appearance.transparency);
  if (opacity < 1) properties.push(property('Opacity', formatMeasure(opacity, 3)));
  if (appearance.layer !== NONE) properties.push(property('Layer', appearance.layer));
  if (matrix !== IDENTITY) {
    const column = (name: string, at: number): Property => property(name, numbersText(matrix, at, at + 3));
    const children = ['X axis', 'Y axis', 'Z axis'].map((name, axis) => column(name, 4 * axis));
    properties.push({ ...column('Origin in the model', 12), children });
    if (determinant(matrix) < 0) properties.push(property('Mirrored', true));
  }
  return { title: 'Placement', properties };
}

export class ModelOutline {
  constructor(
    private readonly assembly: Assembly,
    private readonly instances: InstanceBuilder,
    private readonly inspector: Inspector,
    private readonly exact: ExactGeometry | undefined,
  ) {}

  root(name: string): OutlineNode {
    const { roots, file } = this.assembly;
    const { modelFile, container } = file;
    const attributes = (): [string, string][] => (modelFile ? userAttributes(modelFile) : []);
    const properties = (): PropertyGroup[] => [
      ...attributeGroups(attributes()),
      ...(modelFile ? this.inspector.storedFields(container.modelFile, modelFile.bit) : []),
    ];
    const place = modelFile && (() => this.inspector.placeOf(container.modelFile, modelFile.bit));
    const fields: NodeFields = { name, kind: 'model', icon: 'file', attributes, properties, place };
    return lazyNode(fields, roots.length, (index) => this.node(roots[index]));
  }

  nodeOfElement(instance: number, element: number): NodeId {
    const item = this.instances.items[instance];
    if (!item) return this.assembly.scene.instances[instance].node;
    if (item.elements) return item.elements.nodeOf(instance, element);
    return element < (this.storedMeshOf(item)?.elementCount ?? 0) ? childId(item.id, element) : item.id;
  }

  private storedMeshOf({ instances, elements }: PlacedItem): StoredMesh | undefined {
    if (instances.length === 0 || elements) return undefined;
    return this.instances.origins[this.assembly.scene.instances[instances[0]].mesh].stored;
  }

  private node(placed: Placed): OutlineNode {
    const { entity, structure, children, extraChildren } = placed;
    const span = structure.frame.sections.tree;
    const fields: NodeFields = {
      name: placed.name,
      kind: kindOf(placed),
      icon: iconOf(placed),
      summary: placed.hiddenReason === 'hidden' ? undefined : placed.hiddenReason,
      partKey: partKeyOf(placed),
      attributes: () => attributesOf(placed),
      visitLabels: (visit) => visitPlaced(placed, visit),
      properties: () => [
        ...attributeGroups(attributesOf(placed)),
        placementGroup(placed),
        ...(entity.bit === NONE ? [] : this.inspector.storedFields(span, entity.bit)),
      ],
      place: () => (entity.bit === NONE ? undefined : this.inspector.placeOf(span, entity.bit)),
    };
    if (placed.kind === 'item' && placed.instances.length + Number(!!placed.elements) > 0)
      return this.drawnItem(placed, fields);
    return lazyNode(fields, children.length + (extraChildren?.length ?? 0), (index) =>
      index < children.length ? this.node(children[index]) : extraChildren![index - children.length],
    );
  }

  private drawnItem(item: PlacedItem, fields: NodeFields): OutlineNode {
    const stored = this.storedMeshOf(item);
    if (!stored) return listNode(fields, item.elements?.lists());
    fields.summary ??= countOf(stored.elementCount, ELEMENTS[stored.mesh.kind].kind);
    fields.hasAnonymousChildren = true;
    return lazyNode(fields, stored.elementCount, (index) => this.elementNode(item, stored, index));
  }

  private elementNode(item: PlacedItem, { mesh, faceBits }: StoredMesh, index: number): OutlineNode {
    const { name, kind, icon } = ELEMENTS[mesh.kind];
    const span = item.structure.frame.sections.tessellation;
    const bit = faceBits?.[index];
    const properties = (): PropertyGroup[] => [
      { title: name, properties: [property('Number', index), ...this.elementProperties(item, index)] },
      ...((mesh.kind === 'triangles' && this.exact?.faceGroups(item, index)) || []),
      ...(bit === undefined ? [] : this.inspector.storedFields(span, bit)),
    ];
    return listNode({
      name: `${name} ${index}`,
      kind,
      icon,
      properties,
      footprint: () => ({ instances: [{ instance: item.instances[0], elements: Uint32Array.of(index) }] }),
      place: () => {
        // The faces of a compressed mesh are spread over all of its arrays.
        const holder = bit ?? item.structure.tessellations[item.entity.tessellation]?.bit;
        if (holder !== undefined) return this.inspector.placeOf(span, holder);
        return this.inspector.placeOf(item.structure.frame.sections.tree, item.entity.bit);
      },
    });
  }

  private elementProperties(item: PlacedItem, index: number): Property[] {
    const { scene } = this.assembly;
    const instance = scene.instances[item.instances[0]];
    const mesh = scene.meshes[instance.mesh];
    if (mesh.kind === 'points') return [property('Position', numbersText(mesh.positions, 3 * index, 3 * index + 3))];
    const slots = new Set<number>();
    for (let piece = 0; piece < pieceCount(mesh); piece++) {
      if (mesh.elements?.[piece] === index) slots.add(mesh.slots?.[piece] ?? 0);
    }
    const materials = [...slots].slice(0, 16).map((slot) => scene.materials[instance.materials[slot]]);
    return materials.map(({ name, color, texture }) => property('Material', name, { color, image: texture?.image }));
  }
}
