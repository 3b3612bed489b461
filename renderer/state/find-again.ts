import type { NodeId } from '../../shared/document/outline';
import type { NodeRow } from '../../shared/ipc/decoder-requests';
import type { OpenDocument } from './open-document.svelte';

type Asker = Pick<OpenDocument, 'ask'>;

/** A lineage costs a request, so only the latest nodes of a large choice get theirs. */
const MOST_TRACED = 64;
const MOST_SIBLINGS_SEARCHED = 2000;

const isAlike = (a: NodeRow, b: NodeRow | undefined): boolean => a.name === b?.name && a.kind === b.kind;

/** For each of the latest nodes, the rows from the root down to it. */
export function traceNodes(document: Asker, nodes: NodeId[]): Promise<NodeRow[][]> {
  return Promise.all(nodes.slice(-MOST_TRACED).map((node) => document.ask('lineage', { node })));
}

/**
 * The nodes of a file that has been read again. An id is a position, and a part added earlier in the
 * file shifts it, so traced nodes are followed by name. Those that are gone are left out.
 */
export async function findAgain(document: Asker, nodes: NodeId[], lineages: NodeRow[][]): Promise<NodeId[]> {
  const moves = await Promise.all(
    lineages.map(async (lineage) => [lineage.at(-1)?.id, await follow(document, lineage)] as const),
  );
  const moved = new Map(moves);
  return nodes.flatMap((node) => (moved.has(node) ? (moved.get(node) ?? []) : node));
}

async function follow(document: Asker, before: NodeRow[]): Promise<NodeId | undefined> {
  if (before.length === 0) return undefined;
  // The root is named after the file, which differs from frame to frame.
  let row: NodeRow | undefined = (await document.ask('lineage', { node: before[0].id })).at(0);
  for (let depth = 1; row && depth < before.length; depth++) {
    row = await childLike(document, row, before[depth], before[depth - 1].childCount);
  }
  return row?.id;
}

async function childLike(
  document: Asker,
  parent: NodeRow,
  old: NodeRow,
  oldCount: number,
): Promise<NodeRow | undefined> {
  const position = Number(old.id.slice(old.id.lastIndexOf('/') + 1));
  const childrenFrom = async (first: number, count: number): Promise<NodeRow[]> =>
    first < parent.childCount ? document.ask('children', { node: parent.id, first, count }) : [];
  const [inPlace] = await childrenFrom(position, 1);
  if (isAlike(old, inPlace)) return inPlace;
  const siblings = await childrenFrom(Math.max(0, position - MOST_SIBLINGS_SEARCHED / 2), MOST_SIBLINGS_SEARCHED);
  // With no namesake and as many siblings as before, it was renamed.
  return siblings.find((sibling) => isAlike(old, sibling)) ?? (parent.childCount === oldCount ? inPlace : undefined);
}
