/** Mathematical operators (8.12). They are always stored in place, and take no number. */
import { fromAxes } from '../../../../../shared/matrix';
import type { ScalarFunctionRecord, SpaceFunctionRecord } from '../records/shapes';
import { readInline, type Scope } from './pointers';

const POLYNOMIAL = 902;
const TRIGONOMETRIC = 903;
const FRACTION = 904;
const ARCTAN_COS = 905;
const COMBINATION = 906;
const LINEAR = 911;
const NON_LINEAR = 912;

export function readScalarFunction(scope: Scope, role: string): ScalarFunctionRecord {
  const start = scope.reader.position;
  return readInline(scope, role, readScalarFields) ?? scope.reader.unexpectedType(0, 'a function', start);
}

export function readSpaceFunction(scope: Scope, role: string): SpaceFunctionRecord | undefined {
  return readInline(scope, role, readSpaceFields);
}

function readScalarFields(scope: Scope, type: number): ScalarFunctionRecord {
  const { reader } = scope;
  switch (type) {
    case POLYNOMIAL:
      return {
        kind: 'polynomial',
        coefficients: reader.doubles(reader.unsigned('number_of_coefficients'), 'coefficient'),
      };
    case TRIGONOMETRIC: {
      const [amplitude, phase, frequency, offset] = readNamed(scope, 'amplitude', 'phase', 'freq', 'dc_offset');
      return { kind: 'trigonometric', amplitude, phase, frequency, offset };
    }
    case FRACTION: {
      const numerator = readScalarFunction(scope, 'numerator');
      return { kind: 'fraction', numerator, denominator: readScalarFunction(scope, 'denominator') };
    }
    case ARCTAN_COS: {
      const [factor, amplitude, frequency, phase] = readNamed(scope, 'a', 'amplitude', 'frequency', 'phase', 'e');
      return { kind: 'arctan-cos', factor, amplitude, frequency, phase };
    }
    case COMBINATION: {
      const terms = reader.list('functions', () => ({
        coefficient: reader.double('coefficient'),
        term: readScalarFunction(scope, 'function'),
      }));
      return { kind: 'combination', terms };
    }
    default:
      return reader.unexpectedType(type, 'a function of one variable');
  }
}

function readNamed({ reader }: Scope, ...names: string[]): number[] {
  return names.map((name) => reader.double(name));
}

function readSpaceFields(scope: Scope, type: number): SpaceFunctionRecord {
  const { reader } = scope;
  if (type === LINEAR) {
    const m = reader.doubles(9, 'mat');
    const matrix = fromAxes([m[0], m[3], m[6]], [m[1], m[4], m[7]], [m[2], m[5], m[8]], reader.vector3('vect'));
    return { kind: 'linear', matrix };
  }
  if (type !== NON_LINEAR) reader.unexpectedType(type, 'a function of three variables');
  const left = readSpaceFunction(scope, 'left_transformation');
  const right = readSpaceFunction(scope, 'right_transformation');
  const [angleFactor] = readNamed(scope, 'd2', 'reserved_double');
  for (let i = 1; i <= 3; i++) reader.integer(`reserved_int_${i}`);
  return { kind: 'non-linear', left, right, angleFactor };
}
