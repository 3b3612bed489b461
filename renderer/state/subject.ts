import type { Footprint, NodeId } from '../../shared/document/outline';
import type { TableName } from '../../shared/document/table';
import type { OpenDocument } from './open-document.svelte';

type RowSubject = { table: TableName; rows: number[] };

/** Something chosen by the user. Nodes and rows can be found again after a reload. */
export type Subject = { nodes: NodeId[] } | RowSubject | { footprint: Footprint };

export const NOTHING: Footprint = { instances: [] };

export async function resolveSubject(
  document: OpenDocument,
  subject: Subject,
): Promise<{ own: Footprint; related: Footprint; nodes: NodeId[] }> {
  if ('footprint' in subject) return { own: subject.footprint, related: NOTHING, nodes: [] };
  if ('nodes' in subject) return { ...(await document.ask('footprint', subject)), nodes: subject.nodes };
  const { footprint, nodes } = await document.ask('rowFootprint', subject);
  return { own: footprint, related: NOTHING, nodes };
}

/** Those of the rows that a file still has after it was read again. */
export async function rowsAgain(document: OpenDocument, { table, rows }: RowSubject): Promise<RowSubject> {
  const rowCount = document.summary?.tables.includes(table) ? (await document.ask('tableInfo', { table })).rowCount : 0;
  return { table, rows: rows.filter((row) => row < rowCount) };
}

/** Whether there is anything in it to hide or to export. */
export function coversScene({ instances, annotations, volumes }: Footprint): boolean {
  return instances.length > 0 || !!annotations?.length || !!volumes?.length;
}
