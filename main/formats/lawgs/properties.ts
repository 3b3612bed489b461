import { MODEL_ROOT, type Property, type PropertyGroup } from '../../../shared/document/outline';
import type { Matrix } from '../../../shared/document/scene';
import { transformPoint } from '../../../shared/matrix';
import { formatMeasure } from '../../../shared/numbers';
import { vectorAt } from '../../../shared/vector';
import { childId } from '../../../shared/document/node-id';
import { property, propertyGroup } from '../common/outline-nodes';
import { HEADER_FIELDS, headerValues, MIRROR_PLANES, panelCount } from './model';
import { pointId } from './node-ids';
import { cornersOf, PanelGauge } from './panels';
import type { PlacedObject } from './scene';
import { placeOf, type Locator } from './source';

const MEANINGS = [
  'Object number',
  'Contours',
  'Points per contour',
  'Local symmetry',
  ...['x', 'y', 'z'].map((axis) => `Degrees about ${axis}`),
  ...['x', 'y', 'z'].map((axis) => `Translation in ${axis}`),
  ...['x', 'y', 'z'].map((axis) => `Scale in ${axis}`),
  'Global symmetry',
];

const measures = (values: ArrayLike<number>): string =>
  Array.from(values, (value) => formatMeasure(value, 9)).join(', ');

function symmetryText(code: number): string {
  return `${code} (${code === 0 ? 'none' : code in MIRROR_PLANES ? `about the ${MIRROR_PLANES[code]} plane` : 'unknown'})`;
}

export function headerGroup(object: PlacedObject, locator: Locator): PropertyGroup {
  const spans = locator.fieldsOf(object);
  const fields = headerValues(object.header).map((value, index) => {
    const field = HEADER_FIELDS[index];
    const text = field.startsWith('ISYM') ? symmetryText(value) : value;
    return property(`${MEANINGS[index]} (${field})`, text, { place: spans.place(index) });
  });
  const link = childId(MODEL_ROOT, object.position);
  const name = property('Name (IDOBJ)', object.name.text, { place: placeOf(object.name), link });
  return { title: 'Stored header', properties: [name, ...fields] };
}

function matrixRows(matrix: Matrix): Property[] {
  return ['x', 'y', 'z'].map((axis, row) =>
    property(`Global ${axis}`, measures([0, 4, 8, 12].map((column) => matrix[column + row]))),
  );
}

export function copyGroups(object: PlacedObject, copy: number): PropertyGroup[] {
  const { matrix, mirrors } = object.copies[copy];
  const network = propertyGroup('Network', {
    'Mirrored about': copy === 0 ? undefined : mirrors.map((plane) => `the ${plane} plane`).join(', then '),
    Points: object.points.length / 3,
    Panels: panelCount(object),
    'Panel area': formatMeasure(new PanelGauge(object, matrix).totalArea()),
  });
  return [network, { title: 'Resulting transform (factors of x, y, z and 1)', properties: matrixRows(matrix) }];
}

export function pointGroup(object: PlacedObject, point: number): PropertyGroup {
  const stored = vectorAt(object.points, 3 * point);
  return propertyGroup('Point', { Stored: stored, Global: measures(transformPoint(object.copies[0].matrix, stored)) });
}

export function panelGroup(object: PlacedObject, copy: number, panel: number, locator: Locator): PropertyGroup {
  const { matrix } = object.copies[copy];
  const gauge = new PanelGauge(object, matrix);
  const area = gauge.measure(panel);
  const corners = cornersOf(object, panel).map((point, corner) => {
    const position = transformPoint(matrix, vectorAt(object.points, 3 * point));
    return property(`Corner ${corner + 1}`, measures(position), {
      link: pointId(object, point),
      place: locator.pointsOf(object).place(point),
    });
  });
  const figures = [property('Area', formatMeasure(area)), property('Normal', measures(gauge.normal))];
  return { title: 'Panel', properties: [...figures, ...corners] };
}
