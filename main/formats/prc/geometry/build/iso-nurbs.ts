/** The four borders of an iso NURBS face (8.9.21.5.14), in the order and direction of its loop. */
import type { Curve, Surface } from '../../../../../shared/document/exact';
import type { Vec3 } from '../../../../../shared/document/scene';
import { vectorAt } from '../../../../../shared/vector';
import { segment } from '../../../../geometry/curves/conics';
import { reverseCurve } from '../../../../geometry/curves/wrappers';
import type { IsoNurbsShape } from '../records/compressed';
import { isoCurve } from './splines';

export interface Border {
  uvCurve: Curve;
  start: Vec3;
  /** Made on demand, since most borders are edges of a face that came earlier. */
  curve(): Curve;
}

const evaluated = new Float64Array(3);

export function isoNurbsBorders(shape: IsoNurbsShape, surface: Surface): Border[] {
  const [u0, u1] = surface.domainU;
  const [v0, v1] = surface.domainV;
  // Counter-clockwise, border k runs from corner k to corner k + 1.
  const corners: Vec3[] = [
    [u0, v1, 0],
    [u0, v0, 0],
    [u1, v0, 0],
    [u1, v1, 0],
  ];
  return corners.map((_, side) => {
    const border = (shape.firstBorder + (shape.isClockwise ? 4 - side : side)) % 4;
    const ends = [corners[border], corners[(border + 1) % 4]];
    const [from, to] = shape.isClockwise ? ends.reverse() : ends;
    const fixed = border % 2;
    surface.evaluate(from[0], from[1], 0, evaluated);
    return {
      uvCurve: segment(from, to),
      start: vectorAt(evaluated, 0),
      curve() {
        const curve = isoCurve(shape.spline, fixed === 0 ? 'u' : 'v', from[fixed]);
        return from[1 - fixed] < to[1 - fixed] ? curve : reverseCurve(curve);
      },
    };
  });
}
