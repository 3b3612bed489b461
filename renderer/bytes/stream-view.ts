import type { Place } from '../../shared/document/source';
import type { OpenDocument } from '../state/open-document.svelte';

/** What the hexadecimal and the text view are both given. */
export interface StreamViewProps {
  document: OpenDocument;
  stream: number;
  /** What to highlight. */
  place: Place | undefined;
  onpick(bit: number): void;
}
