import type { Document } from './document/document';
import type { Instance, Matrix } from './document/scene';

export type ExportUnit = 'mm' | 'cm' | 'm' | 'in';

export interface ExportOptions {
  scope: 'all' | 'visible' | 'selection';
  /** The text form of a format that has two. */
  text?: boolean;
  /** Without them coordinates stay as they are, unless the format fixes them. */
  unit?: ExportUnit;
  up?: 'y' | 'z';
  /** For exact surfaces, in model units. */
  deviation?: number;
}

/** An instance that is to be written. */
export interface Placement {
  /** Its index in `Scene.instances`. */
  index: number;
  instance: Instance;
  /** The instance's matrix followed by the job's `conversion`. */
  matrix: Matrix;
  /** The elements to write, in rising order; without them, all. */
  elements?: Uint32Array;
}

/** A file being written. Nothing appears under its name until the whole export has succeeded. */
export interface Sink {
  /** The bytes are consumed before this returns, so a buffer can be used again. */
  write(chunk: Uint8Array | string): void;
}

/** What a writer is asked to write. */
export interface ExportSubject {
  document: Document;
  options: ExportOptions;
  placements: Placement[];
  /** Nothing is left out, so a writer may keep what no instance draws. */
  isWhole: boolean;
  /** The change of unit and up axis; the identity where there is none. */
  conversion: Matrix;
  /** Millimetres per unit and the up axis after `conversion`. */
  unit: number | null;
  upAxis: 'y' | 'z';
}

export interface ExportJob extends ExportSubject {
  /** The output's name without its folder. */
  fileName: string;
  output: Sink;
  /** Opens a file beside the output, named after it plus `suffix`, such as ".mtl" or "-1.png". */
  openSideFile(suffix: string): { name: string; sink: Sink };
  /** Reports a loss that `Writer.losses` could not foresee. */
  warn(message: string): void;
  /** Call often: it throws when the export has been cancelled. */
  progress(fraction: number): void;
}

export interface Writer {
  /** Why this format cannot hold the subject, if so. */
  obstacle(subject: ExportSubject): string | undefined;
  /** What the output will lack, one sentence each. */
  losses(subject: ExportSubject): string[];
  write(job: ExportJob): void | Promise<void>;
}

/** A format as the export dialog shows it for one subject. */
export interface ExportChoice {
  id: string;
  label: string;
  extension: string;
  hasTextForm: boolean;
  /** Unit and up axis are not the user's to choose. */
  fixesAxes: boolean;
  obstacle?: string;
  losses: string[];
}
