import type { Vec3 } from '../../../shared/document/scene';

/** A quantity (length, area or volume) with its first moments, from which the centroid follows. */
export class Mass {
  amount = 0;
  private readonly moments: Vec3 = [0, 0, 0];

  add(amount: number, x: number, y: number, z: number): void {
    if (!Number.isFinite(amount + x + y + z)) return;
    this.amount += amount;
    this.moments[0] += amount * x;
    this.moments[1] += amount * y;
    this.moments[2] += amount * z;
  }

  include(other: Mass, sign: number = 1): void {
    this.amount += sign * other.amount;
    for (let axis = 0; axis < 3; axis++) this.moments[axis] += sign * other.moments[axis];
  }

  centroid(): Vec3 {
    return [this.moments[0] / this.amount, this.moments[1] / this.amount, this.moments[2] / this.amount];
  }
}

/** Sums over a surface. The volume is that of the cones from the origin, which is the enclosed one once it closes. */
export class SurfaceMoments {
  readonly area = new Mass();
  readonly volume = new Mass();

  /** A small piece of surface at x, y, z, whose normal nx, ny, nz is as long as its area. */
  add(x: number, y: number, z: number, nx: number, ny: number, nz: number): void {
    this.area.add(Math.sqrt(nx * nx + ny * ny + nz * nz), x, y, z);
    // A cone's centroid lies three quarters of the way from its tip to that of its base.
    this.volume.add((x * nx + y * ny + z * nz) / 3, 0.75 * x, 0.75 * y, 0.75 * z);
  }

  /** `sign` is -1 where the triangles wind the other way, as under a mirror. */
  addTriangles(p: Float64Array, indices: Uint32Array | undefined, sign: number): void {
    const corners = indices?.length ?? p.length / 3;
    const half = sign / 2;
    for (let i = 0; i + 2 < corners; i += 3) {
      const a = 3 * (indices ? indices[i] : i);
      const b = 3 * (indices ? indices[i + 1] : i + 1);
      const c = 3 * (indices ? indices[i + 2] : i + 2);
      const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
      const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
      this.add(
        (p[a] + p[b] + p[c]) / 3,
        (p[a + 1] + p[b + 1] + p[c + 1]) / 3,
        (p[a + 2] + p[b + 2] + p[c + 2]) / 3,
        half * (uy * vz - uz * vy),
        half * (uz * vx - ux * vz),
        half * (ux * vy - uy * vx),
      );
    }
  }
}
