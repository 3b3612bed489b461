/** Chooses sample positions from measured probes. A place is a probe's number, with a fraction between probes. */
import type { Probes } from './probes';

/** A jump in direction at a break counts as a crease from this share of the largest angle. */
const CREASE = 0.1;
/** Keeps exact quarter circles and the like off the boundary between two counts, where rounding would decide. */
const MARGIN = 1.0137;

export interface Division {
  /** Rising, with both ends. */
  values: number[];
  /** Those of the values at which the direction jumps. */
  creases: number[];
}

/** With `keepCreases` every crease is sampled; otherwise only where the tolerances ask for it. */
export function divide(probes: Probes, most: number, keepCreases: boolean): Division {
  const { cuts, needs, interval } = probes;
  const values = [interval[0]];
  const creases: number[] = [];
  const thinning = Math.min(1, most / probes.totalNeed());
  let first = 0;
  for (let step = 0; step <= cuts.length; step++) {
    const isEnd = step === cuts.length;
    if (!isEnd && (Number.isNaN(cuts[step]) || needs[step] < (keepCreases ? CREASE : 1))) continue;
    divideSpans(probes, first, step, thinning, values);
    values.push(isEnd ? interval[1] : cuts[step]);
    if (!isEnd) creases.push(cuts[step]);
    first = step + 1;
  }
  return { values, creases };
}

/** Adds the samples strictly between two probes. Spans are merged while they fit one segment. */
function divideSpans(probes: Probes, first: number, end: number, thinning: number, values: number[]): void {
  const total = probes.totalNeed(first, end) * MARGIN;
  if (total < 0.3 && end - first <= 4) return;
  if (total <= 1 && relativeSag(probes, first, end) <= 1) return;
  const inner: number[] = [];
  for (let step = first; step < end; step++) if (!Number.isNaN(probes.cuts[step])) inner.push(step);
  if (inner.length === 0) return spreadEvenly(probes, first, end, total * thinning, values);
  // Both middle breaks of an even number, since choosing one would depend on the direction.
  for (const step of inner.slice((inner.length - 1) >> 1, (inner.length >> 1) + 1)) {
    divideSpans(probes, first, step, thinning, values);
    values.push(probes.cuts[step]);
    first = step + 1;
  }
  divideSpans(probes, first, end, thinning, values);
}

/** Whole and half circles then have samples at their extremes. */
function roundedCount(need: number): number {
  const multiple = need > 16 ? 4 : need > 8 ? 2 : 1;
  return Math.max(1, Math.ceil(need / multiple)) * multiple;
}

function spreadEvenly(probes: Probes, first: number, end: number, need: number, values: number[]): void {
  let places = equalNeedPlaces(probes, first, end, roundedCount(need));
  // Equal needs are not enough where a bend lies between straighter stretches.
  for (let attempt = 0; attempt < 3; attempt++) {
    let worst = 0;
    for (let i = 1; i < places.length; i++) worst = Math.max(worst, relativeSag(probes, places[i - 1], places[i]));
    if (!(worst > MARGIN) || need < probes.totalNeed(first, end)) break;
    places = equalNeedPlaces(probes, first, end, roundedCount((places.length - 1) * Math.sqrt(Math.min(worst, 4))));
  }
  // The outer probes stand for the ends of the span.
  const valueAt = (probe: number): number => {
    if (probe === first) return first === 0 ? probes.interval[0] : probes.cuts[first - 1];
    if (probe === end) return end === probes.stepCount ? probes.interval[1] : probes.cuts[end];
    return probes.values[probe];
  };
  const [low, high] = [valueAt(first), valueAt(end)];
  const stretch = (high - low) / (probes.values[end] - probes.values[first]);
  for (let i = 1; i < places.length - 1; i++) {
    const step = Math.min(Math.floor(places[i]), end - 1);
    const value = probes.values[step] + (places[i] - step) * (probes.values[step + 1] - probes.values[step]);
    values.push(low + (value - probes.values[first]) * stretch);
  }
}

function equalNeedPlaces(probes: Probes, first: number, end: number, count: number): number[] {
  const { needs, shares } = probes;
  const total = probes.totalNeed(first, end);
  // A little need everywhere keeps the places well defined on straight stretches.
  const weight = (step: number): number => needs[step] / total + 1e-3 * shares[step];
  const places = [first];
  let step = first;
  let before = 0;
  for (let i = 1; i < count; i++) {
    const target = (1.001 * i) / count;
    while (step < end - 1 && before + weight(step) < target) before += weight(step++);
    places.push(step + (target - before) / weight(step));
  }
  places.push(end);
  return places;
}

/** The sag of one chord between two places, over the deviation: each bend counts by its distance from the nearer end. */
function relativeSag({ sagNeeds, lengths }: Probes, from: number, to: number): number {
  const partOf = (step: number): number => (Math.min(step + 1, to) - Math.max(step, from)) * lengths[step];
  let whole = 0;
  for (let step = Math.floor(from); step < to; step++) whole += partOf(step);
  const moment = (s: number): number => (2 * s <= whole ? s * s : (whole * whole) / 2 - (whole - s) ** 2);
  let sag = 0;
  let passed = 0;
  for (let step = Math.floor(from); step < to; step++) {
    const next = passed + partOf(step);
    if (lengths[step] > 0) sag += 2 * (sagNeeds[step] / lengths[step]) ** 2 * (moment(next) - moment(passed));
    passed = next;
  }
  return sag;
}
