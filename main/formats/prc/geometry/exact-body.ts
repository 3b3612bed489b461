/** The curves, surfaces and vertices of one stored body, in the coordinates of its part. */
import type { Curve, Surface } from '../../../../shared/document/exact';
import type { Matrix, Vec3 } from '../../../../shared/document/scene';
import { lazy } from '../../../../shared/lazy';
import { IDENTITY, scaling } from '../../../../shared/matrix';
import { scale } from '../../../../shared/vector';
import { reparameteriseCurve, transformCurve } from '../../../geometry/curves/wrappers';
import { reparameteriseSurface, transformSurface } from '../../../geometry/surfaces/wrappers';
import type { Graphics } from '../stream/section-reader';
import { buildBody } from './build/build-body';
import type { BuiltBody } from './build/built-body';
import type { Body, Context, ExtraContext } from './records/topology';

export class ExactBody {
  readonly stored: Body;
  /** In the coordinates of the context. */
  readonly built: () => BuiltBody;
  private readonly toPart: Matrix;

  constructor(
    readonly context: Context,
    private readonly extra: ExtraContext | undefined,
    index: number,
  ) {
    this.stored = context.bodies[index];
    this.built = lazy(() => buildBody(context, this.stored));
    this.toPart = context.scale === 1 ? IDENTITY : scaling(context.scale);
  }

  get faceCount(): number {
    return this.stored.faceCount;
  }

  faceGraphics(face: number): Graphics | undefined {
    return this.extra?.faceGraphics[this.stored.firstFace + face];
  }

  surface(number: number): { surface: Surface; trimmed: boolean } | undefined {
    const face = this.built().brep.faces.at(number);
    if (!face?.surface) return undefined;
    const { surface, domain, loops } = face;
    const bounded = domain ? reparameteriseSurface(surface, { domainU: domain.u, domainV: domain.v }) : surface;
    return { surface: transformSurface(bounded, this.toPart), trimmed: loops.length > 0 };
  }

  curve(number: number): Curve | undefined {
    const edge = this.built().brep.edges.at(number);
    if (!edge?.curve) return undefined;
    const { curve, interval = curve.domain } = edge;
    return transformCurve(interval === curve.domain ? curve : reparameteriseCurve(curve, interval), this.toPart);
  }

  vertex(number: number): Vec3 {
    return scale(this.built().brep.vertices[number], this.context.scale);
  }
}
