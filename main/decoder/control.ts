/** Messages between the application and a decoder. Unlike a window's, these may name paths. */
import type { ExportOutcome, ExportRequest, OpenOptions } from '../../shared/ipc/app-contract';

export interface ExportOrder {
  type: 'export';
  request: Exclude<ExportRequest, { type: 'picture' }>;
  target: string;
  /** The existing files that the user has agreed to replace. */
  replaceable: string[];
  /** A busy decoder reads no messages, so the application cancels by creating this file. */
  cancelMarker: string;
}

export type Order =
  /** Comes with the port to the window. */
  | { type: 'open'; file: string; options: OpenOptions }
  | ExportOrder
  | { type: 'compare'; file: string; cancelMarker: string };

export type TaskOutcome = ExportOutcome | { type: 'exists'; file: string } | { type: 'compared' };

export type Report =
  | { type: 'opened'; problems: { severity: 'error' | 'warning'; message: string }[]; residentBytes: number }
  | { type: 'failed'; message: string }
  | { type: 'progress'; fraction: number }
  | { type: 'done'; outcome: TaskOutcome };
