/** A second reset this soon is taken to be the model's doing. */
const RELAPSE_MILLISECONDS = 120_000;

export const HALT_REASON = 'The graphics driver was reset twice while drawing it, so it may be too large.';

/** Chromium switches WebGL off for good after a few resets of the driver, so a model that causes them is halted. */
export class Resets {
  count: number = 0;
  private readonly latest = new WeakMap<object, number>();
  private readonly halted = new WeakSet<object>();

  note(model: object | undefined): void {
    this.count++;
    if (!model) return;
    if (performance.now() - (this.latest.get(model) ?? -Infinity) < RELAPSE_MILLISECONDS) this.halted.add(model);
    this.latest.set(model, performance.now());
  }

  hasHalted(model: object | undefined): boolean {
    return model !== undefined && this.halted.has(model);
  }
}
