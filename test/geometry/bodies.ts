/** Small bodies built by hand. */
import { circle, segment } from '../../main/geometry/curves/conics';
import { transformCurve } from '../../main/geometry/curves/wrappers';
import { plane } from '../../main/geometry/surfaces/analytic';
import { transformSurface } from '../../main/geometry/surfaces/wrappers';
import { fromAxes } from '../../shared/matrix';
import { cross, distance, normalize, perpendicular } from '../../shared/vector';
import { pointOn } from './support';

export function frameAt(origin, z = [0, 0, 1], x = z[2] === 1 ? [1, 0, 0] : perpendicular(z)) {
  return fromAxes(normalize(x), normalize(cross(z, x)), normalize(z), origin);
}

export const planeAt = (origin, normal) => transformSurface(plane(), frameAt(origin, normal));

/** An edge is named by its number, or by the complement of its number where a loop runs against it. */
export class BodyBuilder {
  body = { vertices: [], edges: [], faces: [], tolerance: 1e-6 };

  vertex(point) {
    const found = this.body.vertices.findIndex((other) => distance(point, other) < 1e-9);
    return found >= 0 ? found : this.body.vertices.push(point) - 1;
  }

  edge(curve) {
    const [start, end] = curve.domain.map((t) => this.vertex(pointOn(curve, t)));
    return this.body.edges.push({ curve, start, end }) - 1;
  }

  line(from, to) {
    return this.edge(segment(from, to));
  }

  arc(frame, radius, from = 0, to = from + 2 * Math.PI) {
    return this.edge(transformCurve(circle(radius, [from, to]), frame));
  }

  /** A level circle about the z axis. */
  ring(radius, z, start = 0) {
    return this.arc(frameAt([0, 0, z]), radius, start);
  }

  /** Loops have the face to their left, as seen from outside. */
  face(surface, loops, options = {}) {
    const reversed = options.reversed ?? false;
    const coedge = (edge) => ({ edge: edge < 0 ? ~edge : edge, reversed: edge < 0 });
    const toLoop = (edges) => ({ coedges: edges.map(coedge), reversed });
    this.body.faces.push({ surface, loops: loops.map(toLoop), shell: 0, reversed, ...options });
    return this;
  }

  /** A level cap that faces up (1) or down (-1). */
  cap(z, facing, loops) {
    return this.face(planeAt([0, 0, z], [0, 0, 1]), loops, { reversed: facing < 0 });
  }
}
