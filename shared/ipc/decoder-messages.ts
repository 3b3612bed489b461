import type { Remedy } from '../document/problem';
import type { Scene } from '../document/scene';
import type { Comparison, DocumentSummary, InputOf, RequestName } from './decoder-requests';

/** From a window to its decoder, over their own port. */
export type DecoderCall = { [Name in RequestName]: { id: number; name: Name; input: InputOf<Name> } }[RequestName];

/** From a decoder to its window. */
export type DecoderEvent =
  | { type: 'progress'; stage: string; fraction: number }
  /** Entries to append to the lists of the window's copy of the scene. */
  | { type: 'scene'; added: Scene; upAxis: 'y' | 'z' }
  /** The scene is complete, and calls are answered from now on. */
  | { type: 'opened'; summary: DocumentSummary }
  | { type: 'failed'; message: string; where: string; remedy?: Remedy }
  /** The other file's visible triangles come in this model's coordinates, nine numbers each. */
  | { type: 'compared'; fileName: string; comparison: Comparison; triangles: Float64Array }
  | { type: 'answer'; id: number; output: unknown }
  | { type: 'refusal'; id: number; message: string };
