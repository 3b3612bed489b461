/** Carries a Houdini source's own points, primitives, attributes and groups into the file being written. */
import type { Matrix } from '../../../../shared/document/scene';
import { Growable } from '../../../../shared/growable';
import { lazy } from '../../../../shared/lazy';
import {
  IDENTITY,
  scaling,
  multiply,
  transformDirection,
  transformPoint,
  transformPoints,
  uniformScale,
} from '../../../../shared/matrix';
import { vectorAt } from '../../../../shared/vector';
import {
  ATTRIBUTE_CLASSES,
  unlessAllOne,
  type Geometry,
  type NumericAttribute,
  type StoredAttribute,
  type StoredGroup,
  type TableAttribute,
} from '../model/geometry';
import type { Shape } from '../model/shapes';
import { addOuterFaces, addSoup, VertexRuns } from '../scene/faces';
import { NO_SOURCE, type Draft } from './draft';
import type { Plan } from './plan';

const VECTOR_NAMES = ['v', 'velocity', 'accel', 'up'];
const LENGTH_NAMES = ['pscale', 'width'];

export function draftStored(draft: Draft, source: Geometry, plan: Plan, conversion: Matrix): void {
  const { primitives, vertexPoints } = source;
  const isWanted = plan.points.slice();
  const cornersOf = (shape: Shape | undefined): Uint32Array | never[] => (shape?.type === 'soup' ? shape.corners : []);
  for (const primitive of plan.primitives) {
    for (const list of [primitives.verticesOf(primitive), cornersOf(primitives.shapeOf(primitive))]) {
      for (const vertex of list) isWanted[vertexPoints[vertex]] = 1;
    }
  }
  const newPoints = new Uint32Array(source.pointCount);
  for (let point = 0; point < newPoints.length; point++) {
    const position = vectorAt(source.positions, 3 * point);
    if (isWanted[point])
      newPoints[point] = draft.addPoint(
        ...(conversion === IDENTITY ? position : transformPoint(conversion, position)),
        point,
      );
  }
  const addFaces = (faces: VertexRuns): void => {
    for (let face = 0, corner = 0; face < faces.count; face++) {
      for (; corner < faces.starts.values[face + 1]; corner++)
        draft.addVertex(newPoints[vertexPoints[faces.vertices.values[corner]]], faces.vertices.values[corner]);
      draft.endPrimitive('Poly', true, faces.primitives.values[face]);
    }
  };
  const isTetrahedron = (primitive: number): boolean => primitives.kindOf(primitive) === 'Tetrahedron';
  const newNumbers = lazyNumbers(plan.primitives);
  for (const primitive of plan.primitives.filter((number) => !isTetrahedron(number))) {
    const shape = primitives.shapeOf(primitive);
    if (shape?.type === 'soup') {
      const faces = new VertexRuns();
      addSoup(faces, primitive, shape);
      addFaces(faces);
      continue;
    }
    for (const vertex of primitives.verticesOf(primitive)) draft.addVertex(newPoints[vertexPoints[vertex]], vertex);
    draft.endPrimitive(
      primitives.kindOf(primitive),
      primitives.isClosed(primitive),
      primitive,
      shape && convertShape(shape, conversion, newNumbers),
    );
  }
  const outerFaces = new VertexRuns();
  addOuterFaces(
    outerFaces,
    source,
    plan.primitives.filter((number) => isTetrahedron(number) && primitives.verticesOf(number).length === 4),
  );
  addFaces(outerFaces);
}

/** Only classic files have paste hierarchies, and there each kept primitive becomes one. */
function lazyNumbers(kept: Uint32Array): (primitive: number) => number | undefined {
  const numbers = lazy(() => new Map(Array.from(kept, (primitive, i) => [primitive, i])));
  return (primitive) => numbers().get(primitive);
}

function convertShape(shape: Shape, conversion: Matrix, newNumber: (primitive: number) => number | undefined): Shape {
  if (shape.type === 'paste') {
    const features = shape.features.flatMap((feature) => {
      const primitive = newNumber(feature.primitive);
      return primitive === undefined
        ? []
        : [{ ...feature, primitive, height: feature.height * lengthFactor(conversion) }];
    });
    return { ...shape, features };
  }
  if (!('transform' in shape) || conversion === IDENTITY) return shape;
  return {
    ...shape,
    transform: [0, 3, 6].flatMap((row) => transformDirection(conversion, vectorAt(shape.transform, row))),
  };
}

function lengthFactor(conversion: Matrix): number {
  return uniformScale(conversion) ?? 1;
}

/** Fills in the attributes, weights, groups and particle settings of the drafted elements. */
export function carryLists(into: Geometry, draft: Draft, source: Geometry, conversion: Matrix): void {
  for (const owner of ATTRIBUTE_CLASSES) {
    const rows = owner === 'detail' ? Int32Array.of(0) : draft.sources[owner].finish();
    const isPosition = ({ name }: StoredAttribute): boolean =>
      !source.isClassic && owner === 'point' && (name === 'P' || name === 'Pw');
    into.attributes[owner] = source.attributes[owner].flatMap((attribute) =>
      'starts' in attribute || isPosition(attribute)
        ? []
        : [convertAttribute(gatherAttribute(attribute, rows), source.isClassic, conversion)],
    );
    if (owner === 'point' || owner === 'primitive')
      into.groups[owner] = source.groups[owner].map((group) => gatherGroup(group, rows));
    if (owner === 'point' && source.weights)
      into.weights = unlessAllOne(Float32Array.from(rows, (row) => source.weights![row] ?? 1));
  }
  let settings = source.particles;
  for (let primitive = 0; !settings && primitive < into.primitives.count; primitive++) {
    const shape = into.primitives.shapeOf(primitive);
    if (shape?.type === 'particles') settings = shape.settings;
  }
  into.particles = settings && { ...settings, size: settings.size * lengthFactor(conversion) };
}

function gatherAttribute(
  attribute: NumericAttribute | TableAttribute,
  rows: Int32Array,
): NumericAttribute | TableAttribute {
  const { size, values: stored } = attribute;
  const isReal = attribute.type === 'numeric' && /float|vector|fpreal/.test(attribute.storage);
  const values = new (isReal ? Float32Array : Int32Array)(rows.length * size);
  for (let i = 0, to = 0; i < rows.length; i++) {
    for (let k = 0; k < size; k++) {
      const value =
        rows[i] !== NO_SOURCE ? stored[rows[i] * size + k] : attribute.type === 'numeric' ? attribute.defaults[k] : -1;
      values[to++] = isReal ? value : Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value));
    }
  }
  return { ...attribute, values: values as Int32Array };
}

function convertAttribute(
  attribute: NumericAttribute | TableAttribute,
  isClassic: boolean,
  conversion: Matrix,
): StoredAttribute {
  const { name, size, qualifier, values } = attribute;
  if (attribute.type !== 'numeric') return isClassic ? attribute : { ...attribute, storage: 'index' };
  if (!(values instanceof Float32Array))
    return isClassic
      ? attribute
      : { ...attribute, storage: 'int', defaults: attribute.defaults.map((value) => value | 0) };
  const isNormal = name === 'N' || qualifier === 'normal';
  const isVector =
    size === 3 &&
    (isNormal ||
      qualifier === 'vector' ||
      VECTOR_NAMES.includes(name) ||
      (attribute.storage === 'vector' && !/^(uv\d*|Cd)$/.test(name)));
  const factor = lengthFactor(conversion);
  if (conversion !== IDENTITY && (isVector || (size === 3 && qualifier === 'point'))) {
    values.set(transformPoints(isNormal ? multiply(scaling(1 / factor), conversion) : conversion, values));
  } else if (LENGTH_NAMES.includes(name)) values.forEach((value, i) => (values[i] = value * factor));
  return isClassic ? attribute : { ...attribute, storage: isVector ? 'vector' : 'float' };
}

function gatherGroup({ name, members, order, profiles }: StoredGroup, rows: Int32Array): StoredGroup {
  const gathered = Uint8Array.from(rows, (row) => members[row] ?? 0);
  if (!order) return { name, members: gathered };
  // The elements that come from one source element follow one another.
  const firsts = new Int32Array(members.length).fill(NO_SOURCE);
  for (let i = rows.length - 1; i >= 0; i--) if (rows[i] !== NO_SOURCE) firsts[rows[i]] = i;
  const [newOrder, newProfiles] = [new Growable(Uint32Array), new Growable(Int32Array)];
  order.forEach((member, position) => {
    for (let i = firsts[member]; rows[i] === member; i++) {
      newOrder.push(i);
      newProfiles.push(profiles?.[position] ?? -1);
    }
  });
  return { name, members: gathered, order: newOrder.finish(), profiles: profiles && newProfiles.finish() };
}
