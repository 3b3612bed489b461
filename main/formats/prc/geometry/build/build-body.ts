import { cached } from '../../../../../shared/lazy';
import type { Body, Context } from '../records/topology';
import type { BuiltBody } from './built-body';
import { buildCompressedBody } from './compressed-body';
import { buildPlainBody, buildPlainWire } from './plain-body';
import { ShapeBuilder } from './shape-builder';

/** The bodies of a context may share curves and surfaces. */
const shapeBuilders = new WeakMap<Context, ShapeBuilder>();

export function buildBody(context: Context, { shape }: Body): BuiltBody {
  const shapes = cached(shapeBuilders, context, () => new ShapeBuilder());
  switch (shape.kind) {
    case 'B-rep':
      return buildPlainBody(shape.shells, context.tolerance, shapes);
    case 'compressed B-rep':
      return buildCompressedBody(shape.brep, shapes);
    case 'compressed wire': {
      const { tolerance, points, edge } = shape;
      return buildCompressedBody({ tolerance, vertices: points, edges: [edge], storedFaces: [], faces: [] }, shapes);
    }
    default:
      return buildPlainWire(shape.kind === 'wire' ? shape.edge : undefined, context.tolerance, shapes);
  }
}
