/** The number types of binary JSON, alone or in uniform arrays. */
import type { NumberArray } from '../../../../shared/document/table';

export const BITS = 0x10;
export const INT64 = 0x14;

export interface NumberArrayType<Values extends NumberArray = NumberArray> {
  new (length: number): Values;
  readonly BYTES_PER_ELEMENT: number;
}

interface NumberType {
  bytes: number;
  /** The array that has the same bytes, on a little-endian machine. */
  Twin?: NumberArrayType;
  read(view: DataView, offset: number, isLittleEndian: boolean): number;
}

export const NUMBER_TYPES: Partial<Record<number, NumberType>> = {
  0x11: { bytes: 1, Twin: Int8Array, read: (view, at) => view.getInt8(at) },
  0x12: { bytes: 2, Twin: Int16Array, read: (view, at, little) => view.getInt16(at, little) },
  0x13: { bytes: 4, Twin: Int32Array, read: (view, at, little) => view.getInt32(at, little) },
  [INT64]: {
    bytes: 8,
    read: (view, at, little) => view.getInt32(at + (little ? 4 : 0), little) * 2 ** 32 + lowWordAt(view, at, little),
  },
  0x18: { bytes: 2, read: (view, at, little) => halfFloat(view.getUint16(at, little)) },
  0x19: { bytes: 4, Twin: Float32Array, read: (view, at, little) => view.getFloat32(at, little) },
  0x1a: { bytes: 8, Twin: Float64Array, read: (view, at, little) => view.getFloat64(at, little) },
  0x21: { bytes: 1, Twin: Uint8Array, read: (view, at) => view.getUint8(at) },
  0x22: { bytes: 2, Twin: Uint16Array, read: (view, at, little) => view.getUint16(at, little) },
};

export function lowWordAt(view: DataView, offset: number, isLittleEndian: boolean): number {
  return view.getUint32(offset + (isLittleEndian ? 0 : 4), isLittleEndian);
}

function halfFloat(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const normal = exponent === 31 ? (fraction ? NaN : Infinity) : (1024 + fraction) * 2 ** (exponent - 25);
  const size = exponent === 0 ? fraction * 2 ** -24 : normal;
  return bits & 0x8000 ? -size : size;
}

/** The nearest value that a 16-bit float holds, so that a text file equals its binary twin. */
export function roundToHalf(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const step = 2 ** Math.max(-24, Math.floor(Math.log2(Math.abs(value))) - 10);
  const rounded = Math.round(value / step) * step;
  return Math.abs(rounded) > 65504 ? rounded * Infinity : rounded;
}
