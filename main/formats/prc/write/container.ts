/** The byte-aligned frame (clause 6) around one file structure. */
import { deflate } from 'pako';

/** The version that the standard describes, and that every reader knows. */
const VERSION = 8137;
const APPLICATION_ID = [0x53686170, 0x6573636f, 0x70650000, 1];
const SIGNATURE = Buffer.from('PRC');
const FILE_HEADER_BYTES = 107;
/** zlib's strategy that looks for no repeats. */
const HUFFMAN_ONLY = 2;

export interface StructureContent {
  id: number[];
  files: Uint8Array[];
  /** Globals, tree, tessellation, geometry and extra geometry, not yet compressed. */
  sections: Uint8Array[];
}

function words(values: number[]): Uint8Array {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes.writeUInt32LE(value, 4 * at));
  return bytes;
}

/** Packed bits repeat too little to repay a search through a large section. */
function compress(section: Uint8Array): Uint8Array {
  return deflate(section, section.length > 2 ** 20 ? { strategy: HUFFMAN_ONLY } : {});
}

export function writeContainer({ id, files, sections }: StructureContent, modelFile: Uint8Array): Uint8Array {
  const structureHeader = Buffer.concat([
    SIGNATURE,
    words([VERSION, VERSION, ...id, ...APPLICATION_ID, files.length]),
    ...files.flatMap((file) => [words([file.length]), file]),
  ]);
  const blocks = [structureHeader, ...[...sections, modelFile].map(compress)];
  const offsets = [FILE_HEADER_BYTES];
  for (const block of blocks) offsets.push(offsets[offsets.length - 1] + block.length);
  const description = [...id, 0, 1 + sections.length];
  const fileId = [...id].reverse();
  return Buffer.concat([
    SIGNATURE,
    words([VERSION, VERSION, ...fileId, ...APPLICATION_ID, 1, ...description, ...offsets, 0]),
    ...blocks,
  ]);
}
