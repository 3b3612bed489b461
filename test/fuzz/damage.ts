/** Damage that gets past checksums: what is compressed is inflated, mutated and compressed again. */
import { deflateSync, gzipSync, inflateSync } from 'node:zlib';
import { readContainer } from '../../main/formats/prc/container/container';
import { pdfWithModels } from '../fixtures/pdf';
import { compress, container, storedChunk } from '../fixtures/wrappers';
import { mutate } from '../support/mutations';
import { WAYS_TO_SAVE } from '../support/saved-text';

const NUMBERS = '0 -1 1 2 3 64 255 65536 2000000000 4294967296 -2147483648 0.5 1e-300 1e38 1e300 1e999 nan'.split(' ');
const TEXT_TOKENS = [...NUMBERS.map((number) => ` ${number} `), ...'[]{}()<>",:\'\n/', 'null', '[]', '""', 'true'];
const BINARY_TOKENS = ['\0', '\xff', '\x7f', '\x80', '\xff\xff', '\0\0\0\0', '\xff\xff\xff\xff', '\xff\xff\xff\x7f'];
BINARY_TOKENS.push('\x7f\xff\xff\xff', '\x7f\xc0\0\0', '\0\0\xc0\x7f', '\x7f\x80\0\0', '\0\0\x80\x7f', '\0\x01\0\0');

export const pick = (list, random) => list[Math.floor(random() * list.length)];

/** Larger items are picked more often, or with a negative `power` less often. */
export function pickBySize(list, sizeOf, power, random) {
  const weights = list.map((item) => sizeOf(item) ** power);
  let left = random() * weights.reduce((sum, weight) => sum + weight, 0);
  return list.find((_, index) => (left -= weights[index]) <= 0) ?? list[0];
}

/** Keeps the syntax whole, so that the damage reaches the code behind the parser. */
function replaceNumber(bytes, random) {
  const text = bytes.toString('latin1');
  const pattern = random() < 0.5 ? /(?<![\w.])-?\d+(?![\w.])/g : /(?<![\w.])-?\d[\d.e-]*/g;
  pattern.lastIndex = Math.floor(random() * text.length);
  const match = pattern.exec(text);
  if (!match) return bytes;
  return Buffer.from(text.slice(0, match.index) + pick(NUMBERS, random) + text.slice(pattern.lastIndex), 'latin1');
}

function damageBytes(bytes, random, isText) {
  let damaged = bytes;
  do {
    const isNumber = isText && random() < 0.5;
    damaged = isNumber ? replaceNumber(damaged, random) : mutate(damaged, random, isText ? TEXT_TOKENS : BINARY_TOKENS);
  } while (random() < 0.35);
  return damaged;
}

function damagePrc(bytes, random) {
  const { header, structures, modelFile } = readContainer(bytes);
  const sections = [modelFile, ...structures.flatMap((structure) => Object.values(structure.sections))];
  const { start, end } = pickBySize(sections, (span) => span.end - span.start, 0.5, random);
  const section = deflateSync(damageBytes(inflateSync(bytes.subarray(start, end)), random, false), { level: 1 });
  const file = Buffer.concat([bytes.subarray(0, start), section, bytes.subarray(end)]);
  for (const field of header.fields) {
    if (field.name.includes('offset') && field.value >= end)
      file.writeUInt32LE(field.value + section.length - (end - start), field.start);
  }
  return file;
}

/** The stream keeps its length if the new one fits, and so do all offsets after it. */
function damagePdfStream(bytes, random) {
  const text = bytes.toString('latin1');
  const starts = [...text.matchAll(/(?<!end)stream\r?\n(?=[xHh])/g)].map((match) => match.index + match[0].length);
  const start = pick(starts, random);
  const end = text.indexOf('endstream', start);
  const content = inflateSync(bytes.subarray(start, end));
  const isPrc = content.toString('latin1', 0, 3) === 'PRC';
  const stream = deflateSync(isPrc ? damagePrc(content, random) : damageBytes(content, random, true), { level: 9 });
  const padding = Buffer.alloc(Math.max(1, end - start - stream.length), '\n');
  return Buffer.concat([bytes.subarray(0, start), stream, padding, bytes.subarray(end)]);
}

function damageContent(family, bytes, random) {
  const isText = !/prc|binary/.test(family);
  try {
    if (family === 'prc' && random() < 0.9) return damagePrc(bytes, random);
    if (family === 'pdf' && random() < 0.5) return damagePdfStream(bytes, random);
  } catch {
    // The seed has no stream that inflates, as when it is encrypted: its plain bytes are damaged instead.
  }
  return damageBytes(bytes, random, isText);
}

const WRAPPERS = {
  gzip: (bytes) => gzipSync(bytes, { level: 1 }),
  compress: (bytes) => compress(bytes.subarray(0, 20_000)),
  blosc: (bytes) => container(storedChunk(bytes)),
};

/** A damaged file, and the encoding or wrapper that it was put in, if any. */
export async function damage(family, seed, random) {
  const bytes = damageContent(family, seed, random);
  const chance = random();
  if (family === 'prc' && chance < 0.03)
    return { bytes: await pdfWithModels([{ model: bytes }]), coat: 'inside a PDF' };
  if (/lawgs|bezierview|ascii| json/.test(family) && chance < 0.1) {
    return { bytes: pick(Object.values(WAYS_TO_SAVE), random)(bytes.toString('latin1')), coat: 'saved another way' };
  }
  if (chance < 0.9 || bytes.length === 0) return { bytes };
  const [coat, wrap] = pick(Object.entries(WRAPPERS), random);
  return { bytes: random() < 0.5 ? wrap(bytes) : damageBytes(wrap(bytes), random, false), coat };
}
