import type { Interval } from '../../../shared/document/exact';

/** Probes keep this share of a span away from its ends, where derivatives jump or vanish. */
const INSET = 1e-4;
/** A probe step that needs more segments than this is too coarse to tell where they belong. */
const COARSE = 1.5;
const MOST_PIECES = 32;

/**
 * Steps along one parameter, with what a curve or surface was measured to need on each. `divide` turns them into
 * sample positions. Nothing depends on the direction of the parameter, so a reversed curve gets the same points.
 */
export class Probes {
  values: number[] = [];
  /** For each step, the break that it straddles, or NaN. */
  cuts: number[] = [];
  /** For each step, its share of its span. */
  shares: number[] = [];
  /** For each step, the segments that it needs in all, those that it needs for its sag, and its length in space. */
  needs: number[] = [];
  sagNeeds: number[] = [];
  lengths: number[] = [];
  /** The most segments that turning alone may ask for, counted as if it went on for a whole span. */
  mostTurns: number = 0;
  /** The shortest segments that turning alone may ask for. */
  shortest: number = 0;
  readonly spanCount: number;

  /** `breaks` lie strictly inside the interval. */
  constructor(
    readonly interval: Interval,
    breaks: readonly number[],
    stepsPerSpan: number,
  ) {
    this.spanCount = breaks.length + 1;
    for (let span = 0; span <= breaks.length; span++) {
      const low = span > 0 ? breaks[span - 1] : interval[0];
      const high = span < breaks.length ? breaks[span] : interval[1];
      for (let i = 0; i <= stepsPerSpan; i++) {
        this.values.push(low + (high - low) * (INSET + ((1 - 2 * INSET) * i) / stepsPerSpan));
        if (i === stepsPerSpan && span === breaks.length) break;
        this.cuts.push(i < stepsPerSpan ? NaN : high);
        this.shares.push(i < stepsPerSpan ? 1 / stepsPerSpan : Infinity);
      }
    }
    this.clear();
  }

  get stepCount(): number {
    return this.cuts.length;
  }

  clear(): void {
    for (let i = 0; i < this.cuts.length; i++) this.needs[i] = this.sagNeeds[i] = this.lengths[i] = 0;
  }

  record(step: number, need: number, sagNeed: number, length: number): void {
    if (need > this.needs[step]) this.needs[step] = need;
    if (sagNeed > this.sagNeeds[step]) this.sagNeeds[step] = sagNeed;
    if (length > this.lengths[step]) this.lengths[step] = length;
  }

  private piecesOf(step: number): number {
    const need = this.needs[step];
    return need > COARSE && Number.isNaN(this.cuts[step]) ? Math.min(Math.ceil(need), MOST_PIECES) : 1;
  }

  /** The number of steps that `refine` would leave. */
  refinedCount(): number {
    let count = 0;
    for (let step = 0; step < this.cuts.length; step++) count += this.piecesOf(step);
    return count;
  }

  /** Splits the steps that are too coarse. They must all be measured again afterwards. */
  refine(): void {
    const { values, cuts, shares } = this;
    const pieces = cuts.map((_, step) => this.piecesOf(step));
    this.values = [values[0]];
    this.cuts = [];
    this.shares = [];
    for (let step = 0; step < cuts.length; step++) {
      for (let i = 1; i <= pieces[step]; i++) {
        this.values.push(values[step] + ((values[step + 1] - values[step]) * i) / pieces[step]);
        this.cuts.push(cuts[step]);
        this.shares.push(shares[step] / pieces[step]);
      }
    }
    this.clear();
  }

  /** The segments that are needed only because of turning, between the breaks or at them as well. */
  turnNeed(withCuts: boolean): number {
    let total = 0;
    for (let step = 0; step < this.cuts.length; step++) {
      if (withCuts || Number.isNaN(this.cuts[step])) total += this.needs[step] - this.sagNeeds[step];
    }
    return total;
  }

  /** The most segments that turning alone may ask for on one step. */
  turnAllowance(step: number, length: number): number {
    if (this.mostTurns === 0) return 0;
    const share = this.shares[step];
    return share < Infinity && length < this.shortest * this.mostTurns * share
      ? length / this.shortest
      : this.mostTurns * share;
  }

  /** Whether a step of this length belongs to a span so short that rounding decides its direction, or to none. */
  isNoise(step: number, length: number): boolean {
    return length / this.shares[step] < this.shortest;
  }

  /** Beside such a span, a jump in direction is no crease. */
  dropNoisyCreases(): void {
    const { cuts, lengths } = this;
    for (let step = 1; step < cuts.length - 1; step++) {
      if (Number.isNaN(cuts[step])) continue;
      if (this.isNoise(step - 1, lengths[step - 1]) || this.isNoise(step + 1, lengths[step + 1]))
        this.needs[step] = this.sagNeeds[step];
    }
  }

  totalLength(): number {
    let total = 0;
    for (let step = 0; step < this.cuts.length; step++) total += this.lengths[step];
    return total;
  }

  /** The segments that the steps from `first` up to `end` need together. */
  totalNeed(first: number = 0, end: number = this.cuts.length): number {
    let total = 0;
    for (let step = first; step < end; step++) total += this.needs[step];
    return total;
  }
}

/** The breaks strictly inside the interval; every second one is dropped until no more than `most` remain. */
export function breaksWithin(breaks: ArrayLike<number> | undefined, [low, high]: Interval, most: number): number[] {
  let inside: number[] = [];
  const margin = 1e-6 * (high - low);
  for (let i = 0; breaks && i < breaks.length; i++) {
    if (breaks[i] > low + margin && breaks[i] < high - margin) inside.push(breaks[i]);
  }
  while (inside.length > most) inside = inside.filter((_, i) => i % 2 === 1);
  return inside;
}
