/** The assembly unfolded: one node for each placement of an occurrence, a part or an item. */
import type { NodeId, OutlineNode } from '../../../../shared/document/outline';
import type { Matrix } from '../../../../shared/document/scene';
import type { Item } from '../entities/items';
import type { Held, Structure } from '../file';
import type { Occurrence, Part } from '../sections/tree';
import type { Appearance } from './appearance';
import type { FaceOverrides, Scope } from './overrides';

/** Why a node is hidden in its own right, and not just because a node above it is. */
export type HiddenReason = 'hidden' | 'removed' | 'suppressed' | 'filtered out';

interface Placement<Kind, Entity> {
  kind: Kind;
  entity: Entity;
  structure: Structure;
  id: NodeId;
  name: string;
  parent: Placed | undefined;
  children: Placed[];
  /** From the node's own coordinates to the model's. */
  matrix: Matrix;
  /** The same without the moves that entity references make. */
  storedMatrix: Matrix;
  appearance: Appearance;
  /** The overrides and filters in force for what the node holds. */
  scope: Scope;
  hiddenReason: HiddenReason | undefined;
  /** Neither it nor any node above it is hidden. */
  isVisible: boolean;
  /** Nodes that follow `children` in the outline, such as the folders of markups and views. */
  extraChildren: OutlineNode[] | undefined;
}

export interface PlacedOccurrence extends Placement<'occurrence', Occurrence> {
  /** The occurrence itself, then its prototypes from the nearest on. */
  chain: Held<Occurrence>[];
}

export type PlacedPart = Placement<'part', Part>;

export interface PlacedItem extends Placement<'item', Item> {
  /** Indices into `Scene.instances`. The first draws its faces, if it has any. */
  instances: number[];
  faceOverrides: FaceOverrides[] | undefined;
  /** Set for an item that is drawn from its exact body: its children in the outline. */
  elements?: { lists(): OutlineNode[]; nodeOf(instance: number, element: number): NodeId };
}

export type Placed = PlacedOccurrence | PlacedPart | PlacedItem;
