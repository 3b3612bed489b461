/**
 * glTF-Transform copies vertex data number by number into one block of memory. So it is given a stand-in of one element
 * for each array, and the arrays themselves are laid out here and written straight from where they are.
 */
import { Accessor, type Document as Gltf, type GLTF } from '@gltf-transform/core';
import { boundsOf } from '../../../shared/bounds';
import { lazy } from '../../../shared/lazy';

export type Values = Float32Array | Uint32Array | Uint16Array;

/** Every buffer view starts at a multiple of four. */
export function paddingAfter(byteLength: number): number {
  return -byteLength & 3;
}

export class BinaryLayout {
  /** The buffer's contents in order, padding included, once `apply` has run. */
  readonly pieces: Uint8Array[] = [];
  byteLength = 0;
  private readonly arrays: Values[] = [];
  private readonly views: GLTF.IBufferView[] = [];
  /** A file with no geometry must have no buffer. */
  private readonly buffer = lazy(() => this.gltf.createBuffer());

  constructor(private readonly gltf: Gltf) {}

  accessor(type: GLTF.AccessorType, values: Values): Accessor {
    const standIn = values.slice(0, Accessor.getElementSize(type));
    const extras = { array: this.arrays.push(values) - 1 };
    return this.gltf.createAccessor('', this.buffer()).setType(type).setArray(standIn).setExtras(extras);
  }

  /** Makes the JSON describe the real arrays. `images` go into the buffer too, and are found by their addresses. */
  apply(json: GLTF.IGLTF, images?: Record<string, Uint8Array>): void {
    for (const accessor of json.accessors ?? []) {
      const values = this.arrays[accessor.extras!.array as number];
      delete accessor.extras;
      const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
      accessor.bufferView = this.addView(bytes, json.bufferViews![accessor.bufferView!].target);
      accessor.byteOffset = 0;
      accessor.count = values.length / Accessor.getElementSize(accessor.type);
      // Only positions state their range.
      const bounds = accessor.min && boundsOf(values as Float32Array);
      if (bounds) [accessor.min, accessor.max] = [bounds.slice(0, 3), bounds.slice(3)];
    }
    for (const image of images ? (json.images ?? []) : []) {
      image.bufferView = this.addView(images![image.uri!]);
      delete image.uri;
    }
    if (this.views.length === 0) return;
    json.bufferViews = this.views;
    json.buffers = [{ byteLength: this.byteLength }];
  }

  private addView(bytes: Uint8Array, target?: number): number {
    const padding = new Uint8Array(paddingAfter(bytes.length));
    this.pieces.push(bytes, padding);
    this.views.push({ buffer: 0, byteOffset: this.byteLength, byteLength: bytes.length, target });
    this.byteLength += bytes.length + padding.length;
    return this.views.length - 1;
  }
}
