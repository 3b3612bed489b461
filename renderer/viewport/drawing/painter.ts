/** Decides how much of a frame is drawn at once, so that a slow one does not hold up the window. */
import type { Frame, Load } from './frame';
import type { Stage } from './stage';

/** The most points to draw in a draft, and at rest. A saved picture has them all. */
const POINT_BUDGETS = { hardware: { draft: 5e6, resting: 5e7 }, software: { draft: 1e5, resting: 1e6 } };

/** In triangles. In software each takes about a microsecond, during which the page stands still. */
const SOFTWARE_COSTS = { draft: 50_000, atOnce: 250_000, slice: 50_000 };

/** A draft of a deeper heap has fewer pixels, in proportion. */
const DRAFT_LAYERS = 48;

export type View = Omit<Frame, 'pointBudget'>;

export interface PaintState {
  isMoving: boolean;
  /** More of the model is on its way. */
  isGrowing: boolean;
}

export interface PainterListener {
  onDrawn(view: View): void;
  /** The share that is done of a picture that is drawn out of sight; undefined when none is. */
  onProgress(share: number | undefined): void;
}

export class Painter {
  /** The picture in the canvas is not the whole one. */
  isDraft: boolean = false;
  private finishing?: AbortController;

  constructor(
    private readonly stage: Stage,
    private readonly listener: PainterListener,
  ) {}

  /** Draws what can be drawn at once. At rest, the whole picture follows if this is a draft. */
  paint(view: View, state: PaintState): void {
    this.stop();
    const { stage } = this;
    const { cost, layers } = this.loadOf(this.frameOf(view, 'resting'));
    const isSlow = cost > SOFTWARE_COSTS[state.isMoving ? 'draft' : 'atOnce'];
    const isRough = isSlow || state.isMoving;
    // In software the pixels are costly too, so a draft has a quarter of them.
    const isCoarse = isRough && stage.isSoftware;
    const frame = this.frameOf(
      { ...view, pixelRatio: view.pixelRatio / (isCoarse ? 2 * Math.sqrt(Math.max(layers / DRAFT_LAYERS, 1)) : 1) },
      isRough ? 'draft' : 'resting',
    );
    stage.draw({ ...frame, draftPieces: isSlow ? SOFTWARE_COSTS.draft : undefined });
    this.isDraft = isCoarse || (isRough && stage.cloudShare < 1);
    this.listener.onDrawn(view);
    if (isSlow && !state.isMoving) void this.finish(view, state);
  }

  /** The camera has come to rest where the last draft shows it. */
  settle(view: View, state: PaintState): void {
    if (this.loadOf(this.frameOf(view, 'resting')).cost > SOFTWARE_COSTS.draft) void this.finish(view, state);
    else this.paint(view, state);
  }

  /** Draws everything, for a saved picture. Unless `isAtOnce`, a change meanwhile ends it, and it gives false. */
  async paintWhole(view: View, isAtOnce: boolean): Promise<boolean> {
    this.stop();
    const frame = { ...view, pointBudget: Infinity };
    if (!isAtOnce && this.loadOf(frame).cost > SOFTWARE_COSTS.atOnce) return this.drawInSlices(frame);
    this.stage.draw(frame);
    return true;
  }

  /** Call as soon as anything on the stage changes. */
  stop(): void {
    if (!this.finishing) return;
    this.finishing.abort();
    this.finishing = undefined;
    this.listener.onProgress(undefined);
  }

  private frameOf(view: View, quality: 'draft' | 'resting'): Frame {
    return { ...view, pointBudget: POINT_BUDGETS[this.stage.isSoftware ? 'software' : 'hardware'][quality] };
  }

  private loadOf(frame: Frame): Load {
    return this.stage.isSoftware ? this.stage.loadOf(frame) : { cost: 0, layers: 0 };
  }

  private async finish(view: View, { isGrowing }: PaintState): Promise<void> {
    // A slow picture would hold up the reading, and soon be out of date.
    if (isGrowing || !(await this.drawInSlices(this.frameOf(view, 'resting')))) return;
    this.isDraft = false;
    this.listener.onDrawn(view);
  }

  /** False if it was stopped. */
  private async drawInSlices(frame: Frame): Promise<boolean> {
    const { signal } = (this.finishing = new AbortController());
    for await (const share of this.stage.drawInSlices(frame, SOFTWARE_COSTS.slice)) {
      if (signal.aborted) return false;
      this.listener.onProgress(share);
    }
    this.stop();
    return true;
  }
}
