import type { Document } from '../../shared/document/document';
import { visitLabels } from '../../shared/document/labels';
import { parentId } from '../../shared/document/node-id';
import { MODEL_ROOT, type NodeId, type OutlineNode } from '../../shared/document/outline';
import { TABLE_NAMES, type Table, type TextAttribute } from '../../shared/document/table';
import type { OutputOf, SearchHit } from '../../shared/ipc/decoder-requests';
import { cached } from '../../shared/lazy';
import { pathText, requireNode, rowOf } from './outline/nodes';
import { attributeTable } from './tables/columns';
import { fold, TextIndex } from './text-index';

/** One value of a text attribute, and the table rows that have it. */
interface StoredValue {
  label: string;
  folded: string;
  table: Table;
  rows: number[];
}

interface SearchIndex {
  ids: NodeId[];
  /** For each node, its name, kind and attributes. */
  texts: TextIndex;
  values: StoredValue[];
}

const indexes = new WeakMap<Document, SearchIndex>();

function textsOf(node: OutlineNode): string[] {
  return [node.name, node.kind, ...(node.attributes?.() ?? []).map(([name, value]) => `${name}: ${value}`)];
}

function valuesOf(table: Table, attribute: TextAttribute): StoredValue[] {
  const rowsByValue = new Map<string, number[]>();
  for (let row = 0; row < table.rowCount; row++) {
    for (let component = 0; component < attribute.size; component++) {
      cached(rowsByValue, attribute.text(row, component), () => []).push(row);
    }
  }
  return [...rowsByValue].map(([value, rows]) => ({
    label: `${attribute.name}: ${value}`,
    folded: fold(value),
    table,
    rows,
  }));
}

function buildIndex(document: Document): SearchIndex {
  const index: SearchIndex = { ids: [], texts: new TextIndex(), values: [] };
  visitLabels(document.outline.model, MODEL_ROOT, (id, name, kind, attributes) => {
    index.ids.push(id);
    let text = `${name}\n${kind}`;
    if (attributes) for (const pair of attributes) text += `\n${pair[0]}: ${pair[1]}`;
    index.texts.add(text);
  });
  const tables = TABLE_NAMES.flatMap((name) => attributeTable(document, name) ?? []);
  index.values = tables.flatMap((table) =>
    table.attributes.flatMap((attribute) => (attribute.type === 'text' ? valuesOf(table, attribute) : [])),
  );
  return index;
}

function describeHit(document: Document, id: NodeId, words: string[], value: string | undefined): SearchHit {
  const node = requireNode(document, id);
  const [name, ...others] = textsOf(node);
  const missing = words.find((word) => !fold(name).includes(word));
  const parent = parentId(id);
  return {
    row: rowOf(document, id, node),
    path: parent ? pathText(document, parent) : '',
    match: value ?? (missing && others.find((text) => fold(text).includes(missing))),
  };
}

/** Finds the nodes whose name, kind and attributes hold every word of `text`. No text only builds the index. */
export function search(document: Document, text: string, limit: number): OutputOf<'search'> {
  const { ids, texts, values } = cached(indexes, document, () => buildIndex(document));
  const words = fold(text).split(/\s+/).filter(Boolean);
  if (words.length === 0) return { hits: [], nodes: [] };
  const matches = (folded: string): boolean => words.every((word) => folded.includes(word));

  const named: NodeId[] = [];
  texts.find(words, (position) => named.push(ids[position]));
  const byValue = new Map<NodeId, string>();
  for (const { label, table, rows } of values.filter(({ folded }) => matches(folded))) {
    for (const row of rows) {
      const id = table.nodeOfRow?.(row);
      if (id) byValue.set(id, label);
    }
  }
  const nodes = byValue.size > 0 ? [...new Set([...named, ...byValue.keys()])] : named;
  return { nodes, hits: nodes.slice(0, limit).map((id) => describeHit(document, id, words, byValue.get(id))) };
}
