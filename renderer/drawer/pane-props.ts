import type { DocumentSummary } from '../../shared/ipc/decoder-requests';
import type { OpenDocument } from '../state/open-document.svelte';

/** What a pane is given. Both change when the file is read again; another file gets a new pane. */
export type PaneProps = { document: OpenDocument; summary: DocumentSummary };
