import { linkSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import { FileExists, writeStaged } from '../../main/files/staged-files';
import { temporaryFolder } from '../support/documents';

const root = temporaryFolder();
const ANY = { mayReplace: () => true };
let folder;
const at = (name) => path.join(folder, name);
const contents = () => Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(at(name), 'utf8')]));

beforeEach(() => {
  folder = mkdtempSync(path.join(root, 'case-'));
  writeFileSync(at('a.obj'), 'old model');
  writeFileSync(at('a.mtl'), 'old materials');
});

it('writes small and large chunks in order', async () => {
  const chunks = ['é'.repeat(50_000), 'x', new Uint8Array(300_000).fill(65), 'é'.repeat(200_000), Uint8Array.of(66)];
  await writeStaged(ANY, (open) => {
    const sink = open(at('a.obj'));
    for (const chunk of chunks) sink.write(chunk);
  });
  expect(contents()).toEqual({
    'a.obj': chunks.map((chunk) => Buffer.from(chunk).toString()).join(''),
    'a.mtl': 'old materials',
  });
});

it('leaves earlier files whole, and no partial one, when writing fails', async () => {
  const writing = writeStaged(ANY, (open) => {
    for (const name of ['a.obj', 'a.mtl', 'a-1.png']) open(at(name)).write('new'.repeat(200_000));
    throw new Error('halfway');
  });
  await expect(writing).rejects.toThrow('halfway');
  expect(contents()).toEqual({ 'a.obj': 'old model', 'a.mtl': 'old materials' });
});

it('puts side files back when the main file cannot take its place', async () => {
  const writing = writeStaged(ANY, (open) => {
    for (const name of ['b.obj', 'a.mtl', 'new.png']) open(at(name)).write('new');
    mkdirSync(at('b.obj'));
  });
  await expect(writing).rejects.toThrow();
  expect(readdirSync(folder).sort()).toEqual(['a.mtl', 'a.obj', 'b.obj']);
  expect(readFileSync(at('a.mtl'), 'utf8')).toBe('old materials');
});

it('needs consent for a side file as for the main one', async () => {
  const writing = writeStaged({ mayReplace: (file) => file === at('a.obj') }, (open) =>
    ['a.obj', 'a.mtl'].forEach((name) => open(at(name))),
  );
  await expect(writing).rejects.toThrow(FileExists);
  expect(contents()).toEqual({ 'a.obj': 'old model', 'a.mtl': 'old materials' });
});

it.each([symlinkSync, linkSync])('never writes over the source under another name (%#)', async (link) => {
  link(at('a.obj'), at('other.obj'));
  await expect(writeStaged({ ...ANY, source: at('a.obj') }, (open) => open(at('other.obj')))).rejects.toThrow(
    /never written over/,
  );
});
