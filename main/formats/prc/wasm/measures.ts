import { Doubles, NONE, unfilled } from './memory';
import { crossX, crossY, crossZ } from './triangle';
import { Welding } from './weld';

function areaOf(welding: Welding, positions: Doubles): f64 {
  const triangles = welding.triangles;
  let twice = 0.0;
  for (let corner = 0, corners = triangles.length; corner < corners; corner += 3) {
    const a = 3 * triangles[corner];
    const b = 3 * triangles[corner + 1];
    const c = 3 * triangles[corner + 2];
    const x = crossX(positions, a, b, c);
    const y = crossY(positions, a, b, c);
    const z = crossZ(positions, a, b, c);
    const size = sqrt(x * x + y * y + z * z);
    if (size < Infinity) twice += size;
  }
  return twice / 2;
}

/** The area, the number of points that no triangle uses, and the box of the rest. What is not finite is left out. */
export function measure(welding: Welding, positions: Doubles): Doubles {
  const measures = unfilled<f64>(8);
  measures[0] = areaOf(welding, positions);
  let unused = 0;
  let lowXy = f64x2.splat(Infinity);
  let lowYz = lowXy;
  let highXy = f64x2.neg(lowXy);
  let highYz = highXy;
  for (let point = 0, count = welding.pointCount; point < count; point++) {
    if (welding.cornerOf(point) === NONE) unused++;
    else if (isFinite(positions[3 * point] + positions[3 * point + 1] + positions[3 * point + 2])) {
      const xy = v128.load(changetype<usize>(positions) + 24 * point);
      const yz = v128.load(changetype<usize>(positions) + 24 * point, 8);
      lowXy = f64x2.pmin(lowXy, xy);
      lowYz = f64x2.pmin(lowYz, yz);
      highXy = f64x2.pmax(highXy, xy);
      highYz = f64x2.pmax(highYz, yz);
    }
  }
  measures[1] = unused;
  v128.store(changetype<usize>(measures), lowXy, 16);
  v128.store(changetype<usize>(measures), lowYz, 24);
  v128.store(changetype<usize>(measures), highXy, 40);
  v128.store(changetype<usize>(measures), highYz, 48);
  return measures;
}
