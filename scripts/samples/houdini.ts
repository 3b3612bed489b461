/** Writes samples/island.bgeo, a lighthouse on a wooded island: `npx tsx scripts/samples/houdini.ts`. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Geometry, type NumericAttribute, type StoredGroup } from '../../main/formats/houdini/model/geometry';
import type { Basis, Shape } from '../../main/formats/houdini/model/shapes';
import { serialise } from '../../main/formats/houdini/write/serialise';
import type { Rgb, Vec3 } from '../../shared/document/scene';
import { add, normalize, scale } from '../../shared/vector';

const { cos, sin, exp, hypot, PI } = Math;
const SHORE = 10;
const RINGS = 30;
const SPOKES = 84;
const TOWER: [number, number] = [4.3, 3.1];

interface Point {
  position: Vec3;
  color: Rgb;
  normal?: Vec3;
  weight?: number;
}

const points: Point[] = [];
const primitives: { part: string; kind: string; vertices: number[]; isClosed: boolean; shape?: Shape }[] = [];

const addPoint = (point: Point): number => points.push(point) - 1;
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
const scatter = (seed: number): number => Math.abs(sin(seed * 12.9898) * 43758.5453) % 1;
const sized = (x: number, y: number, z: number): number[] => [x, 0, 0, 0, y, 0, 0, 0, z];

function addPrimitive(part: string, kind: string, vertices: number[], shape?: Shape, isClosed: boolean = true): void {
  primitives.push({ part, kind, vertices, isClosed, shape });
}

/** Negative under the sea. */
function bedAt(x: number, z: number): number {
  const hill = (cx: number, cz: number, width: number): number => exp(-((hypot(x - cx, z - cz) / width) ** 2));
  const land = 3.4 * hill(-2.2, -2, 2.7) + 1.7 * hill(1.8, -3.2, 2) + 1.3 * hill(-3.2, 2.6, 2.2) + 1.1 * hill(0, 0, 5);
  const ridges = 1 - Math.abs(sin(1.1 * x + 1.3 * sin(0.8 * z))) - Math.abs(sin(1.3 * z + sin(0.9 * x))) / 2;
  return land * (1 + 0.13 * ridges) + 1.15 * hill(...TOWER, 1.7) - 0.5;
}

function heightAt(x: number, z: number): number {
  return Math.max(0, bedAt(x, z));
}

function normalAt(x: number, z: number): Vec3 {
  const step = 0.15;
  return normalize([heightAt(x - step, z) - heightAt(x + step, z), 2 * step, heightAt(x, z - step) - heightAt(x, z + step)]);
}

/** Linear colours, by height. */
const RAMP: [number, Rgb][] = [
  [-0.48, [0.015, 0.1, 0.24]],
  [-0.2, [0.05, 0.42, 0.48]],
  [0.06, [0.72, 0.6, 0.36]],
  [0.42, [0.17, 0.33, 0.06]],
  [1.7, [0.09, 0.2, 0.05]],
  [2.5, [0.24, 0.2, 0.17]],
  [3.5, [0.9, 0.9, 0.92]],
];

function colorAt(x: number, z: number): Rgb {
  const level = bedAt(x, z);
  const next = RAMP.findIndex(([top]) => top > level);
  if (next <= 0) return RAMP.at(next)![1];
  const [[low, below], [high, above]] = [RAMP[next - 1], RAMP[next]];
  return add(scale(below, (high - level) / (high - low)), scale(above, (level - low) / (high - low)));
}

function addTerrain(): void {
  const ground = (x: number, z: number): number => addPoint({ position: [x, heightAt(x, z), z], color: colorAt(x, z), normal: normalAt(x, z) });
  const center = ground(0, 0);
  const rings = upTo(RINGS).map((ring) => {
    const radius = (SHORE * (ring + 1)) / RINGS;
    return upTo(SPOKES).map((spoke) => ground(radius * cos((2 * PI * spoke) / SPOKES), radius * sin((2 * PI * spoke) / SPOKES)));
  });
  rings.forEach((outer, ring) => {
    for (const spoke of upTo(SPOKES)) {
      const next = (spoke + 1) % SPOKES;
      const corners = [outer[spoke], outer[next], ...(ring > 0 ? [rings[ring - 1][next], rings[ring - 1][spoke]] : [center])];
      addPrimitive(corners.some((point) => points[point].position[1] > 0) ? 'land' : 'sea', 'Poly', corners);
    }
  });
}

function addTube(part: string, [x, y, z]: Vec3, radius: number, height: number, taper: number, color: Rgb): void {
  const anchor = addPoint({ position: [x, y + height / 2, z], color });
  addPrimitive(part, 'Tube', [anchor], { type: 'tube', transform: sized(radius, height, radius), taper, hasCaps: true });
}

function addTrees(): void {
  for (const seed of upTo(260)) {
    const [x, z] = [14 * scatter(seed + 1) - 7, 14 * scatter(seed + 0.37) - 7];
    const y = heightAt(x, z);
    if (y < 0.4 || y > 1.8 || hypot(x - TOWER[0], z - TOWER[1]) < 1.6) continue;
    const size = 0.55 + 0.4 * scatter(seed + 0.71);
    addTube('trees', [x, y - 0.05, z], 0.3 * size, size, 0, [0.02, 0.07 + 0.09 * scatter(seed + 0.2), 0.035]);
  }
}

function clampedBasis(order: number, knots: number[]): Basis {
  return { type: 'nurbs', order, touchesEnds: true, knots, isComplete: false };
}

function addLighthouse(): void {
  const [x, z] = TOWER;
  const y = heightAt(x, z) - 0.2;
  const [red, white, iron]: Rgb[] = [[0.62, 0.03, 0.03], [0.9, 0.88, 0.84], [0.04, 0.04, 0.05]];
  const radii = [0.58, 0.47, 0.4, 0.35, 0.32, 0.31];
  for (const band of upTo(5)) {
    const rows = [0, 1].flatMap((top) =>
      upTo(8).map((k) => {
        const radius = radii[band + top] * (k % 2 ? Math.SQRT2 : 1);
        const position: Vec3 = [x + radius * cos((k * PI) / 4), y + 0.55 * (band + top), z - radius * sin((k * PI) / 4)];
        return addPoint({ position, color: band % 2 ? red : white, weight: k % 2 ? Math.SQRT1_2 : 1 });
      }),
    );
    const bases = { u: clampedBasis(3, [0, 1, 1, 2, 2, 3, 3, 4]), v: clampedBasis(2, [0, 1]) };
    const vertices = [...rows.slice(8), ...rows.slice(0, 8)];
    addPrimitive('lighthouse', 'NURBMesh', vertices, { type: 'grid', columns: 8, rows: 2, wrapsU: true, wrapsV: false, connectivity: 'quad', bases });
  }
  addTube('lighthouse', [x, y + 2.75, z], 0.46, 0.09, 1, iron);
  const lamp = addPoint({ position: [x, y + 3.05, z], color: [1, 0.75, 0.15] });
  addPrimitive('lighthouse', 'Sphere', [lamp], { type: 'sphere', transform: sized(0.26, 0.26, 0.26), taper: 1, hasCaps: false });
  addTube('lighthouse', [x, y + 3.22, z], 0.4, 0.38, 0, red);
}

/** A flock, and the curve that it follows. */
function addGulls(): void {
  const at = (t: number): Vec3 => [1.5 + (6.5 - 2 * t) * cos(5 * t + 1.6), 1.2 + 3.4 * t, 1.5 + (6.5 - 2 * t) * sin(5 * t + 1.6)];
  const route = upTo(9).map((i) => addPoint({ position: at(i / 8), color: [0.85, 0.4, 0.08] }));
  addPrimitive('flight', 'NURBCurve', route, { type: 'curve', basis: clampedBasis(4, upTo(7)) }, false);
  const gulls = upTo(60).map((i) => {
    const t = 0.72 + 0.28 * scatter(i + 0.5);
    const offset = [1, 2, 3].map((k) => 0.8 * scatter(i + k / 7) - 0.4) as Vec3;
    return addPoint({ position: add(at(t), offset), color: [0.8, 0.8, 0.85] });
  });
  addPrimitive('flight', 'Part', gulls);
}

function floats(name: string, size: number, values: number[]): NumericAttribute {
  const storage = name === 'N' ? 'vector' : 'float';
  return { type: 'numeric', name, size, storage, values: Float32Array.from(values), defaults: new Array(size).fill(0) };
}

function groupOf<Item>(name: string, items: Item[], isMember: (item: Item) => boolean): StoredGroup {
  return { name, members: Uint8Array.from(items, (item) => Number(isMember(item))) };
}

function assemble(): Geometry {
  const geometry = new Geometry();
  geometry.positions = Float32Array.from(points.flatMap(({ position }) => position));
  geometry.weights = Float32Array.from(points, ({ weight = 1 }) => weight);
  geometry.vertexPoints = Uint32Array.from(primitives.flatMap(({ vertices }) => vertices));
  for (const { kind, vertices, isClosed, shape } of primitives) {
    geometry.primitives.appendRange(geometry.primitives.vertices.length, vertices.length);
    geometry.primitives.add(kind, isClosed, shape);
  }
  const slopes = points.map(({ normal }) => (normal ? (Math.acos(normal[1]) * 180) / PI : 0));
  const parts = [...new Set(primitives.map(({ part }) => part))];
  geometry.attributes.point = [
    floats('Cd', 3, points.flatMap(({ color }) => color)),
    floats('N', 3, points.flatMap(({ normal = [0, 0, 0] }) => normal)),
    floats('slope', 1, slopes),
  ];
  const partNumbers = Int32Array.from(primitives, ({ part }) => parts.indexOf(part));
  geometry.attributes.primitive = [{ type: 'string', name: 'name', size: 1, storage: 'index', strings: parts, values: partNumbers }];
  geometry.attributes.detail = [floats('sea_level', 1, [0])];
  geometry.groups.point = [
    groupOf('summit', points, ({ position, normal }) => normal !== undefined && position[1] > 2.8),
    groupOf('cliffs', slopes, (slope) => slope > 48),
  ];
  geometry.groups.primitive = parts.map((name) => groupOf(name, primitives, ({ part }) => part === name));
  geometry.particles = { type: 'sphere', size: 0.06, blurTime: 0, hasMotionBlur: false, hasSphereNormals: true, isVirtual: false };
  return geometry;
}

addTerrain();
addTrees();
addLighthouse();
addGulls();
const chunks: Buffer[] = [];
serialise(assemble(), false, { write: (chunk) => chunks.push(Buffer.from(chunk)) });
writeFileSync(path.join(import.meta.dirname, '../../samples/island.bgeo'), Buffer.concat(chunks));
