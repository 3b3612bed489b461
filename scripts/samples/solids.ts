/** Extruded and turned solids about the z axis, with true normals and one element for each face. */
import earcut from 'earcut';
import type { Mesh, Vec3 } from '../../shared/document/scene';
import { normalize } from '../../shared/vector';

export type Point = [number, number];
/** A run of points that is one face: smooth within, and sharp at its ends. */
export type Edge = Point[];
/** Each edge ends where the next begins. The material lies to the left. */
export type Loop = Edge[];

const TURN = 2 * Math.PI;

export function polar(radius: number, angle: number, [x, y]: Point = [0, 0]): Point {
  return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
}

export function arc(radius: number, from: number, to: number, centre?: Point): Edge {
  const steps = Math.ceil((Math.abs(to - from) / TURN) * (radius > 30 ? 72 : radius > 8 ? 40 : 20) - 1e-9);
  return Array.from({ length: steps + 1 }, (_, step) => polar(radius, from + ((to - from) * step) / steps, centre));
}

export function hole(radius: number, centre?: Point): Loop {
  return [arc(radius, TURN, 0, centre)];
}

function isSame(a: Point, b: Point): boolean {
  return Math.hypot(a[0] - b[0], a[1] - b[1]) < 1e-9;
}

/** Joins points and curved edges with straight edges. */
export function loopThrough(...steps: (Point | Edge)[]): Loop {
  const runs = steps.map((step) => (typeof step[0] === 'number' ? [step] : step) as Edge);
  return runs.flatMap((run, at) => {
    const [end, next] = [run[run.length - 1], runs[(at + 1) % runs.length][0]];
    return [...(run.length > 1 ? [run] : []), ...(isSame(end, next) ? [] : [[end, next]])];
  });
}

/** Outward, at each point. An end takes its neighbour's normal mirrored in the chord, which is exact for arcs. */
function edgeNormals(edge: Edge): Point[] {
  const across = (from: Point, to: Point): Point => {
    const [x, y] = normalize([to[1] - from[1], from[0] - to[0], 0]);
    return [x, y];
  };
  const last = edge.length - 1;
  const normals = edge.map((_, at) => across(edge[Math.max(at - 1, 0)], edge[Math.min(at + 1, last)]));
  const mirrored = ([x, y]: Point, [u, v]: Point): Point => [2 * (x * u + y * v) * u - x, 2 * (x * u + y * v) * v - y];
  return normals.map((normal, at) => (at % last === 0 ? mirrored(normals[at === 0 ? 1 : last - 1], normal) : normal));
}

export class Solid {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly indices: number[] = [];
  private readonly elements: number[] = [];
  private faceCount = 0;

  /** The first loop is the outline, the others are holes. */
  extrude(loops: Loop[], bottom: number, top: number): this {
    const rings = loops.map((loop) => loop.flatMap((edge) => edge.slice(0, -1)));
    const holeStarts = rings.slice(1).map((_, at) => rings.slice(0, at + 1).flat().length);
    const triangles = earcut(rings.flat(2), holeStarts);
    this.addFace(rings.flat().map(([x, y]) => [[x, y, top], [0, 0, 1]]), triangles);
    this.addFace(rings.flat().map(([x, y]) => [[x, y, bottom], [0, 0, -1]]), triangles.reverse());
    for (const edge of loops.flat()) {
      const normals = edgeNormals(edge);
      this.addGrid([bottom, top].map((z) => edge.map(([x, y], at) => [[x, y, z], [...normals[at], 0]])));
    }
    return this;
  }

  /** The profile's points are radius and z. */
  turn(profile: Loop, steps: number): this {
    for (const edge of profile.filter((run) => run.some(([radius]) => radius > 1e-9))) {
      const normals = edgeNormals(edge);
      const angles = Array.from({ length: steps + 1 }, (_, step) => (TURN * step) / steps);
      this.addGrid(edge.map(([r, z], at) => angles.map((a) => [[...polar(r, a), z], [...polar(normals[at][0], a), normals[at][1]]])));
    }
    return this;
  }

  /** Rounded to binary fractions, which PRC stores in few bits and which close the seams exactly. */
  mesh(name: string): Mesh {
    return {
      name,
      kind: 'triangles',
      positions: Float64Array.from(this.positions, (value) => Math.round(value * 1024) / 1024),
      normals: Float32Array.from(this.normals, (value) => Math.round(value * 4096) / 4096),
      indices: Uint32Array.from(this.indices),
      elements: Uint32Array.from(this.elements),
    };
  }

  private addGrid(rows: [Vec3, Vec3][][]): void {
    const vertices = rows.flat();
    const width = rows[0].length;
    const differ = (a: number, b: number): boolean => vertices[a][0].some((value, k) => Math.abs(value - vertices[b][0][k]) > 1e-9);
    const triangles: number[] = [];
    for (let a = 0; a < vertices.length - width; a++) {
      if (a % width === width - 1) continue;
      // A row on the axis shrinks to a point.
      if (differ(a, a + 1)) triangles.push(a, a + 1, a + width + 1);
      if (differ(a + width, a + width + 1)) triangles.push(a, a + width + 1, a + width);
    }
    this.addFace(vertices, triangles);
  }

  private addFace(vertices: [Vec3, Vec3][], triangles: number[]): void {
    const first = this.positions.length / 3;
    for (const [position, normal] of vertices) {
      this.positions.push(...position);
      this.normals.push(...normal);
    }
    this.indices.push(...triangles.map((corner) => first + corner));
    this.elements.push(...Array<number>(triangles.length / 3).fill(this.faceCount++));
  }
}
