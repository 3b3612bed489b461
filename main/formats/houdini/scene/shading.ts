/** Cd, Alpha, N and uv, from whichever class holds them. */
import type { Mesh, Rgb } from '../../../../shared/document/scene';
import type { NumberArray } from '../../../../shared/document/table';
import { lazy } from '../../../../shared/lazy';
import type { AttributeClass, Geometry } from '../model/geometry';

/** As in Houdini, the finest class wins. */
const PRECEDENCE: AttributeClass[] = ['vertex', 'point', 'primitive', 'detail'];
const LEVELS = 16383;

export const SURFACE_COLOR: Rgb = [0.76, 0.77, 0.8];
export const WIRE_COLOR: Rgb = [0.33, 0.55, 0.85];

export interface Channel {
  owner: AttributeClass;
  size: number;
  values: NumberArray;
}

/** For each vertex of a mesh, its row in each class. Without `point`, the rows are 0, 1, 2 and so on. */
export interface Rows {
  point?: Uint32Array;
  vertex?: Uint32Array;
  primitive?: Uint32Array;
}

export function findChannel(
  geometry: Geometry,
  name: string,
  minSize: number,
  owners = PRECEDENCE,
): Channel | undefined {
  for (const owner of owners) {
    const attribute = geometry.numeric(owner, name, minSize);
    if (attribute) return { owner, size: attribute.size, values: attribute.values };
  }
  return undefined;
}

/** Where a channel's values start for a vertex of a primitive. */
export function offsetIn({ owner, size }: Channel, vertex: number, point: number, primitive: number): number {
  return size * (owner === 'vertex' ? vertex : owner === 'point' ? point : owner === 'primitive' ? primitive : 0);
}

/** Cd is linear, and Houdini's viewport shows it through the sRGB curve. */
const displayLevels = lazy(() =>
  Uint8Array.from({ length: LEVELS + 1 }, (_, level) => {
    const linear = level / LEVELS;
    return Math.round(255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055));
  }),
);

function levelOf(value: number): number {
  return value >= 1 ? LEVELS : value > 0 ? (value * LEVELS + 0.5) | 0 : 0;
}

export function displayByte(linear: number): number {
  return displayLevels()[levelOf(linear)];
}

export function alphaByte(alpha: number): number {
  return alpha > 0 ? Math.round(255 * Math.min(alpha, 1)) : 0;
}

export class Shading {
  readonly color?: Channel;
  readonly alpha?: Channel;
  readonly normal?: Channel;
  readonly uv?: Channel;

  /** Loose points have no vertex and no primitive, so they name fewer `owners`. */
  constructor(geometry: Geometry, owners: AttributeClass[] = PRECEDENCE) {
    this.color = findChannel(geometry, 'Cd', 3, owners);
    this.alpha = findChannel(geometry, 'Alpha', 1, owners);
    this.normal = findChannel(geometry, 'N', 3, owners);
    this.uv = findChannel(geometry, 'uv', 2, owners);
  }

  /** The mesh with colours and, for triangles, texture coordinates. */
  apply(mesh: Mesh, rows: Rows): Mesh {
    const count = mesh.positions.length / 3;
    const colors = this.color || this.alpha ? new Uint8Array(4 * count) : undefined;
    if (colors) {
      const plain = (mesh.kind === 'triangles' ? SURFACE_COLOR : WIRE_COLOR).map((part) => Math.round(255 * part));
      if (this.color) copyColors(this.color, rows, new Int32Array(colors.buffer));
      else new Uint32Array(colors.buffer).fill(new Uint32Array(Uint8Array.of(...plain, 255).buffer)[0]);
      if (this.alpha)
        copyChannel(this.alpha, rows, count, (i, from, values) => (colors[4 * i + 3] = alphaByte(values[from])));
    }
    if (!this.uv || mesh.kind !== 'triangles') return { ...mesh, colors };
    const uvs = new Float32Array(2 * count);
    copyChannel(this.uv, rows, count, (i, from, values) => {
      uvs[2 * i] = values[from];
      uvs[2 * i + 1] = values[from + 1];
    });
    return { ...mesh, colors, uvs };
  }
}

export function copyChannel(
  { owner, size, values }: Channel,
  rows: Rows,
  count: number,
  copy: (index: number, from: number, values: NumberArray) => void,
): void {
  const list = owner === 'detail' ? undefined : rows[owner];
  const step = owner === 'detail' ? 0 : size;
  for (let i = 0; i < count; i++) copy(i, (list ? list[i] : i) * step, values);
}

/** Spelt out, and a word at a time with red lowest, because it runs for every particle. */
function copyColors({ owner, size, values }: Channel, rows: Rows, words: Int32Array): void {
  const list = owner === 'detail' ? undefined : rows[owner];
  const step = owner === 'detail' ? 0 : size;
  const levels = displayLevels();
  for (let i = 0; i < words.length; i++) {
    const from = (list ? list[i] : i) * step;
    const red = levels[levelOf(values[from])];
    words[i] = red | (levels[levelOf(values[from + 1])] << 8) | (levels[levelOf(values[from + 2])] << 16) | (255 << 24);
  }
}
