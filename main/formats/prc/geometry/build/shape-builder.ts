/** Evaluators for stored curves and surfaces, each made once however many entities share it. */
import type { Curve, Interval, Surface } from '../../../../../shared/document/exact';
import { reparameteriseCurve, transformCurve } from '../../../../geometry/curves/wrappers';
import { UNBOUNDED } from '../../../../geometry/intervals';
import { reparameteriseSurface, transformSurface } from '../../../../geometry/surfaces/wrappers';
import type { CurveRecord, SurfaceRecord } from '../records/shapes';
import { canonicalCurve } from './curves';
import { GeometryFault, required } from './fault';
import { canonicalSurface } from './surfaces';

/** infinite_param (7.3.4.1). */
const INFINITE = 12345;

/** How many curves and surfaces may be defined in terms of one another. Each level multiplies the cost of a point. */
export const MOST_SHAPE_DEPTH = 16;
/** An offset evaluates its base five times over, so it counts for this many levels more. */
const OFFSET_LEVELS = 3;
const TOO_DEEP = `its curves and surfaces are nested deeper than the limit of ${MOST_SHAPE_DEPTH}`;

export function boundedInterval([low, high]: Interval): Interval {
  return [low === -INFINITE ? -Infinity : low, high === INFINITE ? Infinity : high];
}

function checkScale(...scales: number[]): void {
  if (scales.some((scale) => scale === 0 || !Number.isFinite(scale))) {
    throw new GeometryFault(`a parameterisation has the coefficient ${scales.join(' or ')}`);
  }
}

export class ShapeBuilder {
  private readonly made: Map<object, { shape: Curve | Surface | GeometryFault; height: number }> = new Map();
  private depth = 0;
  /** The greatest height among the parts of the shape being built. */
  private tallest = 0;

  curve(record: CurveRecord | undefined): Curve {
    const { shape, placement } = required(record, 'a curve');
    return this.once(shape, () => {
      if (!placement) return canonicalCurve(shape, UNBOUNDED, this);
      const { matrix, interval, scale, offset } = placement;
      checkScale(scale);
      const domain = boundedInterval(interval);
      const [a, b] = domain.map((t) => scale * t + offset);
      const curve = canonicalCurve(shape, scale > 0 ? [a, b] : [b, a], this);
      return transformCurve(reparameteriseCurve(curve, domain, scale, offset), matrix);
    });
  }

  surface(record: SurfaceRecord | undefined): Surface {
    const { shape, placement } = required(record, 'a surface');
    return this.once(shape, () => {
      const surface = canonicalSurface(shape, this);
      if (shape.kind === 'offset surface') this.tallest += OFFSET_LEVELS;
      if (!placement) return surface;
      const { matrix, swap, domain, scaleU, scaleV, offsetU, offsetV } = placement;
      checkScale(scaleU, scaleV);
      // PRC's coefficients belong to the parameters before the swap, and the kernel's to those after it.
      const map = swap
        ? { scaleU: scaleV, offsetU: offsetV, scaleV: scaleU, offsetV: offsetU }
        : { scaleU, offsetU, scaleV, offsetV };
      const domains = { domainU: boundedInterval(domain.u), domainV: boundedInterval(domain.v) };
      return transformSurface(reparameteriseSurface(surface, { ...map, ...domains, swap }), matrix);
    });
  }

  private once<Shape extends Curve | Surface>(key: object, build: () => Shape): Shape {
    let entry = this.made.get(key);
    if (this.depth === MOST_SHAPE_DEPTH) throw new GeometryFault(TOO_DEEP);
    const tallest = this.tallest;
    if (!entry) {
      this.tallest = 0;
      entry = { shape: this.descend(build), height: this.tallest + 1 };
      this.made.set(key, entry);
    }
    this.tallest = Math.max(tallest, entry.height);
    if (entry.height > MOST_SHAPE_DEPTH) throw new GeometryFault(TOO_DEEP);
    if (entry.shape instanceof GeometryFault) throw entry.shape;
    return entry.shape as Shape;
  }

  private descend<Shape>(build: () => Shape): Shape | GeometryFault {
    this.depth++;
    try {
      return build();
    } catch (error) {
      if (error instanceof GeometryFault) return error;
      throw error;
    } finally {
      this.depth--;
    }
  }
}
