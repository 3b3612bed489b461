/** Rows are the stored points and their panels. Contours and points count from 1, as in the standard. */
import { lastAtOrBefore } from '../../../shared/binary-search';
import type { Scene } from '../../../shared/document/scene';
import type { Attribute, Table } from '../../../shared/document/table';
import { IDENTITY, transformPoints } from '../../../shared/matrix';
import { firstCorner, panelCount } from './model';
import { panelId, pointId } from './node-ids';
import { PanelGauge } from './panels';
import type { PlacedObject } from './scene';

/** The columns that say where in the file each row of a grid belongs. */
function gridColumns(objects: PlacedObject[], rowCount: number, of: 'points' | 'panels'): Attribute[] {
  const [object, contour, point] = [0, 1, 2].map(() => new Uint32Array(rowCount));
  let row = 0;
  for (const each of objects) {
    const across = each.header.pointsPerContour - (of === 'panels' ? 1 : 0);
    const count = of === 'panels' ? panelCount(each) : each.points.length / 3;
    for (let i = 0; i < count; i++, row++) {
      object[row] = each.position + 1;
      contour[row] = Math.floor(i / across) + 1;
      point[row] = (i % across) + 1;
    }
  }
  return [
    { type: 'number', name: 'object', size: 1, values: object, isDerived: true },
    { type: 'text', name: 'name', size: 1, isDerived: true, text: (index) => objects[object[index] - 1].name.text },
    { type: 'number', name: 'contour', size: 1, values: contour, isDerived: true },
    { type: 'number', name: 'point', size: 1, values: point, isDerived: true },
  ];
}

export function pointTable(objects: PlacedObject[]): Table {
  const rowCount = objects.reduce((sum, object) => sum + object.points.length / 3, 0);
  const stored = new Float64Array(3 * rowCount);
  const isMoved = objects.some(({ copies }) => copies[0].matrix !== IDENTITY);
  const global = isMoved ? new Float64Array(3 * rowCount) : stored;
  for (const { points, firstPoint, copies } of objects) {
    stored.set(points, 3 * firstPoint);
    if (isMoved) transformPoints(copies[0].matrix, points, global.subarray(3 * firstPoint));
  }
  const attributes: Attribute[] = [{ type: 'number', name: 'P', size: 3, values: stored, meaning: 'position' }];
  if (isMoved) attributes.push({ type: 'number', name: 'global', size: 3, values: global, isDerived: true });
  return {
    rowCount,
    attributes: [...attributes, ...gridColumns(objects, rowCount, 'points')],
    groups: [],
    rowsOfMesh: (mesh) => new Uint32Array(objects[mesh].points.length / 3).map((_, i) => objects[mesh].firstPoint + i),
    locations: () => global,
    nodeOfRow(row) {
      const object = objects[lastAtOrBefore(objects.length, (index) => objects[index].firstPoint, row)];
      return pointId(object, row - object.firstPoint);
    },
  };
}

function panelCentres(objects: PlacedObject[], rowCount: number): Float64Array {
  const centres = new Float64Array(3 * rowCount);
  for (const object of objects) {
    const own = centres.subarray(3 * object.firstPanel, 3 * (object.firstPanel + panelCount(object)));
    const { points } = object;
    for (let i = 0; i < own.length; i++) {
      const near = 3 * firstCorner(object, Math.floor(i / 3)) + (i % 3);
      const far = near + 3 * object.header.pointsPerContour;
      own[i] = (points[near] + points[near + 3] + points[far] + points[far + 3]) / 4;
    }
    transformPoints(object.copies[0].matrix, own, own);
  }
  return centres;
}

/** Areas and normals are in global coordinates. */
export function panelTable(objects: PlacedObject[], scene: Scene): Table {
  const rowCount = objects.reduce((sum, object) => sum + panelCount(object), 0);
  const areas = new Float64Array(rowCount);
  const normals = new Float64Array(3 * rowCount);
  for (const object of objects) {
    const gauge = new PanelGauge(object, object.copies[0].matrix);
    for (let panel = 0, count = panelCount(object); panel < count; panel++) {
      areas[object.firstPanel + panel] = gauge.measure(panel);
      normals.set(gauge.normal, 3 * (object.firstPanel + panel));
    }
  }
  return {
    rowCount,
    attributes: [
      ...gridColumns(objects, rowCount, 'panels'),
      { type: 'number', name: 'area', size: 1, values: areas, isDerived: true },
      { type: 'number', name: 'normal', size: 3, values: normals, meaning: 'normal', isDerived: true },
    ],
    groups: [],
    rowsOfMesh: (mesh) => scene.meshes[mesh].elements?.map((panel) => objects[mesh].firstPanel + panel),
    locations: () => panelCentres(objects, rowCount),
    nodeOfRow(row) {
      const object = objects[lastAtOrBefore(objects.length, (index) => objects[index].firstPanel, row)];
      return panelId(object, 0, row - object.firstPanel);
    },
  };
}
