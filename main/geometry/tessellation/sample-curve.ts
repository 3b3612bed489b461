import type { Curve, Interval } from '../../../shared/document/exact';
import { groupDigits } from '../../../shared/numbers';
import { MAX_ANGLE } from './accuracy';
import { divide } from './division';
import { breaksWithin, Probes } from './probes';
import { copyUnit, LENGTH, measureStep, SAG, TURN } from './steps';

const MOST_SEGMENTS = 200_000;
/** Ends the search for a smooth turn at a cusp. */
const MOST_TURNS_PER_SPAN = 2048;
const MOST_ROUNDS = 8;
/** The sag of a step is an estimate. */
const SAFETY = 0.9;

export interface CurveSamples {
  parameters: Float64Array;
  positions: Float64Array;
  /** Why the samples are missing or stray too far. */
  fault?: string;
}

const evaluation = new Float64Array(9);
const pair = new Float64Array(12);
const step = new Float64Array(3);

function measure(curve: Curve, probes: Probes, deviation: number, angle: number): void {
  for (let i = 0; i < probes.values.length; i++) {
    const at = 6 * (i & 1);
    curve.evaluate(probes.values[i], 1, evaluation);
    for (let k = 0; k < 3; k++) pair[at + k] = evaluation[k];
    copyUnit(evaluation, 3, pair, at + 3);
    if (i === 0) continue;
    measureStep(pair, 6 - at, at, 3, deviation, step, 0);
    const sagNeed = Math.sqrt(step[SAG] / (SAFETY * deviation));
    const turnNeed = Math.min(step[TURN] / angle, MOST_TURNS_PER_SPAN * probes.shares[i - 1]);
    probes.record(i - 1, Math.max(sagNeed, turnNeed), sagNeed, step[LENGTH]);
  }
}

/** Rising parameters, ends included, whose chords stay within the deviation and turn by no more than `angle`. */
export function divideCurve(
  curve: Curve,
  interval: Interval,
  deviation: number,
  angle: number,
): { values: number[]; isComplete: boolean } {
  const breaks = breaksWithin(curve.breaks, interval, MOST_SEGMENTS);
  const turns = curve.period ? (interval[1] - interval[0]) / curve.period / (breaks.length + 1) : 0;
  const stepsPerSpan = Math.max(breaks.length > 3 ? 2 : 4, Math.min(Math.ceil(6.9 * turns), 1000));
  const probes = new Probes(interval, breaks, stepsPerSpan);
  for (let round = 0; ; round++) {
    measure(curve, probes, deviation, angle);
    const count = probes.refinedCount();
    if (count === probes.stepCount || count > 4 * MOST_SEGMENTS || round === MOST_ROUNDS) break;
    probes.refine();
  }
  return { values: divide(probes, MOST_SEGMENTS, false).values, isComplete: probes.totalNeed() <= MOST_SEGMENTS };
}

/** A polyline within `deviation` of the curve. */
export function sampleCurve(
  curve: Curve,
  deviation: number,
  interval: Interval = curve.domain,
  angle: number = MAX_ANGLE,
): CurveSamples {
  if (!Number.isFinite(interval[1] - interval[0])) return withoutSamples('the curve has no end');
  const rising: Interval = interval[0] <= interval[1] ? interval : [interval[1], interval[0]];
  const { values, isComplete } =
    curve.form.type === 'line' ? { values: rising, isComplete: true } : divideCurve(curve, rising, deviation, angle);
  const parameters = new Float64Array(values);
  if (rising !== interval) parameters.reverse();
  const positions = new Float64Array(3 * parameters.length);
  for (let i = 0; i < parameters.length; i++) {
    curve.evaluate(parameters[i], 0, evaluation);
    if (!Number.isFinite(evaluation[0] + evaluation[1] + evaluation[2]))
      return withoutSamples('the curve is not finite');
    for (let k = 0; k < 3; k++) positions[3 * i + k] = evaluation[k];
  }
  if (isComplete) return { parameters, positions };
  return {
    parameters,
    positions,
    fault: `the curve needs more than the limit of ${groupDigits(MOST_SEGMENTS)} segments`,
  };
}

export function withoutSamples(fault: string): CurveSamples {
  return { parameters: new Float64Array(0), positions: new Float64Array(0), fault };
}
