import { ClampToEdgeWrapping, MirroredRepeatWrapping, RepeatWrapping, Texture as GpuTexture } from 'three';
import type { Image, Texture } from '../../../shared/document/scene';
import { cached, lazy } from '../../../shared/lazy';
import { decodeImage } from '../../state/decode-image';
import { longestSideWithin, type TextureBudget } from './texture-budget';

const WRAPPING = { repeat: RepeatWrapping, clamp: ClampToEdgeWrapping, mirror: MirroredRepeatWrapping };
const PNG_COLOR_TYPE = 25;

/** Whether any of the colours, of four bytes each, has an alpha below `opaque`. */
export function isAnyTranslucent(rgba: Uint8Array, opaque: number): boolean {
  for (let i = 3; i < rgba.length; i += 4) if (rgba[i] < opaque) return true;
  return false;
}

function mayHaveAlpha({ encoding, bytes }: Image): boolean {
  if (encoding === 'rgba') return isAnyTranslucent(bytes, 255);
  // Types 4 and 6 have an alpha channel; the others may list clear colours in a tRNS chunk.
  const header = new TextDecoder('latin1').decode(bytes.subarray(0, 4096));
  return encoding === 'png' && ((bytes[PNG_COLOR_TYPE] & 4) !== 0 || header.includes('tRNS'));
}

function whitePixel(): ImageData {
  return new ImageData(Uint8ClampedArray.of(255, 255, 255, 255), 1, 1);
}

export interface PictureListener {
  onDecoded(): void;
  onFailed(image: Image): void;
  onReduced(longestSide: number): void;
}

/** The textures of a scene's images, decoded on first use, and of canvases that the view has drawn. */
export class Pictures {
  private readonly textures = new Map<string, GpuTexture>();
  private readonly bitmaps = new Map<number, Promise<ImageBitmap | undefined>>();
  private readonly alphas = new Map<number, boolean>();
  private readonly canvases: HTMLCanvasElement[] = [];
  private unfilled = 0;
  /** A scene's images all arrive before anything that shows one. */
  private readonly longestSide = lazy(() =>
    longestSideWithin(
      this.budget(),
      this.images.map(({ width, height }) => [width, height]),
    ),
  );

  constructor(
    private readonly images: readonly Image[],
    private readonly budget: () => TextureBudget,
    private readonly listener: PictureListener,
  ) {}

  /** Returns a number for `Texture.image`. It is negative, to keep clear of the scene's. */
  addCanvas(canvas: HTMLCanvasElement): number {
    return -this.canvases.push(canvas);
  }

  hasAlpha(image: number): boolean {
    return image < 0 || cached(this.alphas, image, () => mayHaveAlpha(this.images[image]));
  }

  /** `onDecoded` is called when this ends. */
  get isDecoding(): boolean {
    return this.unfilled > 0;
  }

  /** White until its image is decoded. */
  texture({ image, wrapU, wrapV }: Texture): GpuTexture {
    return cached(this.textures, `${image} ${wrapU} ${wrapV}`, () => {
      const texture = new GpuTexture<TexImageSource>(image < 0 ? this.canvases[-image - 1] : whitePixel());
      Object.assign(texture, { wrapS: WRAPPING[wrapU], wrapT: WRAPPING[wrapV], flipY: false, anisotropy: 4 });
      Object.assign(texture, { premultiplyAlpha: true, needsUpdate: true });
      if (image >= 0) void this.fill(texture, image);
      return texture;
    });
  }

  private async fill(texture: GpuTexture, image: number): Promise<void> {
    this.unfilled++;
    const bitmap = await cached(this.bitmaps, image, () => this.decode(this.images[image]));
    if (bitmap) {
      // Storage on the GPU cannot change its size.
      texture.dispose();
      texture.image = bitmap;
      texture.needsUpdate = true;
    }
    if (--this.unfilled === 0) this.listener.onDecoded();
  }

  private async decode(image: Image): Promise<ImageBitmap | undefined> {
    const side = this.longestSide();
    try {
      const bitmap = await decodeImage(image, Math.min(image.width, side), Math.min(image.height, side));
      if (Math.max(image.width, image.height) > side) this.listener.onReduced(side);
      return bitmap;
    } catch {
      return void this.listener.onFailed(image);
    }
  }

  async decoded(): Promise<void> {
    await Promise.all(this.bitmaps.values());
  }

  dispose(): void {
    for (const texture of this.textures.values()) texture.dispose();
    for (const bitmap of this.bitmaps.values()) void bitmap.then((decoded) => decoded?.close());
  }
}
