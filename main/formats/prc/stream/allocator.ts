/** Gives arrays that the caller fills. */
export interface Allocator {
  uint8(length: number): Uint8Array;
  uint32(length: number): Uint32Array;
  float64(length: number): Float64Array;
}

/** Ordinary arrays, which can be kept. */
export const FRESH_MEMORY: Allocator = {
  uint8: (length) => new Uint8Array(length),
  uint32: (length) => new Uint32Array(length),
  float64: (length) => new Float64Array(length),
};
