import type { IUniform } from 'three';
import { CORNERS } from '../../../shared/document/scene';
import { BatchSet } from './batch-set';
import { Pictures } from './pictures';
import { placeShape, themedPaint } from './placement';

/** A triangle and a line of no size, which need the same shaders as a plain model. */
export function understudy(uniforms: Record<string, IUniform>): BatchSet {
  const shapes = (['triangles', 'lines'] as const).map((kind) =>
    placeShape(kind, new Float64Array(3 * CORNERS[kind]), themedPaint('edge')),
  );
  const pictures = new Pictures([], () => ({ longestSide: 1, texels: 0 }), {
    onDecoded() {},
    onFailed() {},
    onReduced() {},
  });
  return new BatchSet(shapes, { isModel: true }, uniforms, pictures);
}
