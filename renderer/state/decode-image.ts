import type { Image } from '../../shared/document/scene';

/** Scaled to the given size. Rejects if the data is damaged. */
export async function decodeImage(image: Image, resizeWidth: number, resizeHeight: number): Promise<ImageBitmap> {
  const { encoding, width, height } = image;
  const bytes = new Uint8ClampedArray(image.bytes.buffer as ArrayBuffer, image.bytes.byteOffset, image.bytes.length);
  const source = encoding === 'rgba' ? new ImageData(bytes, width, height) : new Blob([bytes]);
  const options = { resizeWidth, resizeHeight, resizeQuality: 'medium' } as const;
  return createImageBitmap(source, { ...options, premultiplyAlpha: 'premultiply', colorSpaceConversion: 'none' });
}
