/** Functions of one variable, from which equation curves and variable helices are made. */

/** The value, and the first and the second derivative. */
export type Jet = [number, number, number];
export type ScalarFunction = (t: number) => Jet;

/** The coefficients start with the constant one. */
export function polynomial(coefficients: ArrayLike<number>): ScalarFunction {
  return (t) => {
    let [value, first, second] = [0, 0, 0];
    for (let i = coefficients.length - 1; i >= 0; i--) {
      second = second * t + 2 * first;
      first = first * t + value;
      value = value * t + coefficients[i];
    }
    return [value, first, second];
  };
}

/** offset + amplitude cos(frequency t + phase). */
export function cosine(amplitude: number, frequency: number, phase: number, offset: number = 0): ScalarFunction {
  return (t) => {
    const wave = amplitude * Math.cos(frequency * t + phase);
    return [offset + wave, -amplitude * frequency * Math.sin(frequency * t + phase), -frequency * frequency * wave];
  };
}

export const arctangent: ScalarFunction = (t) => [Math.atan(t), 1 / (1 + t * t), (-2 * t) / (1 + t * t) ** 2];

export const inverseSinh: ScalarFunction = (t) => [Math.asinh(t), (1 + t * t) ** -0.5, -t * (1 + t * t) ** -1.5];

/** For t above 0. */
export function power(exponent: number): ScalarFunction {
  return (t) => [t ** exponent, exponent * t ** (exponent - 1), exponent * (exponent - 1) * t ** (exponent - 2)];
}

/** outer(inner(t)). */
export function compose(outer: ScalarFunction, inner: ScalarFunction): ScalarFunction {
  return (t) => {
    const [x, speed, change] = inner(t);
    const [value, first, second] = outer(x);
    return [value, first * speed, second * speed * speed + first * change];
  };
}

export function quotient(numerator: ScalarFunction, denominator: ScalarFunction): ScalarFunction {
  return (t) => {
    const [n, d] = [numerator(t), denominator(t)];
    const value = n[0] / d[0];
    const first = (n[1] - value * d[1]) / d[0];
    return [value, first, (n[2] - 2 * first * d[1] - value * d[2]) / d[0]];
  };
}

/** The sum of the terms, each times its factor. */
export function combination(terms: [number, ScalarFunction][]): ScalarFunction {
  return (t) => {
    const sum: Jet = [0, 0, 0];
    for (const [factor, term] of terms) term(t).forEach((value, k) => (sum[k] += factor * value));
    return sum;
  };
}
