import type { Curve, DerivativeOrder, Interval } from '../../shared/document/exact';
import { clamp, middleOf, nearestRepeat } from './intervals';

/** The parameters of a curve, without its points. */
export type Extent = Pick<Curve, 'domain' | 'period' | 'breaks'>;

/** Writes the values of a function at `t`. */
export type Sampler = (t: number, out: Float64Array) => void;

const DEGREE = 8;
const MOST_HALVINGS = 5;
/** Keeps the outer samples on their own side of a break. */
const INSET = 1 - 1e-11;

const NODES = Array.from({ length: DEGREE + 1 }, (_, j) => Math.cos((Math.PI * j) / DEGREE));
const endHalved = (i: number): number => (i === 0 || i === DEGREE ? 0.5 : 1);
/** The share of sample j in coefficient k. */
const SHARES = NODES.map((_, k) =>
  NODES.map((_, j) => (2 / DEGREE) * endHalved(j) * endHalved(k) * Math.cos((Math.PI * j * k) / DEGREE)),
);

/** The Chebyshev polynomials at one point, then their first and their second derivatives. */
const polynomials = new Float64Array(3 * (DEGREE + 1));

interface Piece {
  low: number;
  high: number;
  coefficients?: Float64Array;
  halves?: [Piece, Piece];
}

/**
 * Chebyshev polynomials through samples of a function, made piece by piece where they are first needed. They give
 * derivatives to shapes that are defined by points alone, and spare a search for each point of those found by one.
 */
export class Interpolant {
  private readonly pieces: Piece[];

  /** `tolerance` is relative to how much the values vary over a piece. */
  constructor(
    private readonly size: number,
    private readonly sample: Sampler,
    private readonly extent: Extent,
    private readonly tolerance: number = 1e-8,
  ) {
    const ends = pieceEnds(extent);
    this.pieces = ends.slice(1).map((high, i) => ({ low: ends[i], high }));
  }

  /** Writes the values, then their first and their second derivatives. */
  evaluate(parameter: number, order: DerivativeOrder, out: Float64Array): void {
    const { size, extent } = this;
    const isInside = parameter >= extent.domain[0] && parameter <= extent.domain[1];
    const t = isInside ? parameter : nearestRepeat(parameter, middleOf(extent.domain), extent.period);
    const { low, high, coefficients } = this.pieceAt(t);
    const speed = 2 / (high - low);
    writePolynomials((t - low) * speed - 1, order);
    for (let derivative = 0, factor = 1; derivative <= order; derivative++, factor *= speed) {
      for (let i = 0; i < size; i++) {
        let sum = 0;
        for (let k = derivative; k <= DEGREE; k++) sum += coefficients![k * size + i] * polynomials[3 * k + derivative];
        out[derivative * size + i] = sum * factor;
      }
    }
  }

  private pieceAt(t: number): Piece {
    let [first, last] = [0, this.pieces.length - 1];
    while (first < last) {
      const middle = (first + last + 1) >> 1;
      if (this.pieces[middle].low <= t) first = middle;
      else last = middle - 1;
    }
    let piece = this.pieces[first];
    for (let halvings = 0; ; halvings++) {
      if (!piece.halves && !piece.coefficients) this.fit(piece, halvings < MOST_HALVINGS);
      if (!piece.halves) return piece;
      piece = piece.halves[t < piece.halves[1].low ? 0 : 1];
    }
  }

  private fit(piece: Piece, mayHalve: boolean): void {
    const { size } = this;
    const { low, high } = piece;
    const middle = (low + high) / 2;
    const coefficients = new Float64Array(size * (DEGREE + 1));
    const values = new Float64Array(size);
    for (let j = 0; j <= DEGREE; j++) {
      this.sample(middle + (high - middle) * NODES[j] * INSET, values);
      for (let k = 0; k <= DEGREE; k++)
        for (let i = 0; i < size; i++) coefficients[k * size + i] += SHARES[k][j] * values[i];
    }
    const largest = (from: number, to: number): number =>
      Math.max(...coefficients.subarray(from * size, to * size).map(Math.abs));
    const isRough = largest(DEGREE - 1, DEGREE + 1) > this.tolerance * largest(1, 3) + 1e-14 * largest(0, 1);
    if (isRough && mayHalve)
      piece.halves = [
        { low, high: middle },
        { low: middle, high },
      ];
    else piece.coefficients = coefficients;
  }
}

function writePolynomials(x: number, order: DerivativeOrder): void {
  const p = polynomials;
  p[0] = p[4] = 1;
  p[3] = x;
  for (let at = 6; at < p.length; at += 3) {
    p[at] = 2 * x * p[at - 3] - p[at - 6];
    if (order > 0) p[at + 1] = 2 * (p[at - 3] + x * p[at - 2]) - p[at - 5];
    if (order > 1) p[at + 2] = 2 * (2 * p[at - 2] + x * p[at - 1]) - p[at - 4];
  }
}

/** An endless side is covered by pieces that double in length. */
function pieceEnds({ domain, breaks }: Extent): number[] {
  const [low, high]: Interval = [clamp(domain[0], -(2 ** 40), 2 ** 40), clamp(domain[1], -(2 ** 40), 2 ** 40)];
  const powers = Number.isFinite(domain[1] - domain[0])
    ? []
    : Array.from({ length: 40 }, (_, i) => [-(2 ** i), 2 ** i]);
  const inner = [...new Set([...Array.from(breaks ?? []), ...powers.flat()])].filter((t) => t > low && t < high);
  return [low, ...inner.sort((a, b) => a - b), high];
}

/** Samples cover the domain alone, so an interpolant repeats only if that is a whole period. */
export function sampledExtent({ domain, period, breaks }: Extent): Extent {
  return { domain, breaks, period: period && domain[1] - domain[0] > period * (1 - 1e-9) ? period : undefined };
}

/** The curve through the points that `sample` writes. */
export function interpolatedCurve(name: string, extent: Extent, sample: Sampler, tolerance?: number): Curve {
  const { domain, period, breaks } = sampledExtent(extent);
  const interpolant = new Interpolant(3, sample, extent, tolerance);
  return { form: { type: 'other', name }, domain, period, breaks, evaluate: interpolant.evaluate.bind(interpolant) };
}
