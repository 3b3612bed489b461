import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { SettingsStore } from '../../main/app/settings';
import { temporaryFolder } from '../support/documents';

const root = temporaryFolder();

function settingsFile(content) {
  const file = path.join(mkdtempSync(path.join(root, 'case-')), 'settings.json');
  if (content !== undefined) writeFileSync(file, content);
  return file;
}

/** As the first release stores it. Every later release must open this whole. */
const VERSION_1 = {
  version: 1,
  theme: 'dark',
  reloadOnChange: false,
  window: { width: 1000, height: 700, maximized: true },
  recent: ['/models/a.prc', '/модели/b c.bgeo'],
  exportFolder: '/out',
  preferences: { 'pane.tree.width': 300, 'view.style': 'edges', 'export.text': true },
};

it('opens settings of version 1 whole', () => {
  const store = new SettingsStore(settingsFile(JSON.stringify(VERSION_1)));
  expect([store.current, store.notice]).toEqual([VERSION_1, undefined]);
});

it('saves with a version, and leaves no temporary file', () => {
  const file = settingsFile();
  const store = new SettingsStore(file);
  for (const recent of ['a', 'b', 'a']) store.addRecent(recent);
  store.flush();
  expect(readdirSync(path.dirname(file))).toEqual(['settings.json']);
  expect(JSON.parse(readFileSync(file, 'utf8'))).toMatchObject({ version: 1, recent: ['a', 'b'] });
});

it('writes back what a later release added', () => {
  const file = settingsFile(JSON.stringify({ ...VERSION_1, version: 2, bookmarks: [1] }));
  const store = new SettingsStore(file);
  store.update({ theme: 'light' });
  store.flush();
  expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual({ ...VERSION_1, version: 2, bookmarks: [1], theme: 'light' });
});

it.each(['', '{"version": 1, "theme": "da', 'null', '{"version": 1, "recent": 7}'])(
  'keeps the damaged file %j aside',
  (content) => {
    const folder = path.dirname(settingsFile(content));
    const store = new SettingsStore(path.join(folder, 'settings.json'));
    const [aside] = readdirSync(folder);
    expect(store.current).toMatchObject({ theme: 'system', recent: [] });
    expect(aside).toMatch(/damaged/);
    expect(store.notice).toContain(aside);
    expect(readFileSync(path.join(folder, aside), 'utf8')).toBe(content);
  },
);
