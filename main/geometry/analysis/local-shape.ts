import type { Surface } from '../../../shared/document/exact';
import type { CurvatureKind } from '../../../shared/ipc/decoder-requests';

/** Below this ratio of Su x Sv to the longer of the two squared, a point is a pole or a collapsed corner. */
const SINGULAR = 1e-6;
/** How far to move from such a point towards the inside, in turn. */
const NUDGES = [0.01, 0.1, 1];

const dot = (d: Float64Array, a: number, b: number): number => d[a] * d[b] + d[a + 1] * d[b + 1] + d[a + 2] * d[b + 2];

/**
 * A surface to second order around one point. Curvature is positive where the surface bends away
 * from `normal`, as a ball does from its outside.
 */
export class LocalShape {
  /** The unit vector along Su x Sv, times the side that was asked for. */
  readonly normal = new Float64Array(3);
  private readonly derivatives = new Float64Array(18);
  /** E, F and G of the first fundamental form, and L, M and N of the second. */
  private readonly forms = new Float64Array(6);
  private areaSquared = 0;

  /** False at a point where the derivatives span no plane. */
  load(surface: Surface, u: number, v: number, side: number = 1, singular: number = SINGULAR): boolean {
    const { derivatives: d, forms, normal } = this;
    surface.evaluate(u, v, 2, d);
    const x = d[4] * d[8] - d[5] * d[7];
    const y = d[5] * d[6] - d[3] * d[8];
    const z = d[3] * d[7] - d[4] * d[6];
    const area = Math.sqrt((this.areaSquared = x * x + y * y + z * z));
    normal[0] = (side * x) / area;
    normal[1] = (side * y) / area;
    normal[2] = (side * z) / area;
    forms[0] = dot(d, 3, 3);
    forms[1] = dot(d, 3, 6);
    forms[2] = dot(d, 6, 6);
    for (let k = 3; k < 6; k++)
      forms[k] = -(normal[0] * d[3 * k] + normal[1] * d[3 * k + 1] + normal[2] * d[3 * k + 2]);
    return area > singular * Math.max(forms[0], forms[2]);
  }

  /** Where the point is singular, takes one a little way towards (insideU, insideV) in its place. */
  loadNear(surface: Surface, u: number, v: number, side: number, insideU: number, insideV: number): boolean {
    if (this.load(surface, u, v, side)) return true;
    if (NUDGES.some((share) => this.load(surface, u + share * (insideU - u), v + share * (insideV - v), side)))
      return true;
    // What looks singular everywhere is only a lopsided parameterisation.
    return this.load(surface, u, v, side, 1e-14) || this.load(surface, insideU, insideV, side, 0);
  }

  curvature(kind: CurvatureKind): number {
    const { forms: f, areaSquared } = this;
    const gaussian = (f[3] * f[5] - f[4] * f[4]) / areaSquared;
    if (kind === 'gaussian') return gaussian;
    const mean = (f[0] * f[5] - 2 * f[1] * f[4] + f[2] * f[3]) / (2 * areaSquared);
    if (kind === 'mean') return mean;
    const spread = Math.sqrt(Math.max(0, mean * mean - gaussian));
    return kind === 'maximum' ? mean + spread : mean - spread;
  }

  /** The normal curvature at right angles to the direction (du, dv): by Euler, twice the mean less that along it. */
  curvatureAcross(du: number, dv: number): number {
    const f = this.forms;
    const along =
      (f[3] * du * du + 2 * f[4] * du * dv + f[5] * dv * dv) / (f[0] * du * du + 2 * f[1] * du * dv + f[2] * dv * dv);
    return 2 * this.curvature('mean') - along;
  }
}
