import type { Place } from './source';
import type { TableName } from './table';

/**
 * A path of child positions from one of the two roots: "model/0/3" is the fourth child of the
 * first child of the model root. Ancestry can therefore be decided from ids alone.
 */
export type NodeId = string;

export const MODEL_ROOT: NodeId = 'model';
export const FILE_ROOT: NodeId = 'file';

/** Picks the icon, so that the window needs no knowledge of any format. */
export type NodeIcon =
  | 'file'
  | 'folder'
  | 'assembly'
  | 'part'
  | 'solid'
  | 'mesh'
  | 'surface'
  | 'face'
  | 'curve'
  | 'edge'
  | 'point'
  | 'volume'
  | 'group'
  | 'attribute'
  | 'markup'
  | 'view'
  | 'axes'
  | 'material'
  | 'picture'
  | 'section'
  | 'entity'
  | 'unsupported';

/** Part of the scene. */
export interface Footprint {
  /** `elements` are values of `Mesh.elements`, in rising order; without them, the whole instance. */
  instances: { instance: number; elements?: Uint32Array }[];
  /** Indices into `Scene.annotations` and `Scene.volumes`. */
  annotations?: number[];
  volumes?: number[];
  /** Positions to mark, such as control points: x, y, z in model coordinates. */
  points?: Float64Array;
  /** Lines to mark, such as a border: two positions for each segment. */
  segments?: Float64Array;
}

export interface Property {
  name: string;
  /** Ready to show: flags and enumerations spelt out, numbers at their stored precision. */
  value: string;
  link?: NodeId;
  place?: Place;
  /** A swatch: red, green and blue from 0 to 1. */
  color?: [number, number, number];
  /** A preview: an index into `Scene.images`. */
  image?: number;
  children?: Property[];
}

export interface PropertyGroup {
  title: string;
  properties: Property[];
}

/** Takes what a search reads of a node. */
export type LabelVisitor = (id: NodeId, name: string, kind: string, attributes?: [string, string][]) => void;

/** A node is made when it is asked for and may be dropped again, so it must be cheap to make. */
export interface OutlineNode {
  name: string;
  /** In the format's own words, such as "occurrence", "face" or "NURBS surface". */
  kind: string;
  icon: NodeIcon;
  /** A few words shown beside the name, such as a count or a type. */
  summary?: string;
  /** May be millions: consumers page. */
  childCount: number;
  child(index: number): OutlineNode;
  properties(): PropertyGroup[];
  /** The children are numbered elements (faces, points) with no names or attributes of their own. */
  hasAnonymousChildren?: boolean;
  /** User attributes as name and value, for search, the parts list, diff and export. */
  attributes?(): [string, string][];
  /** A quicker way through this node and the named ones under it, in order, than making each of them. */
  visitLabels?(visit: LabelVisitor): void;
  /** Equal on all nodes that place the same part; the parts list counts them. */
  partKey?: string;
  /** Defaults to the instances, annotations and volumes whose node is this one or lies under it. */
  footprint?(): Footprint;
  /** Highlighted with the node but not part of it: the faces that a markup refers to. */
  related?(): Footprint;
  place?(): Place | undefined;
  /** The table row that is this node, or, without `row`, the table's group that is. */
  tableLink?: { table: TableName; row?: number; group?: string };
  /** The index into `Scene.views` that this node stands for. */
  view?: number;
}

export interface Outline {
  /** What the model is. */
  model: OutlineNode;
  /** How the file stores it. */
  file: OutlineNode;
  /** The deepest model node for an element of an instance. */
  nodeOfElement(instance: number, element: number): NodeId;
}
