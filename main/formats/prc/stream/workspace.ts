const SMALLEST_BLOCK = 2 ** 16;

/**
 * Zeroed arrays for the many steps between a stored tessellation and its mesh. Fresh memory costs more
 * than most of those steps do, so one block serves one tessellation after another. An array is valid
 * until `reset`: whatever is to be kept must be copied out.
 */
export class Workspace {
  private buffer = new ArrayBuffer(0);
  private block = new Uint8Array(this.buffer);
  private used = 0;

  /** One that does not reuse gives ordinary arrays, which can be kept. */
  constructor(private readonly reuses: boolean) {}

  reset(): void {
    this.block.fill(0, 0, this.used);
    this.used = 0;
  }

  /** Takes back the end of the latest array, which must still be zero, so that it is never touched. */
  giveBack(byteCount: number): void {
    if (this.reuses) this.used -= byteCount - (byteCount % 8);
  }

  /** Gives an offset into `buffer`, which may be a new one afterwards. */
  private take(byteCount: number): number {
    const size = byteCount + 7 - ((byteCount + 7) % 8);
    if (this.used + size > this.block.length) {
      this.buffer = new ArrayBuffer(Math.max(SMALLEST_BLOCK, size + Math.min(8 * size + 2 * this.used, 2 ** 27)));
      this.block = new Uint8Array(this.buffer);
      this.used = 0;
    }
    return (this.used += size) - size;
  }

  uint8(length: number): Uint8Array {
    if (!this.reuses) return new Uint8Array(length);
    const offset = this.take(length);
    return new Uint8Array(this.buffer, offset, length);
  }

  uint16(length: number): Uint16Array {
    if (!this.reuses) return new Uint16Array(length);
    const offset = this.take(2 * length);
    return new Uint16Array(this.buffer, offset, length);
  }

  int32(length: number): Int32Array {
    if (!this.reuses) return new Int32Array(length);
    const offset = this.take(4 * length);
    return new Int32Array(this.buffer, offset, length);
  }

  uint32(length: number): Uint32Array {
    if (!this.reuses) return new Uint32Array(length);
    const offset = this.take(4 * length);
    return new Uint32Array(this.buffer, offset, length);
  }

  float32(length: number): Float32Array {
    if (!this.reuses) return new Float32Array(length);
    const offset = this.take(4 * length);
    return new Float32Array(this.buffer, offset, length);
  }

  float64(length: number): Float64Array {
    if (!this.reuses) return new Float64Array(length);
    const offset = this.take(8 * length);
    return new Float64Array(this.buffer, offset, length);
  }
}

export const FRESH_MEMORY = new Workspace(false);
