import { captureView } from '../viewport/view-api';
import { bridge } from './bridge';
import { exportFile } from './exporting';
import { notices } from './notices.svelte';

type PictureOptions = Parameters<typeof captureView>[0];

async function capture(options: PictureOptions): Promise<Uint8Array | undefined> {
  try {
    return await captureView(options);
  } catch (error) {
    notices.show('The picture could not be made.', 'warning', [(error as Error).message]);
  }
}

export async function exportPicture(options: PictureOptions): Promise<void> {
  const png = await capture(options);
  if (png) await exportFile({ type: 'picture', png });
}

export async function copyPicture(options: PictureOptions): Promise<void> {
  const png = await capture(options);
  if (!png) return;
  await bridge.call('copyImage', png);
  notices.show('Copied the picture');
}
