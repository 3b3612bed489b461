export function sniffLawgs(_bytes: Uint8Array): boolean {
  return false;
}
