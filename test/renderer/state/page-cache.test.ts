import { expect, it } from 'vitest';
import { PageCache, pagesOf } from '../../../renderer/state/page-cache.svelte';

it('skips the pages that were scrolled past while one was on its way', async () => {
  const fetched = [];
  const cache = new PageCache(async (key) => fetched.push(key) && `page ${key}`);
  for (let page = 0; page <= 1000; page++) cache.want([page]);
  await expect.poll(() => cache.get(1000)).toBe('page 1000');
  expect(fetched).toEqual([0, 1000]);
});

it('forgets old pages', async () => {
  const cache = new PageCache(async (key) => key);
  for (let page = 1; page <= 100; page++) {
    cache.want([page]);
    await new Promise((resolve) => setImmediate(resolve));
  }
  expect([cache.get(1), cache.get(100)]).toEqual([undefined, 100]);
});

it('names the pages of a range', () => {
  expect(pagesOf(95, 201, 100)).toEqual([0, 1, 2]);
  expect(pagesOf(100, 200, 100)).toEqual([1]);
  expect(pagesOf(0, 0, 100)).toEqual([0]);
});
