/**
 * The writer's own arithmetic (11.3), to the last bit. It took decisions from the sign of rounding
 * noise, so a formula that is only mathematically the same gives a different mesh.
 */
import { damaged, Doubles } from './memory';

/** 2^-23. A shorter vector has no direction. */
export const SHORTEST = 1.0 / 0x800000;

/** The iteration of 11.3 ends on this value. Zero gives NaN, which no length test passes. */
function rootOf(square: f32): f64 {
  const root = sqrt(f64(square));
  return (root + square / root) * 0.5;
}

export function lengthOf(x: f64, y: f64, z: f64): f64 {
  return rootOf(f32(x * x + y * y + z * z));
}

/** The roots of the single-precision numbers on either side of 1. */
const NEAR_ONE = 32;
const FIRST_NEAR_ONE = 0x3f800000 - NEAR_ONE / 2;
const ROOTS_NEAR_ONE = memory.data(8 * NEAR_ONE, 8);
for (let i = 0; i < NEAR_ONE; i++) store<f64>(ROOTS_NEAR_ONE + 8 * i, rootOf(reinterpret<f32>(FIRST_NEAR_ONE + i)));

/** The same as `lengthOf`, but sooner for a vector that is likely to be a unit one already. */
export function lengthNearOne(x: f64, y: f64, z: f64): f64 {
  const square = f32(x * x + y * y + z * z);
  const index = reinterpret<u32>(square) - FIRST_NEAR_ONE;
  return index < u32(NEAR_ONE) ? load<f64>(ROOTS_NEAR_ONE + 8 * index) : rootOf(square);
}

function storeDivided(out: Doubles, at: i32, x: f64, y: f64, z: f64, length: f64): bool {
  v128.store(changetype<usize>(out) + 8 * at, f64x2.div(f64x2(x, y), f64x2.splat(length)));
  out[at + 2] = z / length;
  return length >= SHORTEST;
}

/** False if the vector has no direction. The result is of length 1 only to about 1e-7, so normalising twice changes it. */
export function storeUnit(out: Doubles, at: i32, x: f64, y: f64, z: f64): bool {
  return storeDivided(out, at, x, y, z, lengthOf(x, y, z));
}

export function storeUnitAgain(out: Doubles, at: i32, x: f64, y: f64, z: f64): void {
  storeDivided(out, at, x, y, z, lengthNearOne(x, y, z));
}

export function expectDirection(hasOne: bool): void {
  if (!hasOne) damaged('an edge that gives a direction has no length');
}

/** The Z axis of a triangle that has no plane: across its X axis and (0, 1, 0), or else (otherX, 0, otherZ). */
export function storeSubstituteAxis(out: Doubles, at: i32, xx: f64, xy: f64, xz: f64, otherX: f64, otherZ: f64): void {
  expectDirection(storeUnit(out, at, xx, xy, xz));
  const x = out[at];
  const y = out[at + 1];
  const z = out[at + 2];
  if (storeUnit(out, at, -z, 0, x)) return;
  expectDirection(storeUnit(out, at, y * otherZ, z * otherX - x * otherZ, -y * otherX));
}

function sineSeries(x: f64): f64 {
  return x - (x * x * x) / 6 + (x * x * x * x * x) / 120 - (x * x * x * x * x * x * x) / 5040;
}

function cosineSeries(x: f64): f64 {
  return 1 - (x * x) / 2 + (x * x * x * x) / 24 - (x * x * x * x * x * x) / 720;
}

/** The table for angles of n bits, 1 to 16, starts at pair number 2^n. */
const ANGLE_TABLES = memory.data(16 << 17, 16);

/** Sine and cosine, in turn, of every angle that `bits` can store. The writer uses short series. It has no `length`. */
export function sinesAndCosines(bits: i32): Doubles {
  const table = changetype<Doubles>(ANGLE_TABLES + (16 << bits));
  const isFilled = table[1] !== 0;
  for (let step = 0, last = (1 << bits) - 1; !isFilled && step <= last; step++) {
    const angle = (step * (Math.PI / 2)) / last;
    const isSmall = angle <= Math.PI / 4;
    table[2 * step] = isSmall ? sineSeries(angle) : cosineSeries(Math.PI / 2 - angle);
    table[2 * step + 1] = isSmall ? cosineSeries(angle) : sineSeries(Math.PI / 2 - angle);
  }
  return table;
}
