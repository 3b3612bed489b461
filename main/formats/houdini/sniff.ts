export function sniffHoudini(_bytes: Uint8Array): boolean {
  return false;
}
