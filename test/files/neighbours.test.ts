import { execFileSync } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { findSequence, neighbourOf } from '../../main/files/folder-neighbours';
import { readLinkedFile } from '../../main/files/linked-files';
import { temporaryFolder } from '../support/documents';

const folder = temporaryFolder();
const at = (name) => path.join(folder, name);
mkdirSync(at('parts'));
for (const name of [
  'fluid.0009.bgeo.sc',
  'fluid.0010.bgeo.sc',
  'fluid.0042.bgeo.sc',
  'fluid.0011.geo',
  'a2.PRC',
  'a10.wgs',
  'notes.txt',
  'parts/bolt.bgeo',
]) {
  writeFileSync(at(name), name);
}

it('finds the frames of a sequence in order', () => {
  expect(findSequence(at('fluid.0010.bgeo.sc'))).toMatchObject({ frames: [9, 10, 42], position: 1 });
  expect(findSequence(at('fluid.0011.geo'))).toBeUndefined();
});

it.each([
  ['smoke.#.bgeo', '7 31', true],
  ['wing_#.wgs', '007 031', true],
  ['frame#.geo', '8 9 10 11 13', true],
  ['step-#.bv', '10 20 30', true],
  ['manual.stream-#.prc', '14 90 359', false],
  ['bracket-v#.prc', '1 2', false],
])('takes %s with %s for frames: %s', (pattern, numbers, expected) => {
  const files = numbers.split(' ').map((number) => at(`parts/${pattern.replace('#', number)}`));
  for (const file of files) writeFileSync(file, '');
  expect(findSequence(files[0])?.files).toEqual(expected ? files : undefined);
});

it('steps through the known files of a folder, and round its ends', () => {
  expect(neighbourOf(at('a2.PRC'), 1)).toBe(at('a10.wgs'));
  expect(neighbourOf(at('a2.PRC'), -1)).toBe(at('fluid.0042.bgeo.sc'));
});

describe('a file that a document names', () => {
  const read = (name) => new TextDecoder().decode(readLinkedFile(folder, name));

  it.each([
    ['parts/bolt.bgeo', 'parts/bolt.bgeo'],
    ['$HIP/parts/bolt.bgeo', 'parts/bolt.bgeo'],
    ['C:\\projects\\elsewhere\\a10.wgs', 'a10.wgs'],
    [`/${at('parts/a10.wgs')}`, 'a10.wgs'],
  ])('is found for %s', (name, content) => expect(read(name)).toBe(content));

  it('is not followed onto a share', () => {
    // Read as a local path, this one would lead to the file.
    expect(() => read(`/${at('parts/bolt.bgeo')}`)).toThrow(/network share/);
  });

  it.skipIf(process.platform === 'win32')('is never a pipe, a device or a folder', () => {
    execFileSync('mkfifo', [at('pipe')]);
    symlinkSync('/dev/null', at('device'));
    for (const name of ['pipe', 'device', 'parts']) expect(() => read(name)).toThrow(/not an ordinary file/);
  });

  it('is reported when missing', () => expect(() => read('nothing.bgeo')).toThrow(/No file of that name/));
});
