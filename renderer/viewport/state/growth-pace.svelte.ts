import { workspace } from '../../state/workspace.svelte';

/** A file that is read in less time than this is drawn once, whole. */
const LEAST_PAUSE_MILLISECONDS = 200;
/** Pauses this many times as long as drawing took, so that showing a model does not hold up reading it. */
const PAUSE_FACTOR = 4;

const nextFrame = (): Promise<number> => new Promise((resolve) => requestAnimationFrame(resolve));

/** A count that rises when it is time to draw the pieces of a model that have arrived. Call it from an effect. */
export function paceGrowth(): () => number {
  let steps = $state(0);
  let pause = LEAST_PAUSE_MILLISECONDS;
  let isWaiting = false;

  async function stepSoon(): Promise<void> {
    isWaiting = true;
    await new Promise((resolve) => setTimeout(resolve, pause));
    const [start, revision] = [performance.now(), workspace.document?.revision];
    steps++;
    await nextFrame();
    await nextFrame();
    const isGrowing = workspace.document?.summary === null;
    pause = Math.max(isGrowing ? (performance.now() - start) * PAUSE_FACTOR : 0, LEAST_PAUSE_MILLISECONDS);
    isWaiting = false;
    if (isGrowing && workspace.document?.revision !== revision) void stepSoon();
  }

  $effect(() => {
    const { document } = workspace;
    if (document && !document.summary && document.revision > 0 && !isWaiting) void stepSoon();
  });
  return () => steps;
}
