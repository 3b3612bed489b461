import type { Surface } from '../../../shared/document/exact';
import { middleOf } from '../intervals';

/** Below this ratio of Su x Sv to the longer of the two squared, rounding decides the direction. */
const DEGENERATE = 1e-5;
const NUDGES = [1e-4, 2e-3, 3e-2];

const nearby = new Float64Array(18);

/** Writes the unit normal of a first-order evaluation, unless its derivatives span no plane. */
function writeNormal(d: Float64Array, spanRatio: number, out: Float64Array, limit: number): boolean {
  const x = d[4] * d[8] - d[5] * d[7];
  const y = d[5] * d[6] - d[3] * d[8];
  const z = d[3] * d[7] - d[4] * d[6];
  const size = Math.sqrt(x * x + y * y + z * z);
  const alongU = (d[3] * d[3] + d[4] * d[4] + d[5] * d[5]) * spanRatio;
  const alongV = (d[6] * d[6] + d[7] * d[7] + d[8] * d[8]) / spanRatio;
  if (!(size > limit * Math.max(alongU, alongV))) return false;
  out[0] = x / size;
  out[1] = y / size;
  out[2] = z / size;
  return true;
}

/**
 * Writes the point to `out[0..2]` and the unit normal to `out[3..5]`. At a pole or a collapsed edge, the normal is the
 * limit on the way to (towardsU, towardsV), by default the middle of the domain. It is zero where there is none.
 */
export function pointAndNormal(
  surface: Surface,
  u: number,
  v: number,
  out: Float64Array,
  towardsU?: number,
  towardsV?: number,
): void {
  surface.evaluate(u, v, 1, nearby);
  const x = nearby[0];
  const y = nearby[1];
  const z = nearby[2];
  const ratio = (surface.domainU[1] - surface.domainU[0]) / (surface.domainV[1] - surface.domainV[0]);
  const spanRatio = ratio > 0 && ratio < Infinity ? ratio : 1;
  if (!writeNormal(nearby, 1, out, DEGENERATE) && !writeNormal(nearby, spanRatio, out, DEGENERATE)) {
    limitNormal(surface, u, v, spanRatio, out, towardsU, towardsV);
  }
  out[3] = out[0];
  out[4] = out[1];
  out[5] = out[2];
  out[0] = x;
  out[1] = y;
  out[2] = z;
}

function limitNormal(
  surface: Surface,
  u: number,
  v: number,
  spanRatio: number,
  out: Float64Array,
  toU?: number,
  toV?: number,
): void {
  const { domainU, domainV } = surface;
  const isTriangle = surface.form.type === 'bezier-triangle';
  const stepU = (toU ?? (isTriangle ? 1 / 3 : middleOf(domainU))) - u || 1e-3;
  const stepV = (toV ?? (isTriangle ? 1 / 3 : middleOf(domainV))) - v || 1e-3;
  for (const nudge of NUDGES) {
    surface.evaluate(u + nudge * stepU, v + nudge * stepV, 1, nearby);
    if (writeNormal(nearby, spanRatio, out, DEGENERATE) || writeNormal(nearby, 1, out, DEGENERATE)) return;
  }
  // Not a pole after all, but a very narrow surface.
  surface.evaluate(u, v, 1, nearby);
  if (!writeNormal(nearby, spanRatio, out, 0)) out.fill(0, 0, 3);
}
