import { clipboard, ClipboardItem, nativeImage, type NativeImage } from 'electron';

/** Current Electron has the web's clipboard interface in place of `writeImage`. */
export async function copyImage(png: Uint8Array): Promise<void> {
  const older = clipboard as { writeImage?(image: NativeImage): void };
  if (older.writeImage) return older.writeImage(nativeImage.createFromBuffer(Buffer.from(png)));
  await clipboard.write([new ClipboardItem({ 'image/png': new Blob([png], { type: 'image/png' }) })]);
}
