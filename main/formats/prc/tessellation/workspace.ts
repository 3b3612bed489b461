import type { Allocator } from '../stream/allocator';
import { instantiate, type Address, type Instance, type Routines } from './routines';

interface ArrayType<Values> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
  BYTES_PER_ELEMENT: number;
}

/** The module refuses more than this for one array, and would misread a number beyond 32 bits. */
const TOO_MANY_BYTES = 2 ** 30 + 1;

/** Kept arrays up to this size share blocks, since a buffer of its own costs more than a small mesh does. */
const MOST_SHARING_BYTES = 1024;
const BLOCK_BYTES = 32 * MOST_SHARING_BYTES;

/** Fresh memory costs more than most steps of decoding, so an instance serves until the collector takes it. */
let latest: WeakRef<Instance> | undefined;

/** Of an array that came from the workspace. */
export function addressOf(array: ArrayBufferView | undefined): Address {
  return array === undefined ? 0 : array.byteOffset;
}

/**
 * The memory that the routines work in: a copy of one section, and the arrays for the steps between a stored
 * tessellation and its mesh. An array is not zeroed, and is valid until `reset` or the next workspace: what is to be kept must be copied.
 */
export class Workspace implements Allocator {
  readonly routines: Routines;
  private readonly instance: Instance;
  private buffer: ArrayBufferLike;
  private words: Int32Array;
  private block = new Int32Array(0);
  private blockBuffer = this.block.buffer;
  private blockEnd = 0;

  constructor(section: Uint8Array) {
    this.instance = latest?.deref() ?? instantiate();
    latest = new WeakRef(this.instance);
    this.routines = this.instance.routines;
    this.buffer = this.instance.memory.buffer;
    this.words = new Int32Array(this.buffer);
    this.view(Uint8Array, this.routines.beginSection(section.length)).set(section);
  }

  reset(): void {
    this.routines.reset();
  }

  /** An array that a routine gave. */
  view<Values>(type: ArrayType<Values>, address: Address): Values {
    const byteCount = this.sizeAt(address);
    return new type(this.buffer, address >>> 0, byteCount / type.BYTES_PER_ELEMENT);
  }

  /** A copy that outlasts the workspace. */
  keep<Values>(type: ArrayType<Values>, address: Address): Values {
    const byteCount = this.sizeAt(address);
    const length = byteCount / type.BYTES_PER_ELEMENT;
    if (byteCount > MOST_SHARING_BYTES) {
      const copy = Buffer.allocUnsafeSlow(byteCount);
      copy.set(this.view(Uint8Array, address));
      return new type(copy.buffer, 0, length);
    }
    const wordCount = ((byteCount + 7) >> 3) << 1;
    if (this.blockEnd + wordCount > this.block.length) {
      this.block = new Int32Array((this.blockBuffer = new ArrayBuffer(BLOCK_BYTES)));
      this.blockEnd = 0;
    }
    const { words, block, blockEnd } = this;
    for (let i = 0, from = address >>> 2; i < wordCount; i++) block[blockEnd + i] = words[from + i];
    this.blockEnd += wordCount;
    return new type(this.blockBuffer, 4 * blockEnd, length);
  }

  /** In bytes. Sees to it that the views reach the array's end. */
  private sizeAt(address: Address): number {
    const sizeWord = (address >>> 2) - 1;
    if (sizeWord >= this.words.length || sizeWord + (this.words[sizeWord] >> 2) + 3 > this.words.length) {
      this.buffer = this.instance.memory.buffer;
      this.words = new Int32Array(this.buffer);
    }
    return this.words[sizeWord];
  }

  array<Values>(type: ArrayType<Values>, length: number): Values {
    return this.view(type, this.routines.allocate(Math.min(length * type.BYTES_PER_ELEMENT, TOO_MANY_BYTES)));
  }

  uint8(length: number): Uint8Array {
    return this.array<Uint8Array>(Uint8Array, length);
  }

  uint32(length: number): Uint32Array {
    return this.array<Uint32Array>(Uint32Array, length);
  }

  float64(length: number): Float64Array {
    return this.array<Float64Array>(Float64Array, length);
  }
}
