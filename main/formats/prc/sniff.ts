/** "PRC", then a version number, whose upper bytes are zero and so tell it from text. */
export function sniffPrc(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x52 && bytes[2] === 0x43 && !bytes[6];
}
