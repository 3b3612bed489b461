export type Wrapper = 'gzip' | 'compress' | 'blosc';

/** Kept apart from the decompressors, so that they load only when a wrapper is met. */
export function wrapperOf(bytes: Uint8Array): Wrapper | undefined {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return 'gzip';
  if (bytes[0] === 0x1f && bytes[1] === 0x9d) return 'compress';
  // After "scf1" comes a 64-bit length, whose first byte is zero and so tells it from text.
  return String.fromCharCode(...bytes.subarray(0, 4)) === 'scf1' && !bytes[4] ? 'blosc' : undefined;
}
