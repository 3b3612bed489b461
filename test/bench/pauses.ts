/** What the benchmarks of the page's pauses share. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { launchApp } from '../e2e/support/app';
import { scratchFolder } from './support';

const folder = scratchFolder();

export const range = (length, make) => Array.from({ length }, (_, at) => make(at));

export function generated(name, content) {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

function watchPauses() {
  const watch = { longest: 0, last: performance.now() };
  setInterval(() => {
    watch.longest = Math.max(watch.longest, performance.now() - watch.last);
    watch.last = performance.now();
  }, 10);
  return watch;
}

/** An empty window, and a handle on the longest time for which its page has stood still. */
export async function watchedApp() {
  const app = await launchApp();
  await app.page.getByRole('button').first().waitFor();
  return { app, watch: await app.page.evaluateHandle(watchPauses) };
}
