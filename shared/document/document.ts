import type { ExactShapes } from './exact';
import type { Outline } from './outline';
import type { Problem } from './problem';
import type { Scene } from './scene';
import type { Source } from './source';
import type { Table, TableName } from './table';

export type FormatName = 'prc' | 'pdf' | 'houdini' | 'lawgs' | 'bezierview';

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json | undefined };

/** One of several models in a container, numbered from 1 in this order. */
export interface ModelChoice {
  kind: string;
  page: number;
  bytes: number;
  supported: boolean;
}

/** The neutral model between every reader and every consumer. It stays in the process that read it. */
export interface Document {
  format: FormatName;
  /** Format, version and encoding in a few words, such as "Houdini classic V5, binary". */
  description: string;
  /** Millimetres per model unit, or null where the file does not vouch for one. */
  unit: number | null;
  upAxis: 'y' | 'z';
  /** The format's own figures, printed by `info`. */
  details: { [key: string]: Json | undefined };
  problems: Problem[];
  scene: Scene;
  outline: Outline;
  source: Source;
  /** The tables that this file has. Each is built on first use and then kept. */
  tables: Partial<Record<TableName, () => Table>>;
  /**
   * What the tables hold, where that is not just stored points and what follows from them: the file's own attributes
   * and groups, which meshes carry only in part, or nothing but the scene's meshes over again.
   */
  tablesHold?: 'attributes' | 'meshes';
  exact?: ExactShapes;
  /** How the users of this format expect to see it first. */
  preferredStyle?: 'shaded' | 'edges' | 'wireframe' | 'hidden-line';
  /** Set when the file is a container of models. */
  models?: { choices: ModelChoice[]; opened: number };
  /**
   * Everything that is wrong with the file as an instance of its format: `problems`, at the severity
   * that a check gives them, and breaches too costly to look for on opening. Defaults to `problems`.
   */
  checkFormat?(): Problem[];
  /** The reader's own parse, for the writer of the same format, which recognises it by `instanceof`. */
  stored?: object;
}

/** What a reader is told besides the bytes. */
export interface ReadOptions {
  /** The file's name without its folder. It names the root node and never decides the format. */
  fileName: string;
  /** The compression that was removed before reading, outermost first. */
  wrappers?: string[];
  /** Which model of a container, from 1. */
  model?: number;
  password?: string;
  /** Mesh exact geometry even where a mesh is stored. */
  remesh?: boolean;
  /** How far a mesh may stray from a curved surface, in model units. */
  deviation?: number;
  /** Reads a file that this one names. Throws a ReadError that says why it cannot or will not. */
  readLinkedFile?(path: string): Uint8Array;
  /** Cheap to call often. `fraction` runs from 0 to 1 within a stage. */
  onProgress?(stage: string, fraction: number): void;
  /** Offers the scene while it is being built, so that it is drawn in pieces. See `Scene`. */
  onSceneGrowth?(scene: Scene, upAxis: 'y' | 'z'): void;
}
