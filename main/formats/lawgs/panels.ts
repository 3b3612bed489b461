import type { Matrix } from '../../../shared/document/scene';
import { normalMatrix } from '../../../shared/matrix';
import { firstCorner, panelCount, type WireObject } from './model';

/**
 * Measures the panels of one copy of an object as panel codes do, by the cross product of the
 * diagonals, which holds for panels that are not flat too. A mirror keeps the outside outside.
 */
export class PanelGauge {
  /** Of the panel that was measured last; zero if it has no area. */
  readonly normal = new Float64Array(3);
  private readonly toModel: Matrix;

  constructor(
    private readonly object: WireObject,
    matrix: Matrix,
  ) {
    this.toModel = normalMatrix(matrix);
  }

  /** Gives the area and sets `normal`. */
  measure(panel: number): number {
    const { object, toModel: m, normal } = this;
    const p = object.points;
    const a = 3 * firstCorner(object, panel);
    const d = a + 3 * object.header.pointsPerContour;
    const ux = p[d + 3] - p[a];
    const uy = p[d + 4] - p[a + 1];
    const uz = p[d + 5] - p[a + 2];
    const vx = p[d] - p[a + 3];
    const vy = p[d + 1] - p[a + 4];
    const vz = p[d + 2] - p[a + 5];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    for (let axis = 0; axis < 3; axis++) normal[axis] = m[axis] * x + m[axis + 4] * y + m[axis + 8] * z;
    const size = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
    for (let axis = 0; axis < 3; axis++) normal[axis] = size > 0 ? normal[axis] / size + 0 : 0;
    return size / 2;
  }

  /** A panel that is not finite adds nothing. */
  totalArea(): number {
    let total = 0;
    for (let panel = 0, count = panelCount(this.object); panel < count; panel++) {
      const area = this.measure(panel);
      if (area < Infinity) total += area;
    }
    return total;
  }
}

/** Counter-clockwise as seen from the front. */
export function cornersOf(object: WireObject, panel: number): number[] {
  const first = firstCorner(object, panel);
  const across = object.header.pointsPerContour;
  return [first, first + 1, first + across + 1, first + across];
}
