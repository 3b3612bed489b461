/** The compressors of Blosc 1. Each fills `out` exactly, or gives false. */
import { decompress as zstdDecompress } from 'fzstd';
import { snappyUncompress } from 'hysnappy';
import { inflateSync } from 'node:zlib';

export type Codec = (input: Uint8Array, out: Uint8Array) => boolean;

/** Below this, a loop beats a call. */
const SHORT_RUN = 32;

/** The two byte-oriented codecs alternate literal runs with matches, and check both against the ends. */
class Copier {
  at = 0;
  written = 0;

  constructor(
    readonly input: Uint8Array,
    readonly out: Uint8Array,
  ) {}

  /** Adds bytes to a length for as long as they are 255. */
  extend(length: number): number {
    for (let byte = 255; byte === 255 && this.at < this.input.length; length += byte) byte = this.input[this.at++];
    return length;
  }

  literals(length: number): boolean {
    const { input, out, at, written } = this;
    if (at + length > input.length || written + length > out.length) return false;
    if (length < SHORT_RUN) for (let i = 0; i < length; i++) out[written + i] = input[at + i];
    else out.set(input.subarray(at, at + length), written);
    this.at += length;
    this.written += length;
    return true;
  }

  match(distance: number, length: number): boolean {
    const { out, written } = this;
    const from = written - distance;
    if (!(distance > 0 && from >= 0) || written + length > out.length) return false;
    if (length < SHORT_RUN) for (let i = 0; i < length; i++) out[written + i] = out[from + i];
    else {
      // A match may overlap itself; what has been copied then doubles with each step.
      for (let done = 0; done < length; done += distance + done) {
        out.copyWithin(written + done, from, from + Math.min(distance + done, length - done));
      }
    }
    this.written += length;
    return true;
  }

  get isComplete(): boolean {
    return this.at === this.input.length && this.written === this.out.length;
  }
}

/** The LZ4 block format. The libraries for it are native, or do not check their input. */
function lz4(input: Uint8Array, out: Uint8Array): boolean {
  const copier = new Copier(input, out);
  while (copier.at < input.length) {
    const token = input[copier.at++];
    if (!copier.literals(token >> 4 === 15 ? copier.extend(15) : token >> 4)) return false;
    if (copier.at + 2 > input.length) break;
    const distance = input[copier.at++] | (input[copier.at++] << 8);
    if (!copier.match(distance, 4 + ((token & 15) === 15 ? copier.extend(15) : token & 15))) return false;
  }
  return copier.isComplete;
}

const BLOSCLZ_FAR = 8192;

function bloscLz(input: Uint8Array, out: Uint8Array): boolean {
  const copier = new Copier(input, out);
  while (copier.at < input.length) {
    const control = copier.at === 0 ? input[copier.at++] & 31 : input[copier.at++];
    if (control < 32) {
      if (!copier.literals(control + 1)) return false;
      continue;
    }
    const length = 2 + (control >> 5 === 7 ? copier.extend(7) : control >> 5);
    let distance = ((control & 31) << 8) + input[copier.at++] + 1;
    if (distance === BLOSCLZ_FAR) distance += (input[copier.at++] << 8) + input[copier.at++];
    if (!copier.match(distance, length)) return false;
  }
  return copier.isComplete;
}

/** The libraries throw on damaged input. */
function fromLibrary(expand: (input: Uint8Array, size: number) => Uint8Array): Codec {
  return (input, out) => {
    try {
      const expanded = expand(input, out.length);
      out.set(expanded);
      return expanded.length === out.length;
    } catch {
      return false;
    }
  };
}

/** By the top three bits of a chunk's flags. */
export const CODECS: Codec[] = [
  bloscLz,
  lz4,
  fromLibrary(snappyUncompress),
  fromLibrary((input, size) => inflateSync(input, { maxOutputLength: size })),
  fromLibrary((input, size) => zstdDecompress(input, new Uint8Array(size))),
];
