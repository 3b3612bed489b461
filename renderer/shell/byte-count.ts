import { formatMeasure } from '../../shared/numbers';

export function formatByteCount(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const step = Math.min(3, Math.floor(Math.log10(Math.max(1, rounded)) / 3));
  return `${formatMeasure(rounded / 1000 ** step, 3)} ${['bytes', 'kB', 'MB', 'GB'][step]}`;
}
