import { formatMeasure } from './numbers';

export const MILLIMETRES_PER = { µm: 0.001, mm: 1, cm: 10, m: 1000, km: 1e6, pt: 25.4 / 72, in: 25.4, ft: 304.8 };

/** The usual name of a unit given in millimetres; empty where the file vouches for none. */
export function unitName(millimetres: number | null): string {
  if (millimetres === null) return '';
  const known = Object.entries(MILLIMETRES_PER).find(([, size]) => Math.abs(size / millimetres - 1) < 1e-4);
  return known ? known[0] : `(${formatMeasure(millimetres)} mm)`;
}

/** Lengths, an area or a volume with its unit, such as "3 × 4 × 5 mm" or "12 mm²". */
export function withUnit(values: number[], millimetres: number | null, power: 1 | 2 | 3 = 1): string {
  const figures = values.map((value) => formatMeasure(value)).join(' × ');
  return millimetres === null ? figures : `${figures} ${unitName(millimetres)}${['', '²', '³'][power - 1]}`;
}
