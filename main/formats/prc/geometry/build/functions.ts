/** Mathematical operators (8.12). */
import type { Matrix } from '../../../../../shared/document/scene';
import { scaling } from '../../../../../shared/matrix';
import {
  arctangent,
  combination,
  compose,
  cosine,
  polynomial,
  quotient,
  type ScalarFunction,
} from '../../../../geometry/functions';
import type { ScalarFunctionRecord, SpaceFunctionRecord } from '../records/shapes';

export function scalarFunction(record: ScalarFunctionRecord): ScalarFunction {
  switch (record.kind) {
    case 'polynomial':
      return polynomial(record.coefficients);
    case 'trigonometric':
      return cosine(record.amplitude, record.frequency, -record.phase, record.offset);
    case 'fraction':
      return quotient(scalarFunction(record.numerator), scalarFunction(record.denominator));
    case 'arctan-cos':
      return combination([
        [record.factor, compose(arctangent, cosine(record.amplitude, record.frequency, record.phase))],
      ]);
    case 'combination':
      return combination(record.terms.map(({ coefficient, term }) => [coefficient, scalarFunction(term)]));
  }
}

/** Applies a function of space to a curve or a surface, given how to move one and how to wrap one about z. */
export function mapShape<Shape>(
  shape: Shape,
  map: SpaceFunctionRecord | undefined,
  transform: (shape: Shape, matrix: Matrix) => Shape,
  wrap: (shape: Shape) => Shape,
): Shape {
  if (!map) return shape;
  if (map.kind === 'linear') return transform(shape, map.matrix);
  const unrolled = transform(mapShape(shape, map.left, transform, wrap), scaling(1, map.angleFactor, 1));
  return mapShape(wrap(unrolled), map.right, transform, wrap);
}
