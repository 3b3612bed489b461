import type { NodeId } from './outline';

export const TABLE_NAMES = ['points', 'vertices', 'primitives', 'detail'] as const;
export type TableName = (typeof TABLE_NAMES)[number];

export type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

interface AttributeBase {
  name: string;
  size: number;
  /** Worked out from other data, as a panel's area is. A diff and a check look at that data instead. */
  isDerived?: boolean;
}

/** `size` numbers for each row. A Float32Array is shown as the shortest decimals that read back. */
export interface NumberAttribute extends AttributeBase {
  type: 'number';
  values: NumberArray;
  /** A position's columns are named P.x, P.y, P.z and P.w; a vector or normal is drawn as arrows. */
  meaning?: 'position' | 'vector' | 'normal' | 'color';
  /** The exact values of 64-bit integers, which `values` can only round. */
  exactIntegers?: BigInt64Array;
}

/** Strings, and values with no fixed size (arrays, dictionaries) written out as text. */
export interface TextAttribute extends AttributeBase {
  type: 'text';
  text(row: number, component: number): string;
}

export type Attribute = NumberAttribute | TextAttribute;

export interface Group {
  name: string;
  /** 0 or 1 for each row. */
  members: Uint8Array;
}

/** Marks a vertex or piece of a mesh that stands for no row. */
export const NO_ROW = 0xffffffff;

export interface Table {
  rowCount: number;
  /** In file order. */
  attributes: Attribute[];
  groups: Group[];
  /** Columns that the window shows after `index` but the file stores as no attribute, such as a vertex's point. */
  context?: Attribute[];
  /**
   * The row behind each vertex of a mesh (points and vertices) or behind each piece (primitives).
   * Undefined when the mesh has nothing to do with this table.
   */
  rowsOfMesh?(mesh: number): Uint32Array | undefined;
  /** The one row that stands for a whole instance, such as a packed primitive. Its mesh then has no rows. */
  rowOfInstance?(instance: number): number | undefined;
  /** Where rows are in the model, x, y, z for each. Defaults to where their meshes put them. */
  locations?(): Float32Array | Float64Array;
  nodeOfRow?(row: number): NodeId | undefined;
}
