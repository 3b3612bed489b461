import type { Document } from '../document/document';
import type { CurveForm, SurfaceForm } from '../document/exact';
import type { Footprint, NodeIcon, NodeId, OutlineNode, PropertyGroup } from '../document/outline';
import type { Problem } from '../document/problem';
import type { Bounds, Vec3 } from '../document/scene';
import type { Place } from '../document/source';
import type { NumberAttribute, TableName } from '../document/table';
import type { ExportChoice, ExportOptions } from '../export';

/** What the window knows of a document without asking. */
export interface DocumentSummary extends Pick<
  Document,
  'format' | 'description' | 'unit' | 'upAxis' | 'problems' | 'models' | 'preferredStyle'
> {
  triangles: number;
  area: number;
  bounds: Bounds | null;
  roots: { model: NodeRow; file: NodeRow };
  tables: TableName[];
  streams: { name: string; isText: boolean }[];
  hasExactShapes: boolean;
  milliseconds: number;
}

export interface NodeRow extends Pick<OutlineNode, 'summary' | 'tableLink' | 'view'> {
  id: NodeId;
  name: string;
  kind: string;
  icon: NodeIcon;
  childCount: number;
  /** The node stands for something in the view, so it has a visibility switch. */
  isDrawn: boolean;
}

export interface NodeDetails {
  row: NodeRow;
  /** Begins with the measured figures, where the node is drawn. */
  groups: PropertyGroup[];
  place?: Place;
}

/** A point on the model. `piece` numbers the triangles, segments or points of the instance's mesh. */
export interface Hit {
  instance: number;
  piece: number;
  /** In model coordinates, before any explosion or view moves the instance. */
  point: Vec3;
}

export interface ColumnInfo {
  /** As in the CSV header: "index", "P.x", "Cd[0]", "group:top". */
  name: string;
  isNumeric: boolean;
}

export interface TableInfo {
  rowCount: number;
  columns: ColumnInfo[];
  attributes: { name: string; size: number; isNumeric: boolean; meaning?: NumberAttribute['meaning'] }[];
  groups: string[];
}

/** Which rows a table shows, and in what order. */
export interface TableQuery {
  table: TableName;
  sort?: { column: string; descending: boolean };
  /** Comparisons such as `Cd[0] > 0.5`, joined by `and`. */
  filter?: string;
  group?: string;
}

export interface TablePage {
  /** How many rows pass the query. */
  total: number;
  rows: { row: number; cells: string[] }[];
}

export interface ColumnStatistics {
  count: number;
  notFinite: number;
  /** Of the finite values. */
  min: number;
  max: number;
  mean: number;
  histogram: number[];
}

export type CurvatureKind = 'gaussian' | 'mean' | 'minimum' | 'maximum';

export type FieldSource =
  /** A column's name, or an attribute's for its length. Text is numbered by distinct value. */
  | { type: 'attribute'; table: TableName; name: string }
  | { type: 'curvature'; kind: CurvatureKind }
  /** To the file that this one is being compared with. */
  | { type: 'distance' };

/** Numbers to colour the model by; NaN where there is none. */
export interface Field {
  /** With `instance`, the values hold for that placement of the mesh only. */
  meshes: { mesh: number; instance?: number; per: 'vertex' | 'piece'; values: Float32Array }[];
  min: number;
  max: number;
  /** A range that a few outliers do not dominate. */
  suggested: [number, number];
  /** For text, what 0, 1, 2 and so on stand for. */
  categories?: string[];
}

/** An exact surface at one point, in model coordinates. */
export interface SurfaceReading {
  position: Vec3;
  parameters: [number, number];
  normal: Vec3;
  curvature: Record<CurvatureKind, number>;
}

/** A form with no control points, placed in the model. */
export type AnalyticForm = Exclude<CurveForm | SurfaceForm, { type: 'spline' | 'bezier-triangle' }>;

/** The largest mismatches along a border that two patches share. */
export interface Joint {
  nodes: [NodeId, NodeId];
  names: [string, string];
  gap: number;
  angleDegrees: number;
  curvatureJump: number;
  segments: Float64Array;
}

export interface Measures {
  triangles: number;
  area: number;
  length: number;
  /** Null unless every part is closed. */
  volume: number | null;
  centroid: Vec3 | null;
  bounds: Bounds | null;
  /** Taken from exact surfaces and curves, not from their triangles. */
  isExact: boolean;
}

export interface SearchHit {
  row: NodeRow;
  /** The names of its ancestors. */
  path: string;
  /** What matched, where that is not the name. */
  match?: string;
}

export interface PartsList {
  attributeNames: string[];
  parts: { name: string; quantity: number; nodes: NodeId[]; attributes: string[] }[];
}

/** A run of a stream's bytes, or of its lines. */
export type StreamPage =
  | { type: 'bytes'; total: number; first: number; bytes: Uint8Array }
  | { type: 'lines'; total: number; first: number; lines: { start: number; end: number; text: string }[] };

export interface Difference {
  change: 'added' | 'removed' | 'changed';
  what: string;
  where: string;
  amount: number | null;
  /** Where the window can show it, in the first model. */
  site?: DifferenceSite;
}

export type DifferenceSite = { node?: NodeId; point?: Vec3 } | { table: TableName; row: number };

export interface Comparison {
  same: boolean;
  maxDistance: number;
  differences: Difference[];
}

/** What to export. The window supplies `chosen` for the scopes that only it knows. */
export interface ExportScope {
  options: ExportOptions;
  chosen?: Footprint;
}

type Request<Input, Output> = { input: Input; output: Output };
type Nothing = Record<string, never>;

/** Everything that a window can ask of its document. None of it names a path. */
export interface DecoderRequests {
  children: Request<{ node: NodeId; first: number; count: number }, NodeRow[]>;
  /** The rows from the root down to the node; empty if there is no such node. */
  lineage: Request<{ node: NodeId }, NodeRow[]>;
  details: Request<{ node: NodeId }, NodeDetails>;
  footprint: Request<{ nodes: NodeId[] }, { own: Footprint; related: Footprint }>;
  identify: Request<Hit, { node: NodeId; rows: Partial<Record<TableName, number>> }>;

  tableInfo: Request<{ table: TableName }, TableInfo>;
  tablePage: Request<{ query: TableQuery; columns: string[]; first: number; count: number }, TablePage>;
  /** Where a row stands under a query, or -1. */
  tablePosition: Request<{ query: TableQuery; row: number }, number>;
  tableStatistics: Request<{ query: TableQuery; column: string }, ColumnStatistics>;
  /** Tab-separated, with a header, guarded for spreadsheets. */
  tableText: Request<{ table: TableName; columns: string[]; rows: number[] }, string>;
  rowFootprint: Request<{ table: TableName; rows: number[] }, { footprint: Footprint; nodes: NodeId[] }>;

  field: Request<FieldSource, Field>;
  /** At most `limit` arrows, spread evenly over the rows. */
  arrows: Request<
    { table: TableName; name: string; limit: number },
    { origins: Float64Array; vectors: Float32Array; total: number }
  >;
  /** The rows nearest to a position, for showing their numbers. */
  nearbyRows: Request<{ table: TableName; point: Vec3; limit: number }, { row: number; position: Vec3 }[]>;
  /** Control nets and hulls in model coordinates, for each instance that has any. */
  controlNets: Request<Nothing, { instance: number; segments: Float64Array; points: Float64Array }[]>;

  surfaceReading: Request<Hit, SurfaceReading | null>;
  /** The exact shape of the element under a hit, and the length of a curve. */
  exactForm: Request<Hit, { form: AnalyticForm; length?: number } | null>;
  continuity: Request<Nothing, Joint[]>;
  measure: Request<{ nodes: NodeId[] }, Measures>;

  /** `nodes` holds every hit; `hits` describes the first `limit`. */
  search: Request<{ text: string; limit: number }, { hits: SearchHit[]; nodes: NodeId[] }>;
  partsList: Request<Nothing, PartsList>;
  streamPage: Request<{ stream: number; first: number; count: number }, StreamPage>;
  /** The line of a text stream that holds a byte, from 0. */
  lineOfByte: Request<{ stream: number; byte: number }, number>;
  nodeAtBit: Request<{ stream: number; bit: number; selected?: NodeId }, NodeId | null>;
  check: Request<Nothing, Problem[]>;
  exportChoices: Request<ExportScope, ExportChoice[]>;
}

export type RequestName = keyof DecoderRequests;
export type InputOf<Name extends RequestName> = DecoderRequests[Name]['input'];
export type OutputOf<Name extends RequestName> = DecoderRequests[Name]['output'];
