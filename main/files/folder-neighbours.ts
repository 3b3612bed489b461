import { readdirSync } from 'node:fs';
import path from 'node:path';

/** The endings of files that we open. A reader goes by content; these only guide lists and dialogs. */
export const EXTENSIONS = ['prc', 'pdf', 'geo', 'bgeo', 'hclassic', 'bhclassic', 'wgs', 'lawgs', 'bv'];
export const WRAPPER_EXTENSIONS = ['gz', 'sc', 'Z'];

export const KNOWN_ENDING = new RegExp(`\\.(${EXTENSIONS.join('|')})(\\.?(${WRAPPER_EXTENSIONS.join('|')}))?$`, 'i');
const NUMBERED_NAME = /^(.*?)(\d+)((?:\.[a-z]+)+)$/i;

function fileNamesBeside(file: string): string[] {
  try {
    const entries = readdirSync(path.dirname(file), { withFileTypes: true });
    return entries.filter((entry) => entry.isFile() || entry.isSymbolicLink()).map((entry) => entry.name);
  } catch {
    // A folder that cannot be listed has no neighbours to offer.
    return [];
  }
}

export interface Sequence {
  files: string[];
  frames: number[];
  position: number;
}

/**
 * Numbers also tell revisions, parts and extracts apart. Frames follow a dot, as Houdini writes them, or are padded
 * with zeros, or mostly rise in equal steps.
 */
function areFrames(stem: string, numbers: string[]): boolean {
  if (stem === '' || stem.endsWith('.') || numbers.some((digits) => /^0\d/.test(digits))) return true;
  const steps = numbers.slice(1).map((digits, at) => Number(digits) - Number(numbers[at]));
  const repeats = steps.filter((step, at) => step === steps[at - 1]).length;
  return repeats > 0 && 2 * repeats >= steps.length - 1;
}

/** The frames that differ from this one only in the number before the extension, in its order. */
export function findSequence(file: string): Sequence | undefined {
  const own = NUMBERED_NAME.exec(path.basename(file));
  if (!own) return undefined;
  const members = fileNamesBeside(file)
    .flatMap((name) => {
      const parts = NUMBERED_NAME.exec(name);
      return parts && parts[1] === own[1] && parts[3] === own[3]
        ? [{ name, digits: parts[2], frame: Number(parts[2]) }]
        : [];
    })
    .sort((a, b) => a.frame - b.frame);
  const position = members.findIndex(({ name }) => name === own[0]);
  const numbers = members.map(({ digits }) => digits);
  if (members.length < 2 || position < 0 || !areFrames(own[1], numbers)) return undefined;
  return {
    files: members.map(({ name }) => path.join(path.dirname(file), name)),
    frames: members.map(({ frame }) => frame),
    position,
  };
}

/** The next or previous file of a known kind in the folder, going round at the ends. */
export function neighbourOf(file: string, step: 1 | -1): string | undefined {
  const own = path.basename(file);
  const others = fileNamesBeside(file).filter((name) => name !== own && KNOWN_ENDING.test(name));
  if (others.length === 0) return undefined;
  const names = [...others, own].sort(new Intl.Collator(undefined, { numeric: true }).compare);
  return path.join(path.dirname(file), names[(names.indexOf(own) + step + names.length) % names.length]);
}
