/** Arrays are handed out one after another, and all given back at once. The section being read comes first. */
import { throwDamaged } from './host';

export type Bytes = StaticArray<u8>;
export type Symbols = StaticArray<u16>;
export type Integers = StaticArray<i32>;
export type Floats = StaticArray<f32>;
export type Doubles = StaticArray<f64>;

export const NONE = -1;

/** The address of the inflated section. */
export let section: usize = 0;
let sectionBytes = 0;

export function damaged(reason: string): void {
  throwDamaged(reason);
  unreachable();
}

/** Holds whatever was there before. The part that is never written costs no memory. */
export function unfilled<T>(length: i32): StaticArray<T> {
  if (u32(length) > u32(1 << 30) / sizeof<T>()) unreachable();
  return changetype<StaticArray<T>>(__new(length * sizeof<T>(), idof<StaticArray<T>>()));
}

export function allocate(byteCount: i32): Bytes {
  return unfilled<u8>(byteCount);
}

/** Gives the array that the caller copies the section into. */
export function beginSection(byteCount: i32): usize {
  sectionBytes = byteCount;
  reset();
  return section;
}

/** The section is allocated again where it was, and so keeps its content. */
export function reset(): void {
  __reset();
  section = changetype<usize>(unfilled<u8>(sectionBytes));
}

/** At least 57 bits of the section, the first of them highest. */
export function bitsAt(position: i32): u64 {
  const reversed = v128.swizzle(v128.load_zero<u64>(section + (position >>> 3)), i64x2(0x0001020304050607, 0));
  return v128.extract_lane<u64>(reversed, 0) << u64(position & 7);
}
