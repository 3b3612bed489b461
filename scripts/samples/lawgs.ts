/** Writes samples/glider.wgs, a 15-metre sailplane as a half model: `npx tsx scripts/samples/lawgs.ts`. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Vec3 } from '../../shared/document/scene';

const steps = (count: number): number[] => Array.from({ length: count + 1 }, (_, step) => step / count);

/** A NACA four-digit section of unit chord: from the trailing edge forward below, then back above. */
function airfoil(thickness: number, camber: number, panels: number): [number, number][] {
  return steps(panels).map((turn) => {
    const x = (1 + Math.cos(2 * Math.PI * turn)) / 2;
    const half = 5 * thickness * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1036 * x ** 4);
    return [x, 4 * camber * x * (1 - x) + (turn < 0.5 ? -half : half)];
  });
}

/** The leading edge, the chord, and the degrees by which the section leans inward. */
type Station = [x: number, y: number, z: number, chord: number, lean: number];

/** Lofts a section through the stations, and closes the tip by flattening it. */
function wing(stations: Station[], thickness: number, camber: number, panels: number): Vec3[][] {
  const contour = ([x, y, z, chord, lean]: Station, depth: number): Vec3[] =>
    airfoil(depth, camber, panels).map(([along, up]) => {
      const radians = (lean * Math.PI) / 180;
      return [x + chord * along, y - chord * up * Math.sin(radians), z + chord * up * Math.cos(radians)];
    });
  return [...stations.map((station) => contour(station, thickness)), contour(stations[stations.length - 1], 0)];
}

function fuselage(): Vec3[][] {
  const stations = [0, 0.03, 0.1, 0.22, 0.4, 0.62, 0.88, 1.15, 1.45, 1.75, 2.05, 2.35, 2.65, 2.95, 3.3, 3.7, 4.2, 4.8];
  return [...stations, 5.4, 5.9, 6.3, 6.55, 6.6].map((x) => {
    const nose = Math.sqrt(1 - (1 - Math.min(x / 1.75, 1)) ** 2) ** 1.25;
    const pod = Math.exp(-((Math.max(x - 1.75, 0) / 1.25) ** 2));
    const radius = x === 6.6 ? 0 : nose * (0.17 - 0.015 * x + 0.2 * pod);
    const centre = 0.12 * (1 - pod) - 0.14 * (1 - Math.min(x / 1.75, 1)) ** 2;
    return steps(10).map((turn): Vec3 => {
      const angle = Math.PI * turn;
      return [x, 0.92 * radius * Math.sin(angle), centre - (1 + 0.2 * pod) * radius * Math.cos(angle)];
    });
  });
}

const mainPanel = steps(14).map((span): Station => {
  const chord = 0.95 * Math.sqrt(1 - 0.86 * span ** 2) - 0.02 * span;
  return [0.42 * (0.95 - chord), 0.2 + 7.05 * span, 0.3 * span + 0.22 * span ** 2, chord, 0];
});
const winglet: Station[] = [
  [0.29, 7.38, 0.56, 0.3, 30],
  [0.35, 7.46, 0.66, 0.26, 62],
  [0.45, 7.5, 0.86, 0.2, 80],
  [0.57, 7.53, 1.06, 0.11, 82],
];
const tailplane = steps(6).map((span): Station => {
  const chord = 0.52 * Math.sqrt(1 - 0.85 * span ** 2);
  return [0.7 * (0.52 - chord), 1.2 * span, 0, chord, 0];
});
const fin = steps(5).map((span): Station => [0.38 * span, 1.22 * span, 0, 0.95 - 0.36 * span, 0]);

/** The rest of a header is ISYML, RX RY RZ, TX TY TZ, the three scales and ISYMG. */
const OBJECTS: [name: string, header: string, contours: Vec3[][]][] = [
  ['FUSELAGE', '0   0 0 0   0 0 0   1 1 1   1', fuselage()],
  ['WING', '0   0 2 0   1.85 0 0.17   1 1 1   1', wing([...mainPanel, ...winglet], 0.14, 0.03, 20)],
  ['FIN', '0   90 0 0   5.65 0 0.14   1 1 1   0', wing(fin, 0.11, 0, 14)],
  ['TAILPLANE', '1   0 0 0   6.02 0 1.37   1 1 1   0', wing(tailplane, 0.1, 0, 14)],
];

const lines = ["'SAILPLANE, 15 M SPAN'"];
OBJECTS.forEach(([name, header, contours], index) => {
  lines.push(`'${name}'`, `${index + 1} ${contours.length} ${contours[0].length} ${header}`);
  for (const contour of contours) {
    const fields = contour.flat().map((value) => Number(value.toFixed(5)).toFixed(5).padStart(10));
    for (let first = 0; first < fields.length; first += 6) lines.push(fields.slice(first, first + 6).join(''));
  }
});
writeFileSync(path.resolve(import.meta.dirname, '../../samples/glider.wgs'), `${lines.join('\n')}\n`);
