/** Loads the WebAssembly module that is compiled from ../wasm, and declares what it exports. */
import { ReadError } from '../../../../shared/document/problem';
import { MODULE_BASE64, MEMORY_PAGES } from './routines.generated';

/** Where an array or object lies in the module's memory; 0 for none. An array is preceded by its size in bytes. */
export type Address = number;

/** Each is described where it is written. A Boolean result is 0 or 1. */
// prettier-ignore
export interface Routines {
  beginSection(byteCount: number): Address;
  reset(): void;
  allocate(byteCount: number): Address;

  readHuffman(start: number, wordCount: number, bitCount: number, symbolBits: number): Address;
  readPlainSymbols(start: number, bytesEach: number, values: Address): void;
  readIntegers(start: number, end: number, widths: Address, values: Address): number;
  readIndices(start: number, end: number, widthChanges: Address, values: Address): number;
  readSizedUnsigneds(start: number, end: number, values: Address): number;
  countFaces(triangleFaces: Address): number;

  storedNormals(
    bits: Address, angles: Address, angleBits: number, isFacePlanar: Address, triangleFaces: Address,
    points: Address, vectors: Address, ofCorners: Address,
  ): Address;
  traverse(
    steps: Address, tolerance: number, origin: Address, edgeStatus: Address, isReference: Address, references: Address,
    normals: Address, points: Address, corners: Address, keepsOrder: Address,
  ): number;
  assignColors(values: Address, isOnFace: Address, triangleFaces: Address, keepsOrder: Address): Address;
  assignUvs(
    cornerBits: Address, references: Address, pairCount: number, isOnFace: Address,
    triangleFaces: Address, corners: Address, keepsOrder: Address, vertexCount: number,
  ): Address;

  creaseNormals(points: Address, triangles: Address, limit: number, normalIndices: Address): Address;
  weld(triangles: Address, pointCount: number, normals: Address, uvs: Address, colors: Address, faces: Address): Address;
  extraPointsOf(welding: Address): Address;
  gatherPositions(welding: Address, points: Address, extraPoints: Address): Address;
  gatherNormals(welding: Address, stored: Address, indices: Address, positions: Address): Address;
  gatherUvs(welding: Address, stored: Address, indices: Address): Address;
  gatherColors(welding: Address, cornerColors: Address): Address;
  measure(welding: Address, positions: Address): Address;
}

export interface Instance {
  routines: Routines;
  memory: WebAssembly.Memory;
}

export function damaged(reason: string): ReadError {
  return new ReadError(`A compressed mesh is damaged: ${reason}`);
}

export const MOST_MEMORY_GIB = MEMORY_PAGES.maximum / 2 ** 14;

/** The module traps in this way when it is refused memory, and never otherwise. */
export function isOutOfMemory(error: unknown): boolean {
  return error instanceof WebAssembly.RuntimeError && error.message.includes('unreachable');
}

let compiled: WebAssembly.Module | undefined;

export function instantiate(): Instance {
  compiled ??= new WebAssembly.Module(Buffer.from(MODULE_BASE64, 'base64'));
  // Only shared memory keeps its views when it grows.
  const memory = new WebAssembly.Memory({ ...MEMORY_PAGES, shared: true });
  const throwDamaged = (text: Address): never => {
    const bytes = Buffer.from(memory.buffer, text - 4);
    throw damaged(bytes.toString('utf16le', 4, 4 + bytes.readUInt32LE()));
  };
  const { exports } = new WebAssembly.Instance(compiled, { env: { memory }, host: { throwDamaged } });
  return { routines: exports as Routines, memory };
}
