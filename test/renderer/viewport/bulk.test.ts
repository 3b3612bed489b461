import { expect, it } from 'vitest';
import { bulkOf } from '../../../renderer/viewport/model/bulk';
import { translation } from '../../../shared/matrix';
import { cube, cylinder, place } from './shapes';

const terrain = place(cylinder(100, 20, 200), translation([0, 50_000, 0]));
const at = (y, mesh = cube()) => place(mesh, translation([0, y, 0]));

it('leaves out a small part that would make the rest a speck', () => {
  const marker = at(50_300);
  expect(bulkOf([at(0), terrain, marker])).toEqual([terrain, marker]);
});

it.each([
  ['a part that is merely beside the rest', [terrain, at(48_000)]],
  ['a second part of the same weight', [terrain, at(0, terrain.mesh)]],
  ['scattered parts', Array.from({ length: 30 }, (_, step) => at(1000 * step))],
  ['a plain floor under a detailed part', [terrain, at(0, cube(30_000))]],
])('keeps %s', (_, placements) => expect(bulkOf(placements)).toEqual(placements));
