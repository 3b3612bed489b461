import type { Document } from '../../shared/document/document';
import type { NodeId, OutlineNode } from '../../shared/document/outline';
import type { Sink } from '../../shared/export';
import type { PartsList } from '../../shared/ipc/decoder-requests';
import { cached } from '../../shared/lazy';
import { requireNode } from './outline/nodes';
import { forEachNamedNode } from './outline/walk';
import { textCell } from './tables/csv';

interface Placed {
  id: NodeId;
  node: OutlineNode;
}

function placementsByPart(document: Document): Placed[][] {
  const parts = new Map<string | number, Placed[]>();
  forEachNamedNode(document, (node, id) => {
    if (node.partKey !== undefined) cached(parts, node.partKey, () => []).push({ id, node });
  });
  if (parts.size > 0) return [...parts.values()];

  // A format with no notion of parts: each mesh is one, under the node that places it.
  const seen = new Set<NodeId>();
  for (const { mesh, node: id, role } of document.scene.instances) {
    if (role !== 'model' || seen.has(id)) continue;
    seen.add(id);
    cached(parts, mesh, () => []).push({ id, node: requireNode(document, id) });
  }
  return [...parts.values()];
}

/** CAD systems number the placements of a part: Bolt:1, Bolt<2>, Bolt.3. */
function partName(placements: Placed[]): string {
  const names = new Set(placements.map(({ node }) => node.name));
  const stems = new Set([...names].map((name) => name.replace(/\s*([:.-]\d+|<\d+>|\(\d+\))$/, '')));
  const [name] = names;
  const [stem] = stems;
  const isNumbered = names.size > 1 ? stems.size === 1 : /(:\d+|<\d+>)$/.test(name);
  return (isNumbered && stem) || name;
}

/** Each part once, with how often it is placed. Where its placements disagree on an attribute, all values are given. */
export function partsList(document: Document): PartsList {
  const parts = placementsByPart(document).map((placements) => {
    const values = new Map<string, Set<string>>();
    for (const { node } of placements) {
      for (const [name, value] of node.attributes?.() ?? []) cached(values, name, () => new Set()).add(value);
    }
    return { placements, values };
  });
  const attributeNames = [...new Set(parts.flatMap(({ values }) => [...values.keys()]))];
  return {
    attributeNames,
    parts: parts.map(({ placements, values }) => ({
      name: partName(placements),
      quantity: placements.length,
      nodes: placements.map(({ id }) => id),
      attributes: attributeNames.map((name) => [...(values.get(name) ?? [])].join('; ')),
    })),
  };
}

export function writePartsCsv(sink: Sink, { attributeNames, parts }: PartsList): void {
  const cells = (texts: string[]): string[] => texts.map((text) => textCell(text));
  sink.write(`${cells(['part', 'quantity', ...attributeNames]).join(',')}\n`);
  for (const { name, quantity, attributes } of parts) {
    sink.write(`${[textCell(name), quantity, ...cells(attributes)].join(',')}\n`);
  }
}
