import type { NodeId } from './outline';

/** A range of one stream. It counts bits, because PRC fields are not aligned to bytes. */
export interface Place {
  /** Index into `Source.streams`. */
  stream: number;
  startBit: number;
  /** Exclusive. */
  endBit: number;
}

/** The file itself, or something unpacked from it: an inflated section, a decoded text. */
export interface Stream {
  name: string;
  /** Text is UTF-8 and is shown as lines; anything else as hexadecimal. */
  isText: boolean;
  bytes(): Uint8Array;
}

/** The bytes behind a document. Places are worked out on demand, so that opening is no slower. */
export interface Source {
  streams: Stream[];
  /**
   * The deepest node whose place holds this bit. Where the bits stand for several nodes, such as a stored entity and
   * its placements, the one that is closest in the trees to `near`.
   */
  nodeAt(stream: number, bit: number, near?: NodeId): NodeId | undefined;
}

export function bytePlace(start: number, end: number, stream: number = 0): Place {
  return { stream, startBit: start * 8, endBit: end * 8 };
}
