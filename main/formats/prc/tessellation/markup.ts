import type { Meaning } from '../stream/meaning';
import type { SectionReader } from '../stream/section-reader';
import { readCoordinates } from './common';
import type { MarkupTessellation } from './decoded';

/** Table 149. */
const BEHAVIOUR: Meaning = {
  flags: { 1: 'IsHidden', 2: 'HasFrame', 4: 'IsNotModifiable', 8: 'IsZoomable', 16: 'IsOnTop', 32: 'IsFlipable' },
};

/** PRC_TYPE_TESS_Markup (8.8.8), after its type number. It is kept as it is, so its arrays are copies. */
export function readMarkupTessellation(reader: SectionReader): MarkupTessellation {
  return {
    kind: 'markup',
    bit: reader.position,
    coordinates: readCoordinates(reader).slice(),
    codes: reader.unsigneds(reader.count('number_of_codes'), 'code_numbers').slice(),
    texts: reader.list('text_strings', () => reader.string('text') ?? ''),
    label: reader.string('tessellation_label'),
    behaviour: reader.character('behavior', BEHAVIOUR),
  };
}
