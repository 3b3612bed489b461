/** From the bytes of a picture (8.5.5) to an image of the scene. */
import { inflateSync } from 'node:zlib';
import { ReadError } from '../../../../shared/document/problem';
import type { Image } from '../../../../shared/document/scene';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';
import type { Picture } from '../entities/graphics';

type Pixels = Omit<Image, 'name'>;

/** By format (Table 94). */
const CHANNELS: Record<number, number | undefined> = { 2: 3, 3: 4, 4: 1, 5: 2 };

function pngHeader(bytes: Buffer): Pixels | undefined {
  if (bytes.length < 24 || bytes.toString('latin1', 0, 4) !== '\x89PNG') return undefined;
  if (bytes.lastIndexOf('IEND') < 0) throw new ReadError('its PNG data is cut off');
  return { encoding: 'png', bytes, width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
}

function jpegHeader(bytes: Buffer): Pixels | undefined {
  if (bytes[0] !== 0xff || bytes[1] !== 0xd8) return undefined;
  for (let at = 2; at + 9 <= bytes.length && bytes[at] === 0xff;) {
    const marker = bytes[at + 1];
    const startsFrame = marker >> 4 === 0xc && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
    if (startsFrame)
      return { encoding: 'jpeg', bytes, width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5) };
    at += marker === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  throw new ReadError('its JPEG data has no frame header');
}

/** The standard compresses the pixels, and may pad them; some writers store them as they are. */
function rawSamples(bytes: Uint8Array, size: number): Uint8Array {
  let samples = bytes;
  try {
    samples = inflateSync(bytes, { maxOutputLength: 2 * size + 1024 });
  } catch {
    if (bytes.length !== size) throw new ReadError('its pixels cannot be decompressed');
  }
  if (samples.length < size) throw new ReadError('it has fewer pixels than its width and height need');
  return samples;
}

/** Rows are stored from the bottom up, as OpenGL takes them. */
function rawPixels({ width, height }: Picture, bytes: Uint8Array, channels: number): Pixels {
  const samples = rawSamples(bytes, width * height * channels);
  const rgba = new Uint8Array(4 * width * height);
  const colorStep = channels >= 3 ? 1 : 0;
  for (let row = 0, from = 0; row < height; row++) {
    for (let x = 0, to = 4 * width * (height - 1 - row); x < width; x++, from += channels, to += 4) {
      rgba[to] = samples[from];
      rgba[to + 1] = samples[from + colorStep];
      rgba[to + 2] = samples[from + 2 * colorStep];
      rgba[to + 3] = channels % 2 === 0 ? samples[from + channels - 1] : 255;
    }
  }
  return { encoding: 'rgba', bytes: rgba, width, height };
}

/** Shared by the pictures of a file. The window decodes them, however small they are as stored. */
export class PictureBudget {
  private bytesLeft: number = LIMITS.expandedBytes;

  spend({ width, height }: Pick<Image, 'width' | 'height'>, stored: Uint8Array): void {
    if (width * height === 0) throw new ReadError('it has no width or no height');
    if (width * height > LIMITS.picturePixels) {
      throw new ReadError(`it has more than the limit of ${groupDigits(LIMITS.picturePixels)} pixels`);
    }
    const bytes = Math.max(4 * width * height, stored.length);
    if (bytes > this.bytesLeft) throw new ReadError('the pictures together expand beyond the limit of 2 GiB');
    this.bytesLeft -= bytes;
  }
}

/** Throws a ReadError whose message is the reason, as the end of a sentence. */
export function decodePicture(picture: Picture, file: Uint8Array, budget: PictureBudget): Pixels {
  const channels = CHANNELS[picture.format];
  if (channels !== undefined) {
    budget.spend(picture, file);
    return rawPixels(picture, file, channels);
  }
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const pixels = pngHeader(bytes) ?? jpegHeader(bytes);
  if (!pixels) throw new ReadError('its data is neither PNG nor JPEG');
  budget.spend(pixels, file);
  // A copy, so that sending the image to the window does not send the whole file.
  return { ...pixels, bytes: new Uint8Array(file) };
}
