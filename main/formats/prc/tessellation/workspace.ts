import type { Allocator } from '../stream/allocator';
import { instantiate, type Address, type Instance, type Routines } from './routines';

interface ArrayType<Values> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
  BYTES_PER_ELEMENT: number;
}

/** The module refuses more than this for one array, and would misread a number beyond 32 bits. */
const TOO_MANY_BYTES = 2 ** 30 + 1;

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
  private words: Uint32Array;

  constructor(section: Uint8Array) {
    this.instance = latest?.deref() ?? instantiate();
    latest = new WeakRef(this.instance);
    this.routines = this.instance.routines;
    this.buffer = this.instance.memory.buffer;
    this.words = new Uint32Array(this.buffer);
    this.view(Uint8Array, this.routines.beginSection(section.length)).set(section);
  }

  reset(): void {
    this.routines.reset();
  }

  /** An array that a routine gave. */
  view<Values>(type: ArrayType<Values>, address: Address): Values {
    const start = address >>> 0;
    const sizeWord = start / 4 - 1;
    if (sizeWord >= this.words.length || start + this.words[sizeWord] > 4 * this.words.length) {
      this.buffer = this.instance.memory.buffer;
      this.words = new Uint32Array(this.buffer);
    }
    return new type(this.buffer, start, this.words[sizeWord] / type.BYTES_PER_ELEMENT);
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
