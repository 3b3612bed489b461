/** The files that the fuzzer starts from, sorted into families by format and encoding. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { encodingOf } from '../../main/formats/houdini/sniff';
import { FORMATS } from '../../main/formats/registry';
import { unwrap } from '../../main/formats/wrappers/unwrap';
import { cached } from '../../shared/lazy';
import { EVERY_TYPE } from '../fixtures/bezier-text';
import { cubePrc, pdfWithModels } from '../fixtures/pdf';
import { compressedCan } from '../fixtures/prc-compressed-bodies';
import { exactFile } from '../fixtures/prc-exact-file';
import { brepBody, plainCan, shell } from '../fixtures/prc-plain-bodies';
import { CORPUS, hasCorpus, ROOT } from '../support/corpus';

const WIREFRAME = "'T'\n'A'\n1 2 2 1 30 0 0 3*0 1 2 3 2\n0,0,0, 2D0 0 0/\n0 1.5 0 2 1.5 0\nB\n2 1 2 7*0 3*1 0\n6*1\n";

function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(file) : [file];
  });
}

async function madeByCode() {
  return Object.entries({
    'every-type.bv': EVERY_TYPE,
    'free-format.wgs': WIREFRAME,
    'cube.prc': await cubePrc(),
    'cube.pdf': await pdfWithModels([{ model: await cubePrc() }]),
    'plain-can.prc': exactFile([brepBody(shell(plainCan(1, 2)))]),
    'compressed-can.prc': exactFile([compressedCan(1, 2)]),
  }).map(([name, content]) => ({ name, bytes: Buffer.from(content) }));
}

/** A map from family to `{ name, bytes }`. Wrappers are taken off; the fuzzer puts its own on. */
export async function seedFamilies(mostBytes) {
  const folders = [path.join(ROOT, 'samples'), path.join(ROOT, 'test/fixtures/files'), ...(hasCorpus ? [CORPUS] : [])];
  const files = folders
    .flatMap((folder) => filesUnder(folder).sort())
    .filter((file) => statSync(file).size <= mostBytes);
  const stored = files.map((file) => ({
    name: path.basename(file),
    bytes: Buffer.from(unwrap(readFileSync(file)).bytes),
  }));
  const families = new Map();
  for (const seed of [...(await madeByCode()), ...stored]) {
    const format = seed.bytes.length <= mostBytes && FORMATS.find(({ sniff }) => sniff(seed.bytes))?.name;
    if (format)
      cached(families, format === 'houdini' ? `houdini ${encodingOf(seed.bytes)}` : format, () => []).push(seed);
  }
  return families;
}
