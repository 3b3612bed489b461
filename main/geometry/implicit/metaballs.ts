/** The surface on which the summed densities of metaballs and super-quadrics reach a threshold. */
import { sizeOf } from '../../../shared/bounds';
import type { Bounds, Matrix, Mesh, Vec3 } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { invert } from '../../../shared/matrix';
import { normalize, vectorAt } from '../../../shared/vector';
import type { TriangleBudget } from '../tessellation/accuracy';
import { contour } from './contour';
import { superSquare, type Kernel } from './kernels';

export const THRESHOLD = 0.5;

/** Bounds on the samples of all grids, and on the evaluations of kernels. Grids coarsen to stay within them. */
const MAX_SAMPLES = 2 ** 23;
const MAX_EVALUATIONS = 2 ** 26;
const FEWEST_CELLS_PER_RADIUS = 12;
const SPLITTING_PASSES = 6;

export interface Metaball {
  /** Places the unit ball, outside which it adds nothing. */
  matrix: Matrix;
  /** May be negative, to carve others. */
  weight: number;
  kernel: Kernel;
  exponents?: [across: number, along: number];
}

export interface BlendedMesh extends Pick<Mesh, 'positions'> {
  normals: Float32Array;
  indices: Uint32Array;
  /** For each vertex, the ball that adds most there. */
  owners: Uint32Array;
  /** The grid had to be so coarse that small balls may be missing. */
  isCoarse: boolean;
}

interface PlacedBall extends Metaball {
  index: number;
  inverse: Matrix;
  box: Bounds;
  leastRadius: number;
}

interface Grid {
  origin: Vec3;
  cell: number;
  resolution: Vec3;
}

/** Balls that are flat or not finite are left out. Undefined if the budget of triangles runs out. */
export function blendMetaballs(balls: Metaball[], deviation: number, budget: TriangleBudget): BlendedMesh | undefined {
  const placed = balls.flatMap(place);
  const [positions, normals] = [new Growable(Float64Array), new Growable(Float32Array)];
  const [indices, owners] = [new Growable(Uint32Array), new Growable(Uint32Array)];
  let isCoarse = false;
  for (const cluster of clustersOf(placed)) {
    const grid = gridFor(cluster, deviation, cluster.length / placed.length);
    isCoarse ||= cluster.some((ball) => ball.leastRadius < 2 * grid.cell);
    if (budget.remaining <= 0) return undefined;
    const { values, strongest } = sample(cluster, grid);
    const net = contour({ values, resolution: grid.resolution, level: THRESHOLD, sign: 1 }, budget);
    if (!net) return undefined;
    indices.append(net.indices.map((vertex) => vertex + owners.length));
    positions.append(net.positions.map((value, i) => grid.origin[i % 3] + grid.cell * value));
    for (let i = 0; i < net.normals.length; i += 3) normals.append(normalize(vectorAt(net.normals, i)));
    owners.append(net.samples.map((index) => strongest[index]));
  }
  return {
    positions: positions.finish(),
    normals: normals.finish(),
    indices: indices.finish(),
    owners: owners.finish(),
    isCoarse,
  };
}

function place(ball: Metaball, index: number): PlacedBall[] {
  const m = ball.matrix;
  const inverse = invert(m);
  if (!inverse || !inverse.every(Number.isFinite) || !Number.isFinite(ball.weight)) return [];
  const reach = (k: number): number =>
    ball.exponents ? Math.abs(m[k]) + Math.abs(m[k + 4]) + Math.abs(m[k + 8]) : Math.hypot(m[k], m[k + 4], m[k + 8]);
  const box = [-1, 1].flatMap((side) => [0, 1, 2].map((k) => m[12 + k] + side * reach(k))) as Bounds;
  const leastRadius = 1 / Math.max(...[0, 1, 2].map((k) => Math.hypot(inverse[k], inverse[k + 4], inverse[k + 8])));
  return [{ ...ball, index, inverse, box, leastRadius }];
}

/** Splits wherever a plane across an axis touches no ball, so that far-flung balls each get a fine grid. */
function clustersOf(balls: PlacedBall[]): PlacedBall[][] {
  let clusters = balls.length > 0 ? [balls] : [];
  for (let pass = 0; pass < SPLITTING_PASSES; pass++) {
    const axis = pass % 3;
    const parts: PlacedBall[][] = [];
    for (const cluster of clusters) {
      let reach = -Infinity;
      for (const ball of cluster.sort((a, b) => a.box[axis] - b.box[axis])) {
        if (ball.box[axis] > reach) parts.push([]);
        parts[parts.length - 1].push(ball);
        reach = Math.max(reach, ball.box[axis + 3]);
      }
    }
    clusters = parts;
  }
  return clusters;
}

/** `share` is the cluster's part of the bounds on work. */
function gridFor(cluster: PlacedBall[], deviation: number, share: number): Grid {
  const box = [...cluster[0].box] as Bounds;
  let radius = Infinity;
  for (const ball of cluster) {
    ball.box.forEach((value, k) => (box[k] = k < 3 ? Math.min(box[k], value) : Math.max(box[k], value)));
    radius = Math.min(radius, ball.leastRadius);
  }
  const size = sizeOf(box);
  const samplesOf = (sides: Vec3, cell: number): number =>
    sides.reduce((product, side) => product * (side / cell + 1), 1);
  const isAffordable = (cell: number): boolean =>
    samplesOf(size, cell) <= Math.max(512, share * MAX_SAMPLES) &&
    cluster.reduce((sum, ball) => sum + samplesOf(sizeOf(ball.box), cell), 0) <=
      Math.max(8 * cluster.length, 512, share * MAX_EVALUATIONS);
  // A chord across a cell of a sphere of half the radius strays by the square of the cell over twice that radius.
  const wanted = Math.min(radius / FEWEST_CELLS_PER_RADIUS, Math.sqrt(radius * deviation));
  let cell = Math.max(wanted, Math.max(...size) / 4096, 1e-300);
  while (cell < Infinity && !isAffordable(cell)) cell *= 1.2;
  const resolution = size.map((side) => (Math.ceil(side / cell) || 0) + 3) as Vec3;
  return { cell, resolution, origin: size.map((side, k) => box[k] + (side - (resolution[k] - 1) * cell) / 2) as Vec3 };
}

function sample(
  cluster: PlacedBall[],
  { origin, cell, resolution }: Grid,
): { values: Float32Array; strongest: Uint32Array } {
  const [width, height, depth] = resolution;
  const values = new Float32Array(width * height * depth);
  const largest = new Float32Array(values.length);
  const strongest = new Uint32Array(values.length);
  for (const { index, inverse: m, box, weight, kernel, exponents } of cluster) {
    const [x0, y0, z0] = origin.map((start, k) => Math.max(0, Math.ceil((box[k] - start) / cell)));
    const [x1, y1, z1] = origin.map((start, k) => Math.min(resolution[k] - 1, Math.floor((box[k + 3] - start) / cell)));
    for (let k = z0; k <= z1; k++) {
      for (let j = y0; j <= y1; j++) {
        const [y, z] = [origin[1] + j * cell, origin[2] + k * cell];
        for (let i = x0, at = (k * height + j) * width + x0; i <= x1; i++, at++) {
          const x = origin[0] + i * cell;
          const u = m[0] * x + m[4] * y + m[8] * z + m[12];
          const v = m[1] * x + m[5] * y + m[9] * z + m[13];
          const w = m[2] * x + m[6] * y + m[10] * z + m[14];
          const square = exponents ? superSquare(u, v, w, exponents) : u * u + v * v + w * w;
          if (!(square < 1)) continue;
          const density = weight * kernel(square);
          values[at] += density;
          if (density <= largest[at]) continue;
          largest[at] = density;
          strongest[at] = index;
        }
      }
    }
  }
  return { values, strongest };
}
