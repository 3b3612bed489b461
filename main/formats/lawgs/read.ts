import { boundsOrNull, emptyBounds, includePoints } from '../../../shared/bounds';
import type { Document, ReadOptions } from '../../../shared/document/document';
import type { ReadError } from '../../../shared/document/problem';
import { lazy } from '../../../shared/lazy';
import { FaultLog } from '../text/fault-log';
import { normaliseText, textStream } from '../text/normalise';
import { ListInput } from './list-input';
import { pointId } from './node-ids';
import { buildOutline } from './outline';
import { PanelGauge } from './panels';
import { parseWireframe } from './parse';
import { buildScene, placeObjects, type PlacedObject } from './scene';
import { Locator } from './source';
import { panelTable, pointTable } from './tables';

function detailsOf(title: string, objects: PlacedObject[]): Document['details'] {
  const bounds = emptyBounds();
  let points = 0;
  let area = 0;
  for (const object of objects) {
    points += object.points.length / 3;
    for (const { matrix } of object.copies) {
      includePoints(bounds, object.points, matrix);
      area += new PanelGauge(object, matrix).totalArea();
    }
  }
  const names = objects.map((object) => object.name.text);
  return { title, objects: objects.length, names, points, bounds: boundsOrNull(bounds), area };
}

function noteValuesNotFinite(objects: PlacedObject[], input: ListInput, locator: Locator, log: FaultLog): void {
  for (const object of objects) {
    const { points } = object;
    for (let i = 0; i < points.length; i++) {
      if (Number.isFinite(points[i])) continue;
      const point = Math.floor(i / 3);
      const message = `${'XYZ'[i % 3]} of point ${point + 1} of object ${object.position + 1} is ${points[i]}`;
      const { starts, ends } = locator.pointsOf(object);
      const describe = (): ReadError => input.error(message, starts[point], ends[point]);
      log.add('breach', 'coordinates that are not finite', describe, pointId(object, point));
    }
  }
}

export function read(bytes: Uint8Array, options: ReadOptions): Document {
  const text = normaliseText(bytes);
  const input = new ListInput(text.bytes);
  const log = new FaultLog();
  const wireframe = parseWireframe(input, log, (fraction) => options.onProgress?.('Reading objects', fraction));
  const { title } = wireframe;
  const objects = placeObjects(wireframe);
  const scene = buildScene(objects);
  const locator = new Locator(input, title, objects);
  noteValuesNotFinite(objects, input, locator, log);
  return {
    format: 'lawgs',
    description: 'LaWGS wireframe',
    unit: null,
    upAxis: 'z',
    details: detailsOf(title.text, objects),
    ...log.forDocument(),
    scene,
    outline: buildOutline({ fileName: options.fileName, text, title, objects, locator }),
    source: { streams: [textStream(text, options.fileName)], nodeAt: (_, bit) => locator.nodeAt(Math.floor(bit / 8)) },
    tables: { points: lazy(() => pointTable(objects)), primitives: lazy(() => panelTable(objects, scene)) },
    preferredStyle: 'edges',
    stored: wireframe,
  };
}
