/** Why one curve, surface or face cannot be built. It costs nothing else of the body. */
export class GeometryFault extends Error {}

export function required<Value>(value: Value | undefined, what: string): Value {
  if (value === undefined) throw new GeometryFault(`${what} is missing`);
  return value;
}

/** The result of `build`, or undefined once its fault has been entered under `key`. */
export function attempt<Value>(faults: Map<number, string>, key: number, build: () => Value): Value | undefined {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof GeometryFault)) throw error;
    faults.set(key, error.message);
    return undefined;
  }
}
