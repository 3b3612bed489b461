/** Drops the calls that come within `milliseconds` of the last one that was passed on. */
export function throttled<Input extends unknown[]>(
  milliseconds: number,
  action: (...input: Input) => void,
): (...input: Input) => void {
  let last = Date.now();
  return (...input) => {
    if (Date.now() - last < milliseconds) return;
    action(...input);
    last = Date.now();
  };
}
