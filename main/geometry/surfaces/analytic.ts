/** The plane z = 0, and surfaces around the z axis with u as the angle from x. `transformSurface` places them. */
import type { DerivativeOrder, Interval, Surface, SurfaceForm } from '../../../shared/document/exact';
import { FULL_TURN, UNBOUNDED } from '../intervals';

const TURN: Interval = [0, FULL_TURN];

const PLANE: Surface = {
  form: { type: 'plane', point: [0, 0, 0], normal: [0, 0, 1] },
  domainU: UNBOUNDED,
  domainV: UNBOUNDED,
  evaluate(u, v, order, out) {
    for (let k = order === 0 ? 2 : 9 * order - 1; k > 1; k--) out[k] = k === 3 || k === 7 ? 1 : 0;
    out[0] = u;
    out[1] = v;
  },
  invert: (x, y) => [x, y],
};

/** (u, v, 0). */
export function plane(): Surface {
  return PLANE;
}

function write(out: Float64Array, offset: number, x: number, y: number, z: number): void {
  out[offset] = x;
  out[offset + 1] = y;
  out[offset + 2] = z;
}

function angleOf(x: number, y: number): number {
  const angle = Math.atan2(y, x);
  return angle < 0 ? angle + FULL_TURN : angle;
}

/** A line turned about z: the radius is radius + slope v, and the height is rise v. */
class TurnedLine implements Surface {
  readonly domainU: Interval = TURN;
  readonly periodU: number = FULL_TURN;

  constructor(
    readonly form: SurfaceForm,
    readonly domainV: Interval,
    private readonly radius: number,
    private readonly slope: number,
    private readonly rise: number,
  ) {}

  evaluate(u: number, v: number, order: DerivativeOrder, out: Float64Array): void {
    const { slope, rise } = this;
    const cos = Math.cos(u);
    const sin = Math.sin(u);
    const radius = this.radius + slope * v;
    write(out, 0, radius * cos, radius * sin, rise * v);
    if (order < 1) return;
    write(out, 3, -radius * sin, radius * cos, 0);
    write(out, 6, slope * cos, slope * sin, rise);
    if (order < 2) return;
    write(out, 9, -out[0], -out[1], 0);
    write(out, 12, -slope * sin, slope * cos, 0);
    write(out, 15, 0, 0, 0);
  }

  invert(x: number, y: number, z: number): [number, number] {
    const { radius, slope, rise } = this;
    // Beyond a cone's tip the radius is negative, and a point lies opposite to its angle.
    const side = radius + (rise && (slope * z) / rise) < 0 ? -1 : 1;
    const v = ((side * Math.sqrt(x * x + y * y) - radius) * slope + z * rise) / (slope * slope + rise * rise);
    return [angleOf(side * x, side * y), v];
  }
}

/** (radius cos u, radius sin u, v). */
export function cylinder(radius: number): Surface {
  const form: SurfaceForm = { type: 'cylinder', point: [0, 0, 0], axis: [0, 0, 1], radius: Math.abs(radius) };
  return new TurnedLine(form, UNBOUNDED, radius, 0, 1);
}

/** (r cos u, r sin u, v) with r = radius + v tan(halfAngle). The angle may be negative. */
export function cone(radius: number, halfAngle: number): Surface {
  const slope = Math.tan(halfAngle);
  if (slope === 0) return cylinder(radius);
  const form: SurfaceForm = {
    type: 'cone',
    apex: [0, 0, -radius / slope],
    axis: [0, 0, Math.sign(slope)],
    halfAngle: Math.atan(Math.abs(slope)),
  };
  return new TurnedLine(form, UNBOUNDED, radius, slope, 1);
}

/** ((radius - v) cos u, (radius - v) sin u, 0), from the rim to the centre, facing +z. */
export function disc(radius: number): Surface {
  return new TurnedLine(PLANE.form, [0, radius], radius, -1, 0);
}

/** A circle of radius `minor`, centred `major` from the axis, turned about z. */
class TurnedCircle implements Surface {
  readonly domainU: Interval = TURN;
  readonly periodU: number = FULL_TURN;

  constructor(
    readonly form: SurfaceForm,
    readonly domainV: Interval,
    readonly periodV: number | undefined,
    private readonly major: number,
    private readonly minor: number,
  ) {}

  evaluate(u: number, v: number, order: DerivativeOrder, out: Float64Array): void {
    const cos = Math.cos(u);
    const sin = Math.sin(u);
    const outward = this.minor * Math.cos(v);
    const height = this.minor * Math.sin(v);
    const radius = this.major + outward;
    write(out, 0, radius * cos, radius * sin, height);
    if (order < 1) return;
    write(out, 3, -radius * sin, radius * cos, 0);
    write(out, 6, -height * cos, -height * sin, outward);
    if (order < 2) return;
    write(out, 9, -out[0], -out[1], 0);
    write(out, 12, height * sin, -height * cos, 0);
    write(out, 15, -outward * cos, -outward * sin, -height);
  }

  invert(x: number, y: number, z: number): [number, number] {
    const { major, minor } = this;
    const radius = Math.sqrt(x * x + y * y);
    const sign = minor < 0 ? -1 : 1;
    if (this.periodV === undefined) return [angleOf(sign * x, sign * y), Math.atan2(sign * z, radius)];
    // A torus that crosses its axis has a second sheet, swept by the far side of the circle.
    const miss = (side: number): number => Math.abs(Math.sqrt((side * radius - major) ** 2 + z * z) - sign * minor);
    const side = miss(-1) < miss(1) ? -1 : 1;
    return [angleOf(side * x, side * y), angleOf(sign * (side * radius - major), sign * z)];
  }
}

/** radius (cos v cos u, cos v sin u, sin v). */
export function sphere(radius: number): Surface {
  const form: SurfaceForm = { type: 'sphere', center: [0, 0, 0], radius: Math.abs(radius) };
  return new TurnedCircle(form, [-Math.PI / 2, Math.PI / 2], undefined, 0, radius);
}

/** (r cos u, r sin u, minorRadius sin v) with r = majorRadius + minorRadius cos v. */
export function torus(majorRadius: number, minorRadius: number): Surface {
  const form: SurfaceForm = { type: 'torus', center: [0, 0, 0], axis: [0, 0, 1], majorRadius, minorRadius };
  return new TurnedCircle(form, TURN, FULL_TURN, majorRadius, minorRadius);
}
