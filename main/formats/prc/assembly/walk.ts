/** Unfolds the assembly from its roots, resolving placement, graphics and visibility on the way down. */
import { MODEL_ROOT } from '../../../../shared/document/outline';
import type { Matrix } from '../../../../shared/document/scene';
import { IDENTITY, multiply } from '../../../../shared/matrix';
import { BEHAVIOUR } from '../entities/base';
import type { Item } from '../entities/items';
import type { EntityReference } from '../entities/references';
import type { Held, PrcFile, Structure } from '../file';
import type { Part } from '../sections/tree';
import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';
import type { Graphics } from '../stream/section-reader';
import { heldStyle, inherit, ROOT_APPEARANCE, STYLE_BITS, type Appearance } from './appearance';
import type { ResolvedOccurrence } from './occurrences';
import { faceOverridesOf, isFilteredOut, overrideOf, ScopeBuilder, type Scope } from './overrides';
import type { HiddenReason, Placed, PlacedItem, PlacedOccurrence, PlacedPart } from './placed';

export const ITEM_KINDS: Record<number, string> = {
  [TYPE.brepModel]: 'B-rep model',
  [TYPE.curve]: 'curve',
  [TYPE.direction]: 'direction',
  [TYPE.planeItem]: 'plane',
  [TYPE.pointSet]: 'point set',
  [TYPE.polyBrepModel]: 'mesh',
  [TYPE.polyWire]: 'wire',
  [TYPE.set]: 'set',
  [TYPE.coordinateSystem]: 'coordinate system',
};

type Override = Held<EntityReference> | undefined;

export function coordinateSystemAt(structure: Structure, index: number): Matrix | undefined {
  return index === NONE ? undefined : structure.globals.coordinateSystems[index]?.matrix;
}

/** The records that a reference or filter may name to mean this node. */
export function recordsOf(node: Placed): object[] {
  return node.kind === 'occurrence' ? node.chain.map(({ entity }) => entity) : [node.entity];
}

function pathRecords(node: Placed | undefined): object[] {
  const records: object[] = [];
  for (; node; node = node.parent) records.push(...recordsOf(node));
  return records;
}

/** An override replaces the graphics, but for a style or layer that it leaves open. */
export function appearanceBelow(
  parent: Appearance,
  structure: Structure,
  own: Graphics,
  override: Override,
): Appearance {
  if (!override) return inherit(parent, heldStyle(structure, own.style), own.layer, own.behaviour);
  const { style, layer, behaviour } = override.entity.graphics;
  const replacing = heldStyle(override.structure, style);
  const bits = replacing ? behaviour : (behaviour & ~STYLE_BITS) | (own.behaviour & STYLE_BITS);
  return inherit(parent, replacing ?? heldStyle(structure, own.style), layer === NONE ? own.layer : layer, bits);
}

/** Where an occurrence has no style or layer of its own, its prototypes supply them. */
function graphicsOf({ structure, entity, chain }: ResolvedOccurrence): Held<Graphics> {
  if (chain.length === 1) return { structure, entity: entity.graphics };
  const styled = chain.find((held) => held.entity.graphics.style !== NONE) ?? chain[0];
  const layered = chain.find((held) => held.entity.graphics.layer !== NONE) ?? chain[0];
  const { style, behaviour: styleBits } = styled.entity.graphics;
  const behaviour = (entity.graphics.behaviour & ~STYLE_BITS) | (styleBits & STYLE_BITS);
  return { structure: styled.structure, entity: { style, layer: layered.entity.graphics.layer, behaviour } };
}

function hide(node: Placed, reason: HiddenReason): void {
  node.hiddenReason ??= reason;
  node.isVisible = false;
}

/** Gives a node its placement and graphics, from its parent's, its own and any override of them. */
function settle(
  node: Placed,
  local: Matrix | undefined,
  structure: Structure,
  own: Graphics,
  override: Override,
): void {
  const { parent } = node;
  const moved = override && coordinateSystemAt(override.structure, override.entity.coordinateSystem);
  node.storedMatrix = multiply(parent?.storedMatrix ?? IDENTITY, local ?? IDENTITY);
  const isAsStored = !moved && parent?.matrix === parent?.storedMatrix;
  node.matrix = isAsStored ? node.storedMatrix : multiply(parent?.matrix ?? IDENTITY, moved ?? local ?? IDENTITY);
  node.appearance = appearanceBelow(parent?.appearance ?? ROOT_APPEARANCE, structure, own, override);
  node.isVisible = parent?.isVisible ?? true;
  const { behaviour } = override?.entity.graphics ?? own;
  if (behaviour & BEHAVIOUR.removed) hide(node, 'removed');
  else if (!node.appearance.isShown && !(behaviour & BEHAVIOUR.show)) hide(node, 'hidden');
}

export class Walk {
  readonly roots: Placed[] = [];
  /** Each node comes before its children. */
  readonly nodes: Placed[] = [];
  private readonly scopes: ScopeBuilder;

  constructor(file: PrcFile) {
    this.scopes = new ScopeBuilder(file);
  }

  addOccurrence(resolved: ResolvedOccurrence, parent: Placed | undefined, outer: Scope): void {
    const { chain, entity, part } = resolved;
    const name = chain.find((held) => held.entity.name)?.entity.name || part?.entity.name || 'occurrence';
    const node = this.add<PlacedOccurrence>('occurrence', resolved, name, parent, outer);
    node.chain = chain;
    const named = outer.length > 0 ? chain.find((held) => overrideOf(outer, held.entity)) : undefined;
    const graphics = graphicsOf(resolved);
    settle(node, resolved.location, graphics.structure, graphics.entity, named && overrideOf(outer, named.entity));
    if (entity.isSuppressed) hide(node, 'suppressed');
    const scope = (node.scope = this.scopes.enter(outer, chain));
    if (part) this.addPart(part, node, scope);
    for (const child of resolved.children) this.addOccurrence(child, node, scope);
  }

  private addPart(part: Held<Part>, parent: Placed, scope: Scope): void {
    const { structure, entity } = part;
    const node = this.add<PlacedPart>('part', part, entity.name || 'part', parent, scope);
    settle(node, undefined, structure, entity.graphics, overrideOf(scope, entity));
    for (const item of entity.items) this.addItem(structure, item, node, scope);
  }

  addItem(structure: Structure, entity: Item, parent: Placed | undefined, scope: Scope): PlacedItem {
    const node = this.add<PlacedItem>(
      'item',
      { structure, entity },
      entity.name || ITEM_KINDS[entity.type],
      parent,
      scope,
    );
    node.instances = [];
    node.faceOverrides = faceOverridesOf(scope, entity);
    const local = coordinateSystemAt(structure, entity.coordinateSystem);
    settle(node, local, structure, entity.graphics, overrideOf(scope, entity));
    if (entity.members) {
      for (const member of entity.members) this.addItem(structure, member, node, scope);
    } else if (scope.length > 0 && isFilteredOut(scope, node.appearance.layer, () => pathRecords(node))) {
      hide(node, 'filtered out');
    }
    return node;
  }

  /** The caller sets the fields that only its kind has. All kinds have one layout, which keeps loops over them fast. */
  private add<Node extends Placed>(
    kind: Node['kind'],
    { structure, entity }: Held<Node['entity']>,
    name: string,
    parent: Placed | undefined,
    scope: Scope,
  ): Node {
    const siblings = parent?.children ?? this.roots;
    const node = {
      kind,
      entity,
      structure,
      id: `${parent?.id ?? MODEL_ROOT}/${siblings.length}`,
      name,
      parent,
      children: [] as Placed[],
      matrix: IDENTITY,
      storedMatrix: IDENTITY,
      appearance: ROOT_APPEARANCE,
      scope,
      hiddenReason: undefined,
      isVisible: true,
      extraChildren: undefined,
      chain: undefined,
      instances: undefined,
      faceOverrides: undefined,
    } as unknown as Node;
    siblings.push(node);
    this.nodes.push(node);
    return node;
  }
}
