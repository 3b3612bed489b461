/** The level surface of a sampled field, by surface nets: one vertex in each cell that the surface crosses. */
import type { Vec3 } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import type { TriangleBudget } from '../tessellation/accuracy';

export interface Contour {
  /** In grid coordinates, where sample (i, j, k) is at (i, j, k). */
  positions: Float64Array;
  /** Outward, in grid coordinates, and of no particular length. */
  normals: Float64Array;
  /** Counter-clockwise from outside. */
  indices: Uint32Array;
  /** For each vertex, the index of a sample inside the surface next to it. */
  samples: Uint32Array;
}

export interface SampledField {
  /** x varies fastest. */
  values: Float32Array;
  resolution: Vec3;
  level: number;
  /** 1 where values above the level are inside, -1 where those below are. */
  sign: 1 | -1;
}

/** Searching a field takes time even where it finds nothing, so this many samples count as one triangle. */
const SAMPLES_PER_TRIANGLE = 16;

/** Undefined if the budget runs out. */
export function contour(field: SampledField, budget: TriangleBudget): Contour | undefined {
  const search = Math.floor(field.values.length / SAMPLES_PER_TRIANGLE);
  if (search >= budget.remaining) return undefined;
  budget.remaining -= search;
  const net = new Net(field);
  const [, , depth] = field.resolution;
  for (let z = 0; z + 1 < depth; z++) {
    const before = net.indices.length;
    net.addLayer(z);
    budget.remaining -= (net.indices.length - before) / 3;
    if (budget.remaining < 0) return undefined;
  }
  const { positions, normals, indices, samples } = net;
  return {
    positions: positions.finish(),
    normals: normals.finish(),
    indices: indices.finish(),
    samples: samples.finish(),
  };
}

class Net {
  readonly positions = new Growable(Float64Array);
  readonly normals = new Growable(Float64Array);
  readonly indices = new Growable(Uint32Array);
  readonly samples = new Growable(Uint32Array);
  private readonly strides: Vec3;
  /** From a cell's first sample to each of its eight. */
  private readonly corners: number[];
  /** The vertex of each cell, for this layer and the one before. */
  private readonly vertices: Uint32Array;
  /** A position and a unit normal for each of a cell's edges that is crossed. */
  private readonly crossings = new Float64Array(6 * 12);

  constructor(private readonly field: SampledField) {
    const [width, height] = field.resolution;
    this.strides = [1, width, width * height];
    this.corners = Array.from({ length: 8 }, (_, c) => (c & 1) + (c & 2 ? width : 0) + (c & 4 ? width * height : 0));
    this.vertices = new Uint32Array(2 * width * height);
  }

  addLayer(z: number): void {
    const { values, resolution, level, sign } = this.field;
    const { corners, strides, vertices } = this;
    for (let y = 0; y + 1 < resolution[1]; y++) {
      let mask = 0;
      for (let x = -1, cell = z * strides[2] + y * strides[1] - 1; x + 1 < resolution[0]; x++, cell++) {
        // The far face of one cell is the near face of the next.
        mask = (mask >> 1) & 0x55;
        for (let c = 1; c < 8; c += 2) if (sign * (values[cell + corners[c]] - level) > 0) mask |= 1 << c;
        if (x < 0 || mask === 0 || mask === 0xff) continue;
        vertices[cell % vertices.length] = this.samples.length;
        this.addVertex(cell, [x, y, z], mask);
        this.addQuads(cell, [x, y, z], mask);
      }
    }
  }

  private addVertex(cell: number, at: Vec3, mask: number): void {
    const { crossings } = this;
    let end = 0;
    for (let corner = 0; corner < 8; corner++) {
      for (let axis = 0; axis < 3; axis++) {
        const other = corner | (1 << axis);
        if (((mask >> corner) & 1) === ((mask >> other) & 1)) continue;
        this.findCrossing(cell, at, corner, axis, end);
        end += 6;
      }
    }
    const mean = [0, 0, 0, 0, 0, 0];
    for (let i = 0; i < end; i++) mean[i % 6] += (6 * crossings[i]) / end;
    // The mean of the crossings lies inside a curved surface, by half its distance from their tangent planes.
    let lift = 0;
    for (let i = 0; i < end; i += 6)
      for (let k = 0; k < 3; k++) lift += (crossings[i + k] - mean[k]) * crossings[i + 3 + k];
    lift *= 3 / end;
    this.positions.push3(mean[0] + lift * mean[3], mean[1] + lift * mean[4], mean[2] + lift * mean[5]);
    this.normals.push3(mean[3], mean[4], mean[5]);
    this.samples.push(cell + this.corners[31 - Math.clz32(mask)]);
  }

  private findCrossing(cell: number, at: Vec3, corner: number, axis: number, offset: number): void {
    const { values, level, sign } = this.field;
    const { crossings } = this;
    const from = cell + this.corners[corner];
    const to = from + this.strides[axis];
    const ratio = (level - values[from]) / (values[to] - values[from]);
    const t = ratio >= 0 && ratio <= 1 ? ratio : 0.5;
    let square = 0;
    for (let k = 0; k < 3; k++) {
      const index = at[k] + ((corner >> k) & 1);
      const slope = (1 - t) * this.slope(from, index, k) + t * this.slope(to, k === axis ? index + 1 : index, k);
      crossings[offset + k] = k === axis ? index + t : index;
      crossings[offset + 3 + k] = -sign * slope;
      square += slope * slope;
    }
    const isUsable = square > 0 && square < Infinity;
    for (let k = offset + 3; k < offset + 6; k++) crossings[k] = isUsable ? crossings[k] / Math.sqrt(square) : 0;
  }

  private slope(sample: number, index: number, axis: number): number {
    const { values, resolution } = this.field;
    const back = index > 0 ? 1 : 0;
    const ahead = index + 1 < resolution[axis] ? 1 : 0;
    const stride = this.strides[axis];
    return (values[sample + ahead * stride] - values[sample - back * stride]) / (back + ahead);
  }

  /** Joins the four cells around each crossed edge that starts at the cell's first sample. */
  private addQuads(cell: number, at: Vec3, mask: number): void {
    const { strides, vertices, indices } = this;
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      if ((mask & 1) === ((mask >> (1 << axis)) & 1) || at[u] === 0 || at[v] === 0) continue;
      const [first, second] = mask & 1 ? [strides[u], strides[v]] : [strides[v], strides[u]];
      const opposite = vertices[(cell - first - second) % vertices.length];
      indices.push3(vertices[cell % vertices.length], vertices[(cell - first) % vertices.length], opposite);
      indices.push3(vertices[cell % vertices.length], opposite, vertices[(cell - second) % vertices.length]);
    }
  }
}
