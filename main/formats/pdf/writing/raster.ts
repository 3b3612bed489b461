/** A picture with a depth buffer, drawn in software because the command line has no display. */

/** A vertex is x and y in pixels, a nearness that is linear on the screen, then red, green and blue from 0 to 255. */
export const VERTEX_SIZE = 6;

/** After how many steps a rising weight stops being negative. One that does not rise sets no such bound. */
function entryOf(weight: number, step: number): number {
  return step > 0 ? -weight / step : -Infinity;
}

export class Raster {
  private readonly pixels: Uint8ClampedArray;
  private readonly nearness: Float32Array;
  /** Below 1, what is drawn blends with the picture and hides nothing. */
  opacity: number = 1;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8ClampedArray(3 * width * height).fill(255);
    this.nearness = new Float32Array(width * height);
  }

  /** `a`, `b` and `c` are offsets into `v`. */
  triangle(v: Float32Array, a: number, b: number, c: number): void {
    const area = (v[b] - v[a]) * (v[c + 1] - v[a + 1]) - (v[c] - v[a]) * (v[b + 1] - v[a + 1]);
    if (!(Math.abs(area) > 0)) return;
    const left = Math.max(0, Math.ceil(Math.min(v[a], v[b], v[c])));
    const right = Math.min(this.width - 1, Math.max(v[a], v[b], v[c]));
    const bottom = Math.min(this.height - 1, Math.max(v[a + 1], v[b + 1], v[c + 1]));
    const stepB = (v[c + 1] - v[a + 1]) / area;
    const stepC = (v[a + 1] - v[b + 1]) / area;
    const stepA = -stepB - stepC;
    for (let y = Math.max(0, Math.ceil(Math.min(v[a + 1], v[b + 1], v[c + 1]))); y <= bottom; y++) {
      const ofB = (left - v[a]) * stepB - ((v[c] - v[a]) * (y - v[a + 1])) / area;
      const ofC = (left - v[a]) * stepC + ((v[b] - v[a]) * (y - v[a + 1])) / area;
      // Only the span inside the triangle is visited: the box around a long sliver is nearly all outside it.
      const ofA = 1 - ofB - ofC;
      const first = Math.ceil(Math.max(0, entryOf(ofA, stepA), entryOf(ofB, stepB), entryOf(ofC, stepC)));
      const last = Math.min(right - left, -entryOf(ofA, -stepA), -entryOf(ofB, -stepB), -entryOf(ofC, -stepC));
      for (let x = first; x <= last; x++) {
        this.plot(y * this.width + left + x, v, a, b, c, ofB + x * stepB, ofC + x * stepC);
      }
    }
  }

  /** A point is a segment with both ends at one vertex. */
  segment(v: Float32Array, a: number, b: number, thickness: number): void {
    const steps = Math.min(Math.max(Math.abs(v[b] - v[a]), Math.abs(v[b + 1] - v[a + 1]), 1), this.width);
    for (let step = 0; step <= steps; step++) {
      const share = step / steps;
      const left = Math.round(v[a] + share * (v[b] - v[a]) - thickness / 2);
      const top = Math.round(v[a + 1] + share * (v[b + 1] - v[a + 1]) - thickness / 2);
      if (!(left >= 0 && top >= 0 && left + thickness <= this.width && top + thickness <= this.height)) continue;
      for (let y = top; y < top + thickness; y++) {
        for (let x = left; x < left + thickness; x++) this.plot(y * this.width + x, v, a, b, a, share, 0);
      }
    }
  }

  /** RGB rows from the top, at half the width and height, which smooths the edges. */
  halved(): Uint8Array {
    const { pixels, width, height } = this;
    const row = 3 * width;
    const result = new Uint8Array(pixels.length / 4);
    for (let y = 0, to = 0; y < height; y += 2) {
      for (let x = 0; x < row; x += 6) {
        for (let at = y * row + x; at < y * row + x + 3; at++) {
          result[to++] = (pixels[at] + pixels[at + 3] + pixels[at + row] + pixels[at + row + 3] + 2) >> 2;
        }
      }
    }
    return result;
  }

  private plot(pixel: number, v: Float32Array, a: number, b: number, c: number, ofB: number, ofC: number): void {
    const { pixels, opacity } = this;
    const ofA = 1 - ofB - ofC;
    const nearness = ofA * v[a + 2] + ofB * v[b + 2] + ofC * v[c + 2];
    if (!(nearness > this.nearness[pixel])) return;
    if (opacity === 1) this.nearness[pixel] = nearness;
    for (let k = 3, at = 3 * pixel; k < VERTEX_SIZE; k++, at++) {
      pixels[at] += opacity * (ofA * v[a + k] + ofB * v[b + k] + ofC * v[c + k] - pixels[at]);
    }
  }
}
