/** The one stored model behind classic and modern files. */
import type { NumberArray } from '../../../../shared/document/table';
import { PrimitiveList } from './primitives';

export const ATTRIBUTE_CLASSES = ['point', 'vertex', 'primitive', 'detail'] as const;
export type AttributeClass = (typeof ATTRIBUTE_CLASSES)[number];

export const GROUP_CLASSES = ['point', 'vertex', 'primitive', 'edge'] as const;
export type GroupClass = (typeof GROUP_CLASSES)[number];

export type Reals = Float32Array | Float64Array;

/** Bytes of the file, with the end excluded. */
export type Span = [start: number, end: number];

interface AttributeBase {
  name: string;
  /** Components for each element; for arrays, for each item. */
  size: number;
  /** The type in the file's own word, such as "float", "index" or "fpreal32". */
  storage: string;
  /** What the values mean, such as "normal", "color" or "indexpair". */
  qualifier?: string;
  span?: Span;
  /** Whatever else the file says about the attribute, as name and value. */
  notes?: [string, string][];
}

export interface NumericAttribute extends AttributeBase {
  type: 'numeric';
  values: NumberArray;
  defaults: number[];
  exactIntegers?: BigInt64Array;
}

/** Positions in a table, with -1 for none. A dictionary is kept as its JSON text. */
export interface TableAttribute extends AttributeBase {
  type: 'string' | 'dict';
  strings: string[];
  values: Int32Array;
  /** Only the classic fixed-length string has any. */
  defaults?: string[];
}

/** Element i owns the values from `starts[i]` up to `starts[i + 1]`, which index `strings` if there are any. */
export interface ArrayAttribute extends AttributeBase {
  type: 'array' | 'stringarray' | 'dictarray';
  starts: Uint32Array;
  values: NumberArray;
  strings?: string[];
}

export type StoredAttribute = NumericAttribute | TableAttribute | ArrayAttribute;

export interface StoredGroup {
  name: string;
  /** 0 or 1 for each element. Empty for an edge group. */
  members: Uint8Array;
  /** For an ordered group, the members in their order. */
  order?: Uint32Array;
  /** Beside `order`: which profile of the primitive is meant, or -1. */
  profiles?: Int32Array;
  /** For an edge group, pairs of point numbers. */
  edges?: Uint32Array;
  span?: Span;
}

export interface ParticleSettings {
  type: string;
  size: number;
  blurTime: number;
  hasMotionBlur: boolean;
  hasSphereNormals: boolean;
  isVirtual: boolean;
}

/** A stretch of the file, for the File tree. */
export interface Section {
  name: string;
  span: Span;
  summary?: string;
  fields?: [string, string][];
  children?: Section[];
}

/** A start and an end for each point and each primitive; both are 0 where it has no bytes of its own. */
export interface ElementSpans {
  point: Uint32Array;
  primitive: Uint32Array;
}

export class Geometry {
  /** "V5" for a classic file, the version of Houdini for a modern one. */
  version: string = '';
  isClassic: boolean = false;
  /** x, y, z, not multiplied by the weight. */
  positions: Reals = new Float32Array(0);
  /** Absent where all are 1. */
  weights?: Reals;
  /** The point of each vertex. It may be out of range, and its primitive is then marked as broken. */
  vertexPoints: Uint32Array = new Uint32Array(0);
  primitives: PrimitiveList = new PrimitiveList();
  /** In file order. Only modern files list P, whose values are then `positions`. */
  attributes: Record<AttributeClass, StoredAttribute[]> = { point: [], vertex: [], primitive: [], detail: [] };
  groups: Record<GroupClass, StoredGroup[]> = { point: [], vertex: [], primitive: [], edge: [] };
  particles?: ParticleSettings;
  /** What the writer said about the file: software, date and the like. */
  info: [string, string][] = [];
  sections: Section[] = [];
  /** Recorded only when asked for. */
  spans?: ElementSpans;

  get pointCount(): number {
    return this.positions.length / 3;
  }

  count(owner: AttributeClass): number {
    if (owner === 'point') return this.pointCount;
    if (owner === 'vertex') return this.vertexPoints.length;
    return owner === 'primitive' ? this.primitives.count : 1;
  }

  numeric(owner: AttributeClass, name: string, minSize: number = 1): NumericAttribute | undefined {
    const found = this.attributes[owner].find((attribute) => attribute.name === name);
    return found?.type === 'numeric' && found.size >= minSize ? found : undefined;
  }

  /** The value of a string attribute, unless it is empty. */
  string(owner: AttributeClass, name: string, element: number): string | undefined {
    const found = this.attributes[owner].find((attribute) => attribute.name === name);
    return (found?.type === 'string' && found.strings[found.values[element * found.size]]) || undefined;
  }

  /** The point of a primitive's first vertex. */
  anchorOf(primitive: number): number {
    return this.vertexPoints[this.primitives.verticesOf(primitive)[0]];
  }
}

export function groupSize({ members, edges }: StoredGroup): number {
  if (edges) return edges.length / 2;
  let size = 0;
  for (let i = 0; i < members.length; i++) size += members[i];
  return size;
}

export function unlessAllOne(weights: Reals): Reals | undefined {
  for (let i = 0; i < weights.length; i++) if (weights[i] !== 1) return weights;
  return undefined;
}
