import type { InputOf, OutputOf, RequestName } from '../../shared/ipc/decoder-requests';
import { childRows, lineageRows } from '../inspect/outline/nodes';
import type { OpenDocument } from './open-document';

type Handlers = {
  [Name in RequestName]: (opened: OpenDocument, input: InputOf<Name>) => OutputOf<Name> | Promise<OutputOf<Name>>;
};

export const HANDLERS = {
  children: ({ document }, { node, first, count }) => childRows(document, node, first, count),
  lineage: ({ document }, { node }) => lineageRows(document, node),
} as Handlers;
