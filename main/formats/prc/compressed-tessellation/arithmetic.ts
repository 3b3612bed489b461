/**
 * The writer's own arithmetic (11.3), to the last bit. It took decisions from the sign of rounding
 * noise, so a formula that is only mathematically the same gives a different mesh.
 */
import { ReadError } from '../../../../shared/document/problem';
import type { Vec3 } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { cross } from '../../../../shared/vector';

/** A shorter vector has no direction. */
export const SHORTEST = 2 ** -23;

export function damaged(reason: string): ReadError {
  return new ReadError(`A compressed mesh is damaged: ${reason}`);
}

/** The iteration of 11.3 ends on this value. The zero vector gives NaN, which no length test passes. */
export function lengthOf(x: number, y: number, z: number): number {
  const square = Math.fround(x * x + y * y + z * z);
  const root = Math.sqrt(square);
  return (root + square / root) / 2;
}

/** The result is of length 1 only to about 1e-7, so normalising twice changes it. */
export function unitOrNone([x, y, z]: Vec3): Vec3 | undefined {
  const length = lengthOf(x, y, z);
  return length >= SHORTEST ? [x / length, y / length, z / length] : undefined;
}

export function unit(vector: Vec3): Vec3 {
  const direction = unitOrNone(vector);
  if (!direction) throw damaged('an edge that gives a direction has no length');
  return direction;
}

/** The Z axis of a triangle that has no plane. */
export function substituteAxis(xAxis: Vec3, secondChoice: Vec3): Vec3 {
  const x = unit(xAxis);
  return unitOrNone(cross(x, [0, 1, 0])) ?? unit(cross(x, secondChoice));
}

function sineSeries(x: number): number {
  return x - (x * x * x) / 6 + (x * x * x * x * x) / 120 - (x * x * x * x * x * x * x) / 5040;
}

function cosineSeries(x: number): number {
  return 1 - (x * x) / 2 + (x * x * x * x) / 24 - (x * x * x * x * x * x) / 720;
}

const angleTables = new Map<number, Float64Array>();

/** Sine and cosine, in turn, of every angle that `bits` can store. The writer uses short series. */
export function sinesAndCosines(bits: number): Float64Array {
  return cached(angleTables, bits, () => {
    const last = 2 ** bits - 1;
    const table = new Float64Array(2 * (last + 1));
    for (let step = 0; step <= last; step++) {
      const angle = (step * (Math.PI / 2)) / last;
      const isSmall = angle <= Math.PI / 4;
      table[2 * step] = isSmall ? sineSeries(angle) : cosineSeries(Math.PI / 2 - angle);
      table[2 * step + 1] = isSmall ? cosineSeries(angle) : sineSeries(Math.PI / 2 - angle);
    }
    return table;
  });
}
