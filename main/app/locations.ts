import { readdirSync } from 'node:fs';
import path from 'node:path';
import type { FileEntry } from '../../shared/ipc/app-contract';

const DIST = path.dirname(__dirname);

export const DECODER_SCRIPT = path.join(DIST, 'main/decoder.cjs');
export const PRELOAD_SCRIPT = path.join(DIST, 'preload/preload.cjs');
export const PAGE_FOLDER = path.join(DIST, 'renderer');
export const PAGE = path.join(PAGE_FOLDER, 'index.html');
export const ICON = path.join(DIST, 'icon.png');

/** A package keeps the samples outside its archive, where they can be watched and shown in a folder. */
const SAMPLE_FOLDER = path.join(DIST, 'samples').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');

const SAMPLE_FORMATS: [RegExp, string][] = [
  [/\.prc$/, 'PRC'],
  [/\.pdf$/, '3D PDF'],
  [/\.b?geo$/, 'Houdini'],
  [/\.wgs$/, 'LaWGS'],
  [/\.bv$/, 'BezierView'],
];

export function listSamples(): (FileEntry & { file: string })[] {
  const names = readdirSync(SAMPLE_FOLDER);
  return SAMPLE_FORMATS.flatMap(([ending, detail]) =>
    names.filter((name) => ending.test(name)).map((name) => ({ name, detail, file: path.join(SAMPLE_FOLDER, name) })),
  );
}
