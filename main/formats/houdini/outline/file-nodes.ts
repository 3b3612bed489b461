/** The File tree, and the way back from a byte to its node. */
import { childId } from '../../../../shared/document/node-id';
import { FILE_ROOT, MODEL_ROOT, type NodeId, type OutlineNode } from '../../../../shared/document/outline';
import { bytePlace } from '../../../../shared/document/source';
import { countOf } from '../../../../shared/numbers';
import { lazyNode, property, propertyGroup, type PropertyValue } from '../../common/outline-nodes';
import { ATTRIBUTE_CLASSES, GROUP_CLASSES, type ElementSpans, type Section, type Span } from '../model/geometry';
import { FOLDERS, type Model } from '../scene/model';
import { usedClasses } from './attribute-nodes';

export function fileNode(
  name: string,
  size: number,
  facts: Record<string, PropertyValue>,
  sections: Section[],
): OutlineNode {
  const fields = { name, kind: 'file', summary: countOf(size, 'byte'), place: () => bytePlace(0, size) };
  return lazyNode({ ...fields, icon: 'file', properties: () => [propertyGroup('File', facts)] }, sections.length, (i) =>
    sectionNode(sections[i]),
  );
}

function sectionNode({ name, span, summary, fields = [], children = [] }: Section): OutlineNode {
  const properties: OutlineNode['properties'] = () => [
    propertyGroup('Section', { Offset: span[0], Length: countOf(span[1] - span[0], 'byte') }),
    ...(fields.length > 0
      ? [{ title: 'Fields', properties: fields.map(([key, value]) => property(key, value.trim())) }]
      : []),
  ];
  const place = (): ReturnType<typeof bytePlace> => bytePlace(...span);
  return lazyNode({ name, kind: 'section', icon: 'section', summary, properties, place }, children.length, (i) =>
    sectionNode(children[i]),
  );
}

/** An element of the model where one holds the byte, or else a section. */
export function nodeAtByte(model: Model, spans: ElementSpans, byte: number): NodeId {
  const { attributes, groups, sections } = model.geometry;
  const holds = (item: { span?: Span }): boolean =>
    item.span !== undefined && item.span[0] <= byte && byte < item.span[1];
  const point = elementAt(spans.point, byte);
  if (point >= 0 && point < model.geometry.pointCount) return childId(MODEL_ROOT, FOLDERS.points, point);
  const primitive = elementAt(spans.primitive, byte);
  if (primitive >= 0) return childId(MODEL_ROOT, ...model.pathOf(primitive));
  const folders = [
    [FOLDERS.attributes, usedClasses(ATTRIBUTE_CLASSES, attributes).map((owner) => attributes[owner])],
    [FOLDERS.groups, usedClasses(GROUP_CLASSES, groups).map((owner) => groups[owner])],
  ] as const;
  for (const [folder, lists] of folders) {
    const list = lists.findIndex((items) => items.some(holds));
    if (list >= 0) return childId(MODEL_ROOT, folder, list, lists[list].findIndex(holds));
  }
  let node = FILE_ROOT;
  for (let level = sections, at; (at = level.findIndex(holds)) >= 0; level = level[at].children ?? [])
    node = childId(node, at);
  return node;
}

function elementAt(spans: Uint32Array, byte: number): number {
  for (let i = 0; i < spans.length; i += 2) if (spans[i] <= byte && byte < spans[i + 1]) return i / 2;
  return -1;
}
