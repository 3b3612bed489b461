/** The curves, surfaces and vertices of one stored body, in the coordinates of its part. */
import type { Curve, Surface } from '../../../../shared/document/exact';
import type { Matrix, Vec3 } from '../../../../shared/document/scene';
import { lazy } from '../../../../shared/lazy';
import { IDENTITY, scaling } from '../../../../shared/matrix';
import { scale } from '../../../../shared/vector';
import { edgePaths } from '../../../geometry/brep/edge-path';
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
  private readonly paths = lazy(() => edgePaths(this.built().brep, new Map()));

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

  /** Trimmed to the edge, and also for an edge that only a curve in a face's parameters defines. */
  curve(number: number): Curve | undefined {
    const path = this.paths().at(number);
    if (!path) return undefined;
    const [from, to] = path.interval;
    return transformCurve(reparameteriseCurve(path.curve, from < to ? [from, to] : [to, from]), this.toPart);
  }

  vertex(number: number): Vec3 {
    return scale(this.built().brep.vertices[number], this.context.scale);
  }
}
