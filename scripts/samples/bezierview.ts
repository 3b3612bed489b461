/** Writes samples/vase.bv, a twisted and fluted vase of bicubic patches: `npx tsx scripts/samples/bezierview.ts`. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Vec3 } from '../../shared/document/scene';
import { add, scale } from '../../shared/vector';

const AROUND = 14;

/** Radius, height, depth of the flutes, and the group of the patches that begin at this ring. */
const RINGS: [radius: number, height: number, flutes: number, group: string][] = [
  [-0.3, 0.05, 0, '1 foot'],
  [0, 0.05, 0, '1 foot'],
  [0.3, 0.05, 0, '1 foot'],
  [0.62, -0.06, 0, '1 foot'],
  [0.66, 0.1, 0, '1 foot'],
  [0.3, 0.24, 0, '4 body'],
  [0.6, 0.62, 0.16, '4 body'],
  [1.08, 1.2, 0.2, '4 body'],
  [1.2, 1.85, 0.2, '4 body'],
  [0.74, 2.36, 0.16, '4 body'],
  [0.32, 2.62, 0, '1 neck'],
  [0.32, 3.08, 0, '1 neck'],
  [0.62, 3.44, 0, '0 lip'],
  [0.8, 3.46, 0, '0 lip'],
  [0.7, 3.6, 0, ''],
  [0.4, 3.44, 0, ''],
  [0.2, 3.1, 0, ''],
];

function splinePoint(ring: number, step: number): Vec3 {
  const [radius, height, flutes] = RINGS[ring];
  const angle = (2 * Math.PI * step) / AROUND + 0.55 * height;
  const reach = radius * (1 + (step % 2 === 0 ? flutes : -flutes));
  return [reach * Math.cos(angle), height, -reach * Math.sin(angle)];
}

/** From four points of a uniform cubic B-spline to the Bezier points of its span, in sixths. */
const TO_BEZIER = [
  [1, 4, 1, 0],
  [0, 4, 2, 0],
  [0, 2, 4, 0],
  [0, 1, 4, 1],
];

function bezierPoint(ring: number, step: number, i: number, j: number): Vec3 {
  const terms = TO_BEZIER[i].flatMap((around, a) =>
    TO_BEZIER[j].map((up, b) => scale(splinePoint(ring + b, step + a), (around * up) / 36)),
  );
  return terms.reduce(add);
}

const lines: string[] = [];
for (let ring = 0; ring + 3 < RINGS.length; ring++) {
  if (RINGS[ring][3] !== RINGS[ring - 1]?.[3]) lines.push(`Group ${RINGS[ring][3]}`);
  for (let step = 0; step < AROUND; step++) {
    lines.push('4', '3');
    for (let point = 0; point < 16; point++) {
      const coordinates = bezierPoint(ring, step, point >> 2, point & 3);
      lines.push(coordinates.map((value) => Number(value.toFixed(8))).join(' '));
    }
  }
}
writeFileSync(path.resolve(import.meta.dirname, '../../samples/vase.bv'), `${lines.join('\n')}\n`);
