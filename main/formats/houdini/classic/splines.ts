/** Polygons, curves, meshes and spline surfaces. */
import { LIMITS } from '../../../../shared/limits';
import { classicKnotCount } from '../model/basis';
import { HOUDINI_LIMITS } from '../model/limits';
import { CONNECTIVITIES, type Basis, type CurveShape, type GridShape } from '../model/shapes';
import { BinaryInput } from './binary-input';
import { WRAP_U_BIT, WRAP_V_BIT } from './codes';
import { checkCount, readCount, readFloats, type ClassicInput } from './input';
import type { PrimitiveReader } from './primitive-reader';
import type { TextInput } from './text-input';

const CLOSED_MARK = 0x3c;
const OPEN_MARK = 0x3a;

/** A polygon, which has no shape, or a curve. */
export function readFace(reader: PrimitiveReader, kind: string): CurveShape | undefined {
  const count = readCount(reader.input, 'a vertex count', 2);
  reader.isClosed = readClosure(reader.input);
  const basis = kind === 'Poly' ? undefined : readBasis(reader, kind, count, reader.isClosed);
  reader.readVertices(count);
  return basis && { type: 'curve', basis };
}

function readClosure(input: ClassicInput): boolean {
  const what = '"<" for closed or ":" for open';
  if (input instanceof BinaryInput) {
    const mark = input.byte(what);
    if (mark === CLOSED_MARK || mark === OPEN_MARK || mark <= 1) return mark === CLOSED_MARK || mark === 1;
    throw input.error(`Expected ${what} but found byte ${mark}`);
  }
  const { scanner } = input as TextInput;
  if (scanner.accept('<')) return true;
  scanner.expect(':', what);
  return false;
}

export function readOrder(input: ClassicInput): number {
  const order = input.int32('an order');
  if (order >= 2 && order <= LIMITS.degree + 1) return order;
  throw input.error(`Found an order of ${order}: the degree must be from 1 to the limit of ${LIMITS.degree}`);
}

function readBasis({ input, version }: PrimitiveReader, kind: string, count: number, isClosed: boolean): Basis {
  input.label('Basis');
  const type = kind.startsWith('NURB') ? 'nurbs' : 'bezier';
  const basis: Basis = { type, order: readOrder(input), touchesEnds: true, isComplete: false };
  if (type === 'nurbs') {
    basis.touchesEnds = input.choice(['noend', 'end'], 2, 'an end condition') === 1;
    // The next 16 bits should be zero, but can hold anything.
    if (!input.isText) input.uint16('a basis');
  } else if (input instanceof BinaryInput ? version === 0 || input.byte('a basis') === 0 : !input.acceptLabel('use')) {
    return basis;
  }
  const knots = checkCount(input, classicKnotCount(basis, count, isClosed), 'a knot count', 4, HOUDINI_LIMITS.knots);
  return { ...basis, knots: readFloats(input, knots, 'a knot') };
}

/** Up to the end of the vertices. */
export function readGrid(reader: PrimitiveReader, kind: string): GridShape {
  const { input } = reader;
  const columns = readCount(input, 'a column count', 2);
  const rows = readCount(input, 'a row count', 2);
  const [wrapsU, wrapsV] = readWraps(input);
  const connectivity = CONNECTIVITIES[input.choice(CONNECTIVITIES, 4, 'a connectivity')];
  const grid: GridShape = { type: 'grid', columns, rows, wrapsU, wrapsV, connectivity };
  if (kind !== 'Mesh') {
    grid.bases = { u: readBasis(reader, kind, columns, wrapsU), v: readBasis(reader, kind, rows, wrapsV) };
  }
  reader.readVertices(columns * rows);
  return grid;
}

function readWraps(input: ClassicInput): boolean[] {
  if (input.isText) return ['U', 'V'].map((way) => input.choice(['open', 'wrap'], 1, `the wrap in ${way}`) === 1);
  const flags = input.int32('wrap flags');
  return [(flags & WRAP_U_BIT) !== 0, (flags & WRAP_V_BIT) !== 0];
}
