export function sniffPdf(_bytes: Uint8Array): boolean {
  return false;
}
