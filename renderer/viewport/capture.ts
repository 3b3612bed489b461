import { cssColor } from './drawing/palette';
import { HALT_REASON } from './drawing/resets';
import type { Viewer } from './viewer';

export interface CaptureOptions {
  width: number;
  height: number;
  transparent: boolean;
}

/** A large picture is the view magnified, with lines and symbols to match, and not a view with more room. */
function magnification(viewer: Viewer, { width, height }: CaptureOptions): number {
  return Math.max(Math.min(width, height) / Math.min(viewer.size.width, viewer.size.height), 1);
}

/** The view as a PNG. Throws an error whose message is fit for the user. */
export async function capture(viewer: Viewer, options: CaptureOptions): Promise<Uint8Array> {
  const { stage } = viewer;
  const { width, height } = options;
  await viewer.model?.pictures.decoded();
  if (viewer.isHalted) throw new Error(HALT_REASON);
  if (stage.isLost) throw new Error('The graphics driver is restarting. Try again in a moment.');

  const resets = viewer.resets.count;
  const ratio = magnification(viewer, options);
  const size = { width: width / ratio, height: height / ratio };
  const picture = new OffscreenCanvas(width, height);
  const context = picture.getContext('2d', { willReadFrequently: true });
  try {
    if (!(await viewer.drawWhole(size, ratio))) throw new Error('The view changed before it was finished.');
    if (!context || !stage.isFullSize)
      throw new Error(`A picture of ${width} × ${height} pixels is more than the graphics driver can draw.`);
    if (!options.transparent) {
      const fade = context.createLinearGradient(0, 0, 0, height);
      fade.addColorStop(0, cssColor(stage.look.palette.sky));
      fade.addColorStop(1, cssColor(stage.look.palette.ground));
      context.fillStyle = fade;
      context.fillRect(0, 0, width, height);
    }
    context.drawImage(stage.canvas, 0, 0);
  } finally {
    viewer.invalidate();
  }
  const png = await (await picture.convertToBlob({ type: 'image/png' })).arrayBuffer();
  // A driver that fails leaves an empty canvas, and word of it comes only in a later task.
  if (stage.isLost || viewer.resets.count > resets)
    throw new Error('The graphics driver was reset while drawing; the model may be too large for it.');
  return new Uint8Array(png);
}
