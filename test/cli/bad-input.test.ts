import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { ROOT } from '../support/corpus';

const folder = mkdtempSync(path.join(tmpdir(), 'shapescope-test-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const TWO_BILLION = 2_000_000_000;
const classicText = `PGEOMETRY V5\nNPoints ${TWO_BILLION} NPrims 0\nNPointGroups 0 NPrimGroups 0\nNPointAttrib 0 NVertexAttrib 0 NPrimAttrib 0 NAttrib 0\n0 0 0 1\n`;
const classicBinary = Buffer.concat([
  Buffer.from('BgeoV'),
  Buffer.from(Uint32Array.of(5, TWO_BILLION, ...Array(12).fill(0)).buffer).swap32(),
]);
const network = (points) => `'T'\n'A'\n1 2 1000000000 0 0 0 0 0 0 0 1 1 1 0\n${points}\n`;

it.each([
  ['an empty file', 'empty.bgeo', '', /empty/],
  ['two billion points in classic text', 'points.geo', classicText, /2,?000,?000,?000/],
  ['two billion points in classic binary', 'points.bgeo', classicBinary, /2,?000,?000,?000/],
  [
    'two billion points in JSON',
    'points.geo',
    `["fileversion","19.5","pointcount",${TWO_BILLION},"vertexcount",0,"primitivecount",0]`,
    /2,?000,?000,?000/,
  ],
  ['two billion points in LaWGS', 'points.wgs', network('0 0 0'), /cut off.*1,000,000,000 points/],
  ['two billion vertices in BezierView', 'points.bv', `1\n${TWO_BILLION} 1\n0 0 0\n`, /cut off.*2,000,000,000/],
  ['a million opening brackets', 'brackets.geo', '['.repeat(1e6), /limit of 256/],
  ['a million opening brackets in binary', 'brackets.bgeo', `\x7fNSJb${'['.repeat(1e6)}`, /limit of 256/],
  ['a repeat count of two billion', 'repeat.wgs', network(`${TWO_BILLION}*0.0`), /repeat count.*limit of/],
  ['a patch of degree 100,000', 'degree.bv', '4\n100000\n0 0 0\n', /100,000.*limit of 64/],
  [
    'a compression bomb',
    'bomb.bgeo.gz',
    gzipSync(Buffer.concat(Array(4096).fill(gzipSync(Buffer.alloc(2 ** 20))))),
    /expands beyond the limit/,
  ],
])('refuses %s in plain words, within a heap of 512 MB', (_, name, content, message) => {
  const file = path.join(folder, name);
  writeFileSync(file, content);
  const args = ['--max-old-space-size=512', path.join(ROOT, 'dist/main/cli.cjs'), 'info', '--json', file];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 120_000 });
  expect([status, JSON.parse(stdout)]).toEqual([1, { file, error: expect.stringMatching(message) }]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
