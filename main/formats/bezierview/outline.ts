import type { Outline, OutlineNode, Property } from '../../../shared/document/outline';
import { bytePlace } from '../../../shared/document/source';
import { lazy } from '../../../shared/lazy';
import { countOf } from '../../../shared/numbers';
import { lazyNode, listNode, property, propertyGroup, type NodeFields } from '../common/outline-nodes';
import { groupColor } from './colors';
import type { Locator } from './locator';
import type { GroupLine } from './model';
import { headerGroup, patchNode, patchSummary, type PatchContext } from './patch-nodes';

const colorProperty = (number: number): Property => property('Colour number', number, { color: groupColor(number) });

function groupNode(context: PatchContext, group: number): OutlineNode {
  const { name, colorNumber, patches } = context.locator.file.groups[group];
  const properties = [property('Name', name), colorProperty(colorNumber), property('Patches', patches.length)];
  const fields: NodeFields = {
    name: name || '(no group)',
    kind: 'group',
    icon: 'group',
    summary: countOf(patches.length, 'patch', 'patches'),
    properties: () => [{ title: 'Group', properties }],
    tableLink: name ? { table: 'primitives', group: name } : undefined,
  };
  return lazyNode(fields, patches.length, (member) => patchNode(context, patches[member]));
}

function groupLineNode(locator: Locator, { group, colorNumber, depth, start, end }: GroupLine): OutlineNode {
  const { name } = locator.file.groups[group];
  const properties = [property('Name', name, { link: locator.groupId(group) }), colorProperty(colorNumber)];
  if (depth) properties.push(property('Subdivision depth (not used)', depth));
  return listNode({
    name: `Group ${name}`,
    kind: 'group line',
    icon: 'section',
    properties: () => [{ title: 'Group line', properties }],
    place: () => bytePlace(start, end),
  });
}

function headerNode(locator: Locator, index: number): OutlineNode {
  const patch = locator.file.patches[index];
  return listNode({
    name: `Header of patch ${index + 1}`,
    kind: 'segment header',
    icon: 'entity',
    summary: `type ${patch.type.code}, ${patchSummary(patch)}`,
    properties: () => [headerGroup(patch, index, locator)],
    place: () => bytePlace(patch.start, patch.headerEnd),
  });
}

/** Group lines and segment headers, in the order of the file. */
function fileTree(locator: Locator, fileName: string, encoding: string): OutlineNode {
  const { patches, groupLines } = locator.file;
  const entries = lazy(() => {
    const lines = groupLines.map((line) => ({ start: line.start, node: () => groupLineNode(locator, line) }));
    const headers = patches.map(({ start }, index) => ({ start, node: () => headerNode(locator, index) }));
    return [...lines, ...headers].sort((a, b) => a.start - b.start);
  });
  const properties = [propertyGroup('File', { Format: 'BezierView', Encoding: encoding })];
  const fields: NodeFields = { name: fileName, kind: 'BezierView file', icon: 'file', properties: () => properties };
  return lazyNode(fields, patches.length + groupLines.length, (index) => entries()[index].node());
}

export function buildOutline(context: PatchContext, fileName: string, encoding: string): Outline {
  const { locator, drawn } = context;
  const { patches, groups, points } = locator.file;
  const root: NodeFields = {
    name: fileName,
    kind: 'model',
    icon: 'assembly',
    summary: countOf(patches.length, 'patch', 'patches'),
    properties: () => [propertyGroup('Model', { Patches: patches.length, 'Control points': points.length / 4 })],
  };
  return {
    model: locator.hasGroups
      ? lazyNode(root, groups.length, (group) => groupNode(context, group))
      : lazyNode(root, patches.length, (index) => patchNode(context, index)),
    file: fileTree(locator, fileName, encoding),
    nodeOfElement(instance, element) {
      const index = drawn.patchOfElement(instance, element);
      const { type, pointCount, firstExtra } = patches[index];
      return type.shape === 'polyhedron'
        ? locator.itemId(index, pointCount + element - firstExtra)
        : locator.patchId(index);
    },
  };
}
