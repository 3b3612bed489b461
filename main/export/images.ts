import { encode } from 'fast-png';
import type { Image } from '../../shared/document/scene';

export interface ImageFile {
  bytes: Uint8Array;
  extension: 'png' | 'jpg';
  mimeType: string;
}

/** PNG and JPEG files pass unchanged; raw pixels become PNG. */
export function imageFile({ encoding, bytes, width, height }: Image): ImageFile {
  if (encoding === 'jpeg') return { bytes, extension: 'jpg', mimeType: 'image/jpeg' };
  const png = encoding === 'png' ? bytes : encode({ width, height, data: bytes, channels: 4, depth: 8 });
  return { bytes: png, extension: 'png', mimeType: 'image/png' };
}
