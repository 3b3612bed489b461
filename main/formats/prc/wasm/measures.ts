import { Doubles, NONE, unfilled } from './memory';
import { Welding } from './weld';

function areaOf(welding: Welding, positions: Doubles): f64 {
  const triangles = welding.triangles;
  let twice = 0.0;
  for (let corner = 0, corners = triangles.length; corner < corners; corner += 3) {
    const a = 3 * triangles[corner];
    const b = 3 * triangles[corner + 1];
    const c = 3 * triangles[corner + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const size = sqrt(x * x + y * y + z * z);
    if (size < Infinity) twice += size;
  }
  return twice / 2;
}

/** The area, the number of points that no triangle uses, and the box of the rest. What is not finite is left out. */
export function measure(welding: Welding, positions: Doubles): Doubles {
  const measures = unfilled<f64>(8);
  measures[0] = areaOf(welding, positions);
  measures[1] = 0;
  measures.fill(Infinity, 2, 5).fill(-Infinity, 5, 8);
  for (let point = 0; point < welding.pointCount; point++) {
    if (welding.cornerOf(point) === NONE) measures[1]++;
    else if (isFinite(positions[3 * point] + positions[3 * point + 1] + positions[3 * point + 2])) {
      for (let axis = 0; axis < 3; axis++) {
        const value = positions[3 * point + axis];
        if (value < measures[2 + axis]) measures[2 + axis] = value;
        if (value > measures[5 + axis]) measures[5 + axis] = value;
      }
    }
  }
  return measures;
}
