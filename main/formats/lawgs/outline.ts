import { lastAtOrBefore } from '../../../shared/binary-search';
import { childId } from '../../../shared/document/node-id';
import type { Footprint, Outline, OutlineNode } from '../../../shared/document/outline';
import { transformPoints } from '../../../shared/matrix';
import { countOf } from '../../../shared/numbers';
import { lazyNode, listNode, propertyGroup, type NodeFields } from '../common/outline-nodes';
import type { NormalText } from '../text/normalise';
import { panelCount, type Label } from './model';
import { objectId, panelId } from './node-ids';
import { copyGroups, headerGroup, panelGroup, pointGroup } from './properties';
import type { PlacedObject } from './scene';
import { placeOf, type Locator } from './source';

export interface OutlineSubject {
  fileName: string;
  text: NormalText;
  title: Label;
  objects: PlacedObject[];
  locator: Locator;
}

/** Marks stored points, and joins them in order. */
function pointsFootprint(object: PlacedObject, first: number, count: number): Footprint {
  const points = transformPoints(object.copies[0].matrix, object.points.subarray(3 * first, 3 * (first + count)));
  const segments = new Float64Array(6 * (count - 1));
  for (let i = 0; i < count - 1; i++) segments.set(points.subarray(3 * i, 3 * i + 6), 6 * i);
  return { instances: [], points, segments };
}

function pointNode(object: PlacedObject, point: number, locator: Locator): OutlineNode {
  return listNode({
    name: `Point ${(point % object.header.pointsPerContour) + 1}`,
    kind: 'point',
    icon: 'point',
    summary: object.points.subarray(3 * point, 3 * point + 3).join(', '),
    properties: () => [pointGroup(object, point)],
    footprint: () => pointsFootprint(object, point, 1),
    place: () => locator.pointsOf(object).place(point),
    tableLink: { table: 'points', row: object.firstPoint + point },
  });
}

function contourNode(object: PlacedObject, contour: number, locator: Locator): OutlineNode {
  const count = object.header.pointsPerContour;
  const first = contour * count;
  const fields: NodeFields = {
    name: `Contour ${contour + 1}`,
    kind: 'contour',
    icon: 'curve',
    summary: countOf(count, 'point'),
    hasAnonymousChildren: true,
    properties: () => [propertyGroup('Contour', { Points: count })],
    footprint: () => pointsFootprint(object, first, count),
    place: () => locator.pointsOf(object).place(first, first + count - 1),
  };
  return lazyNode(fields, count, (index) => pointNode(object, first + index, locator));
}

function panelNode(object: PlacedObject, copy: number, panel: number, locator: Locator): OutlineNode {
  const across = object.header.pointsPerContour - 1;
  return listNode({
    name: `Panel ${Math.floor(panel / across) + 1}, ${(panel % across) + 1}`,
    kind: 'panel',
    icon: 'face',
    properties: () => [panelGroup(object, copy, panel, locator)],
    footprint: () => ({ instances: [{ instance: object.firstInstance + copy, elements: Uint32Array.of(panel) }] }),
    tableLink: { table: 'primitives', row: object.firstPanel + panel },
  });
}

/** The folder of the stored panels, or a mirrored copy. */
function panelsNode(object: PlacedObject, copy: number, locator: Locator): OutlineNode {
  const count = panelCount(object);
  const summary = object.copies[copy].mirrors.join(', ');
  const identity: NodeFields =
    copy === 0
      ? { name: 'Panels', kind: 'panels', icon: 'folder', summary: countOf(count, 'panel') }
      : { name: `${object.label} (mirrored)`, kind: 'mirrored copy', icon: 'mesh', summary };
  const fields: NodeFields = {
    ...identity,
    hasAnonymousChildren: true,
    properties: () => copyGroups(object, copy),
    footprint: () => ({ instances: [{ instance: object.firstInstance + copy }] }),
  };
  return lazyNode(fields, count, (panel) => panelNode(object, copy, panel, locator));
}

function objectNode(object: PlacedObject, locator: Locator): OutlineNode {
  const { contours, header, copies } = object;
  const summary = countOf(contours, 'contour');
  const folder: NodeFields = {
    name: 'Contours',
    kind: 'contours',
    icon: 'folder',
    summary,
    hasAnonymousChildren: true,
  };
  const fields: NodeFields = {
    name: object.label,
    kind: 'object',
    icon: 'mesh',
    summary: `${contours} × ${header.pointsPerContour}`,
    properties: () => [headerGroup(object, locator), ...copyGroups(object, 0)],
    place: () => placeOf({ start: object.name.start, end: object.end }),
  };
  return lazyNode(fields, copies.length + (panelCount(object) > 0 ? 1 : 0), (index) => {
    if (index < copies.length - 1) return panelsNode(object, index + 1, locator);
    if (index === copies.length) return panelsNode(object, 0, locator);
    return lazyNode(folder, contours, (contour) => contourNode(object, contour, locator));
  });
}

function fileTree({ fileName, text, title, objects, locator }: OutlineSubject): OutlineNode {
  const properties = [propertyGroup('File', { Format: 'LaWGS (NASA TM 85767)', Encoding: text.encoding })];
  const titleNode = listNode({
    name: 'Title',
    kind: 'title',
    icon: 'section',
    summary: title.text,
    properties: () => [propertyGroup('Title', { 'Configuration (IDCONF)': title.text })],
    place: () => placeOf(title),
  });
  const headerNode = (object: PlacedObject): OutlineNode =>
    listNode({
      name: `Header of ${object.label}`,
      kind: 'object header',
      icon: 'entity',
      properties: () => [headerGroup(object, locator)],
      place: () => placeOf(object.headerRange),
    });
  const fields: NodeFields = { name: fileName, kind: 'LaWGS file', icon: 'file', properties: () => properties };
  return lazyNode(fields, 1 + objects.length, (index) => (index === 0 ? titleNode : headerNode(objects[index - 1])));
}

export function buildOutline(subject: OutlineSubject): Outline {
  const { fileName, title, objects, locator } = subject;
  const root: NodeFields = {
    name: title.text || fileName,
    kind: 'configuration',
    icon: 'assembly',
    summary: countOf(objects.length, 'object'),
    properties: () => [propertyGroup('Configuration', { Title: title.text, Objects: objects.length })],
  };
  return {
    model: lazyNode(root, objects.length, (index) => objectNode(objects[index], locator)),
    file: fileTree(subject),
    nodeOfElement(instance, element) {
      const object = objects[lastAtOrBefore(objects.length, (index) => objects[index].firstInstance, instance)];
      const copy = instance - object.firstInstance;
      if (panelCount(object) > 0) return panelId(object, copy, element);
      return copy === 0 ? objectId(object) : childId(objectId(object), copy - 1);
    },
  };
}
