/** Readers accept the header anywhere in the first 1024 bytes. */
export function sniffPdf(bytes: Uint8Array): boolean {
  return /%PDF-\d\.\d/.test(String.fromCharCode(...bytes.subarray(0, 1024 + 8)));
}
