export function sniffPrc(_bytes: Uint8Array): boolean {
  return false;
}
