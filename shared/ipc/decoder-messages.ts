import type { Remedy } from '../document/problem';
import type { Scene } from '../document/scene';
import type { NumberArray } from '../document/table';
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

/** A run of an array. The runs of one array follow each other. */
export interface ArrayPart {
  values: NumberArray;
  start: number;
  wholeLength: number;
}

/** Where an array belongs. `holder` is part of the event in the same message, and copying keeps it so. */
export interface ArraySlot {
  holder: Record<string | number, unknown>;
  key: string | number;
}

/** What crosses the port: an event; or its arrays, and then the rest of it with the slots of each array in turn. */
export type DecoderMessage =
  | DecoderEvent
  | { type: 'parcel'; parts: ArrayPart[] }
  | { type: 'parcelled'; event: DecoderEvent; slots: ArraySlot[][] };
