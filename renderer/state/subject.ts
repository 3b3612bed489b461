import type { Footprint, NodeId } from '../../shared/document/outline';
import type { TableName } from '../../shared/document/table';
import type { OpenDocument } from './open-document.svelte';

/** Something chosen by the user. Nodes and rows can be found again after a reload. */
export type Subject = { nodes: NodeId[] } | { table: TableName; rows: number[] } | { footprint: Footprint };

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

/** Whether there is anything in it to hide or to export. */
export function coversScene({ instances, annotations, volumes }: Footprint): boolean {
  return instances.length > 0 || !!annotations?.length || !!volumes?.length;
}
