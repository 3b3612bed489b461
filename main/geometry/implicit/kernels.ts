/** How a metaball's density falls from 1 at its centre to 0 at its radius, given the squared distance. */
export type Kernel = (square: number) => number;

const BLINN_DECAY = 3;
const BLINN_RIM = Math.exp(-BLINN_DECAY);

/** The soft objects of Wyvill, McPheeters and Wyvill: one half at half the radius. */
const wyvill: Kernel = (s) => 1 - (s * (22 - s * (17 - 4 * s))) / 9;

const quartic: Kernel = (s) => (1 - s) * (1 - s);

/** Blinn's Gaussian, lowered so that it ends at the radius. */
const blinn: Kernel = (s) => (Math.exp(-BLINN_DECAY * s) - BLINN_RIM) / (1 - BLINN_RIM);

/** The two parabolas of Nishimura's LINKS metaballs. */
const links: Kernel = (s) => (s < 1 / 9 ? 1 - 3 * s : 1.5 * (1 - Math.sqrt(s)) ** 2);

const KERNELS = new Map<string, Kernel>(
  Object.entries({ wyvill, quartic, elendt: quartic, blinn, links, prman: (s: number) => (1 - s) ** 3 }),
);

/** Wyvill's stands in for a name that is not known. */
export function kernelNamed(name: string): Kernel {
  return KERNELS.get(name.toLowerCase()) ?? wyvill;
}

/** The squared distance that is 1 on Barr's super-ellipsoid. With both exponents 1 it is the usual one. */
export function superSquare(x: number, y: number, z: number, [across, along]: [number, number]): number {
  return norm(norm(Math.abs(x), Math.abs(y), across), Math.abs(z), along) ** 2;
}

/** Scaled by the larger side, so that a small exponent does not underflow. */
function norm(a: number, b: number, exponent: number): number {
  const larger = Math.max(a, b);
  if (larger === 0 || !(exponent > 1e-3)) return larger;
  return larger * (1 + (Math.min(a, b) / larger) ** (2 / exponent)) ** (exponent / 2);
}
