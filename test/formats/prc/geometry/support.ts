import { ExactBody } from '../../../../main/formats/prc/geometry/exact-body';
import { readContext } from '../../../../main/formats/prc/geometry/read-geometry';
import { bitStreamOf } from '../../../../main/formats/prc/stream/bit-reader';
import { SectionReader } from '../../../../main/formats/prc/stream/section-reader';
import { BitWriter } from '../../../../main/formats/prc/write/bit-writer';
import { writeContext } from '../../../fixtures/prc-plain-bodies';

export const contextBytes = (bodies, scale) => writeContext(new BitWriter(), bodies, scale).finish();

export const readerOf = (bytes, schema) => new SectionReader(bitStreamOf(bytes, 'geometry section', 1), 8137, schema);

/** Writes the bodies and reads them back, to the last bit. */
export function contextOf(bodies, scale) {
  const reader = readerOf(contextBytes(bodies, scale));
  const context = readContext(reader);
  reader.expectEnd();
  return context;
}

export const bodyOf = (body, scale) => new ExactBody(contextOf([body], scale), undefined, 0);
