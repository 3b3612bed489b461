import { cssColor, type Palette } from './drawing/palette';
import { HALT_REASON } from './drawing/resets';
import type { Viewer } from './viewer';

export interface CaptureOptions {
  width: number;
  height: number;
  transparent: boolean;
}

/** Chromium gives a WebGL canvas at most 33 million pixels. */
const STRIP_PIXELS = 2 ** 24;

/** A large picture is the view magnified, with lines and symbols to match, and not a view with more room. */
function magnification(viewer: Viewer, { width, height }: CaptureOptions): number {
  return Math.max(Math.min(width, height) / Math.min(viewer.size.width, viewer.size.height), 1);
}

function fillBackground(context: OffscreenCanvasRenderingContext2D, { sky, ground }: Palette): void {
  const { width, height } = context.canvas;
  const fade = context.createLinearGradient(0, 0, 0, height);
  fade.addColorStop(0, cssColor(sky));
  fade.addColorStop(1, cssColor(ground));
  context.fillStyle = fade;
  context.fillRect(0, 0, width, height);
}

/** Adds the model to the picture, a strip at a time. False if the driver cannot hold one. */
async function drawModel(viewer: Viewer, context: OffscreenCanvasRenderingContext2D, ratio: number): Promise<boolean> {
  const { width, height } = context.canvas;
  const size = { width: width / ratio, height: height / ratio };
  const rows = Math.floor(STRIP_PIXELS / width);
  for (let top = 0; top < height; top += rows) {
    const strip = { top: top / ratio, height: Math.min(rows, height - top) / ratio };
    if (!(await viewer.drawWhole(size, ratio, strip))) throw new Error('The view changed before it was finished.');
    if (!viewer.stage.isFullSize) return false;
    context.drawImage(viewer.stage.canvas, 0, top);
  }
  return true;
}

/** The view as a PNG. Throws an error whose message is fit for the user. */
export async function capture(viewer: Viewer, options: CaptureOptions): Promise<Uint8Array> {
  const { stage } = viewer;
  const { width, height } = options;
  await viewer.model?.pictures.decoded();
  if (viewer.isHalted) throw new Error(HALT_REASON);
  if (stage.isLost) throw new Error('The graphics driver is restarting. Try again in a moment.');

  const resets = viewer.resets.count;
  const expectNoReset = (): void => {
    if (stage.isLost || viewer.resets.count > resets)
      throw new Error('The graphics driver was reset while drawing; the model may be too large for it.');
  };
  const picture = new OffscreenCanvas(width, height);
  const context = picture.getContext('2d', { willReadFrequently: true });
  if (context && !options.transparent) fillBackground(context, stage.look.palette);
  try {
    if (!context || !(await drawModel(viewer, context, magnification(viewer, options)))) {
      expectNoReset();
      throw new Error(`A picture of ${width} × ${height} pixels is more than the graphics driver can draw.`);
    }
  } finally {
    viewer.invalidate();
  }
  const png = await (await picture.convertToBlob({ type: 'image/png' })).arrayBuffer();
  // A driver that fails leaves an empty canvas, and word of it comes only in a later task.
  expectNoReset();
  return new Uint8Array(png);
}
