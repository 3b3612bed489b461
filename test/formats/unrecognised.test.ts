import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { openText, refusalOf } from '../support/text-documents';

const binary = (text) => Buffer.from(text, 'latin1');
const palm = (type) => binary(`${'Memo'.padEnd(60, '\0')}${type}`.padEnd(100, '\0'));

it.each([
  ['a.geo', '// a square\nlc = 0.1;\nPoint(1) = {0, 0, 0, lc};\n', /a Gmsh script, not a Houdini/],
  ['a.geo', 'SetFactory("OpenCASCADE");\n', /Gmsh script/],
  ['a.geo', 'algebraic3d\nsolid main = sphere (0, 0, 0; 1);\n', /Netgen/],
  ['a.geo', 'lc = 1;\n', /not a Houdini geometry file: it begins with "lc = 1;"/],
  ['a.prc', palm('applmemo'), /Palm OS program/],
  ['a.prc', palm('BOOKMOBI'), /e-book/],
  ['a.u3d', binary('U3D\0\x18\0\0\0'), /U3D model/],
  ['a.bgeo', binary('PK\x03\x04\x14\0'), /zip archive; unpack it/],
  ['a.prc', 'ISO-10303-21;\nHEADER;\n', /STEP/],
  ['a.bv', 'version https://git-lfs.github.com/spec/v1\n', /Git LFS pointer/],
  ['a.wgs', '<!DOCTYPE html>\n<html>', /web page/],
  ['a.wgs', '   1\n Wing   0 0 2 2\n 0 1 0 1\n', /not in the LaWGS layout/],
  ['a.geo', 'PGEO', /cut off.*signature of a Houdini file/],
  ['a.prc', 'PR', /cut off.*signature of a PRC file/],
  ['a.bv', ' \n\n', /empty but for white space/],
  ['a.bv', binary('\x01\x02\xfe'), /begins with the bytes 01 02 FE/],
  ['a.bv', '7\n3 3\n0 0 0\n', /line 1: .*type 7/],
  ['A.WGS.gz', gzipSync("'T'\n'WING'\n1 2 two 0\n"), /line 3: Expected NPNT .*"two"/],
  ['table.txt', 'x y z\n1 2 3\n0 0 0\n1 1 1\n1 1 1\n1 1 1\n', /not a PRC, PDF.*"x y z"/],
])('says what %s really is (%#)', async (fileName, content, message) => {
  expect(await refusalOf(content, fileName)).toMatch(message);
});

const NETWORK = '1 2 2 0 0 0 0 0 0 0 1 1 1 0\n0 0 0 1 0 0 0 1 0 1 1 0\n';

it.each(['4 3 views of a wing', '3 1', 'Group 5 wing', '[draft] wing', 'PRC wing', 'scf1 wing', '2024'])(
  'takes a file with the title "%s" for LaWGS',
  async (title) => {
    expect((await openText(`${title}\nwing\n${NETWORK}`)).details.title).toBe(title);
  },
);

it('takes a patch whose line looks like a LaWGS header for BezierView', async () => {
  expect((await openText('group 1 a\n4 1 1 0 0 0 1 0 0 0 1 1 1 0\n', 'a.wgs')).format).toBe('bezierview');
});
