import type { Document } from '../../shared/document/document';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import type { DecoderEvent } from '../../shared/ipc/decoder-messages';
import type { Field } from '../../shared/ipc/decoder-requests';

/** What a decoder holds once its file has been read. */
export interface OpenDocument {
  document: Document;
  file: string;
  options: OpenOptions;
  /** Sends to the window. */
  tell(event: DecoderEvent): void;
  /** Distances to the file that this one was last compared with. */
  distances?: Field;
}
