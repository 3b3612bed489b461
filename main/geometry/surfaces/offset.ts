import type { Interval, Surface } from '../../../shared/document/exact';
import { add, cross, dot, length, scale, subtract, vectorAt } from '../../../shared/vector';
import { middleOf } from '../intervals';

const stepWithin = ([low, high]: Interval): number => 1e-5 * (Number.isFinite(high - low) ? high - low : 1);

/** The base surface, moved by `distance` along its unit normal. */
export function offsetSurface(base: Surface, distance: number): Surface {
  const { domainU, domainV, periodU, periodV, breaksU, breaksV, invert } = base;
  const [at, before, after] = [new Float64Array(18), new Float64Array(9), new Float64Array(9)];
  const [stepU, stepV] = [stepWithin(domainU), stepWithin(domainV)];

  /** False at a pole, where the derivatives give no normal. */
  const write = (u: number, v: number, order: 0 | 1, out: Float64Array): boolean => {
    base.evaluate(u, v, order === 0 ? 1 : 2, at);
    const [alongU, alongV] = [vectorAt(at, 3), vectorAt(at, 6)];
    const across = cross(alongU, alongV);
    const size = length(across);
    const normal = scale(across, size > 0 ? 1 / size : 0);
    out.set(add(vectorAt(at, 0), scale(normal, distance)));
    for (let offset = 3; order > 0 && offset < 9; offset += 3) {
      const change = add(cross(vectorAt(at, offset + 6), alongV), cross(alongU, vectorAt(at, offset + 9)));
      const turn = subtract(change, scale(normal, dot(change, normal)));
      out.set(add(vectorAt(at, offset), scale(turn, size > 0 ? distance / size : 0)), offset);
    }
    return size * stepU * stepV > 1e-10 * (dot(alongU, alongU) * stepU ** 2 + dot(alongV, alongV) * stepV ** 2);
  };

  /** Exact second derivatives would need the third ones of the base. */
  const differentiate = (u: number, v: number, du: number, dv: number, out: Float64Array, to: number): void => {
    write(u - du, v - dv, 1, before);
    write(u + du, v + dv, 1, after);
    for (let k = 0; k < 6; k++) out[to + k] = (after[3 + k] - before[3 + k]) / (2 * (du + dv));
  };

  const evaluate: Surface['evaluate'] = (u, v, order, out) => {
    const first = order === 0 ? 0 : 1;
    if (!write(u, v, first, out)) {
      write(u + 1e-7 * (middleOf(domainU) - u), v + 1e-7 * (middleOf(domainV) - v), first, out);
    }
    if (order < 2) return;
    differentiate(u, v, stepU, 0, out, 9);
    differentiate(u, v, 0, stepV, out, 12);
  };
  const form = { type: 'other', name: 'offset surface' } as const;
  return { form, domainU, domainV, periodU, periodV, breaksU, breaksV, evaluate, invert: invert?.bind(base) };
}
