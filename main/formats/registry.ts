import type { Document, FormatName, ReadOptions } from '../../shared/document/document';
import { sniffBezierView } from './bezierview/sniff';
import { sniffHoudini } from './houdini/sniff';
import { sniffLawgs } from './lawgs/sniff';
import { sniffPdf } from './pdf/sniff';
import { sniffPrc } from './prc/sniff';

export interface Reader {
  read(bytes: Uint8Array, options: ReadOptions): Document | Promise<Document>;
}

export interface Format {
  name: FormatName;
  /** Decides by content alone, looking at no more than the start of the file. */
  sniff(bytes: Uint8Array): boolean;
  /** A reader is loaded only when its format is met. */
  load(): Promise<Reader>;
}

/** Formats with a signature come before those that are told by their look. */
export const FORMATS: Format[] = [
  { name: 'prc', sniff: sniffPrc, load: () => import('./prc/read') },
  { name: 'houdini', sniff: sniffHoudini, load: () => import('./houdini/read') },
  { name: 'pdf', sniff: sniffPdf, load: () => import('./pdf/read') },
  { name: 'bezierview', sniff: sniffBezierView, load: () => import('./bezierview/read') },
  { name: 'lawgs', sniff: sniffLawgs, load: () => import('./lawgs/read') },
];
