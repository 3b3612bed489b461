/** The shortest decimal that reads back as the same 32-bit float. */
export function formatFloat32(value: number): string {
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 1e7)) return String(value);
  // A float has at most one decimal of six digits or fewer, and Number() drops its trailing zeros.
  for (let digits = Math.abs(value) < 2 ** -126 ? 1 : 6; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return String(candidate);
  }
  return String(Number(value.toPrecision(9)));
}

/** A computed figure for people to read. Digits before the point are kept, since zeros there would look exact. */
export function formatMeasure(value: number, digits: number = 6): string {
  if (Math.abs(value) >= 10 ** digits && Math.abs(value) < 1e15) return String(Math.round(value));
  return Number.isFinite(value) ? String(Number(value.toPrecision(digits))) : String(value);
}

/** "1 face", "12,000 faces". Intl is avoided because loading it costs more than opening a small file. */
export function countOf(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${groupDigits(count)} ${count === 1 ? singular : plural}`;
}

export function groupDigits(integer: number): string {
  return String(integer).replace(/\B(?=(\d{3})+$)/g, ',');
}
