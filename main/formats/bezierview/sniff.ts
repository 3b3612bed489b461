export function sniffBezierView(_bytes: Uint8Array): boolean {
  return false;
}
