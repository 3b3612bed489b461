import { expect, it } from 'vitest';
import { keyLabels, matchesPageKey } from '../../../renderer/state/accelerators';
import { ALL_COMMANDS } from '../../../shared/commands/all-commands';

const press = (key, extras = {}) => ({ key, code: '', shiftKey: false, ...extras });

it('tells a letter from the same letter with Shift or Ctrl, whatever Caps Lock does', () => {
  expect(matchesPageKey('H', press('h'))).toBe(true);
  expect(matchesPageKey('H', press('H'))).toBe(true);
  expect(matchesPageKey('H', press('H', { shiftKey: true }))).toBe(false);
  expect(matchesPageKey('Shift+H', press('H', { shiftKey: true }))).toBe(true);
  expect(matchesPageKey('H', press('h', { ctrlKey: true }))).toBe(false);
});

it('finds digits and punctuation on a French keyboard', () => {
  expect(matchesPageKey('1', press('&', { code: 'Digit1' }))).toBe(true);
  expect(matchesPageKey('.', press('.', { shiftKey: true }))).toBe(true);
});

it('labels keys as the platform does', () => {
  expect(keyLabels('CmdOrCtrl+Shift+E', true)).toEqual(['⌘', '⇧', 'E']);
  expect(keyLabels('CmdOrCtrl+PageDown', false)).toEqual(['Ctrl', 'Page Down']);
});

it('gives no two commands the same id or key', () => {
  const names = ALL_COMMANDS.flatMap(({ id, accelerator }) => (accelerator ? [id, accelerator] : [id]));
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
