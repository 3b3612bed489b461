/** Reads the numbers of one object: its header, then its points. */
import { Growable } from '../../../shared/growable';
import { Spans } from '../text/spans';
import { isQuote, ListInput } from './list-input';
import { HEADER_FIELDS, type Header, type Layout, type WireObject } from './model';

/** Something at the end of a line that was passed over. */
export interface Leftover {
  start: number;
  /** From 1; 0 is the header. */
  afterContour: number;
  numbers: number;
}

export interface Body {
  values: Growable<Float64Array>;
  leftovers: Leftover[];
  /** After the last value that was read. */
  end: number;
}

/** Fewer than 14 if something else comes first. */
export function readHeaderValues(input: ListInput, spans?: Spans): number[] {
  const values: number[] = [];
  while (values.length < HEADER_FIELDS.length && input.nextValue()) {
    if (spans) [spans.starts[values.length], spans.ends[values.length]] = [input.tokenStart, input.position];
    values.push(input.value);
  }
  return values;
}

/** Takes the numbers that stand next on this line, and counts them. */
export function countNumbersOnLine(input: ListInput): number {
  let count = 0;
  while (input.lineGoesOn() && input.nextValue()) {
    count += 1 + input.repeatsLeft;
    input.repeatsLeft = 0;
  }
  return count;
}

/** Fortran passes over what follows the last value that it needs from a line. */
function endRecord(input: ListInput, layout: Layout, afterContour: number, leftovers: Leftover[]): void {
  if (!input.lineGoesOn()) return;
  const isRepeating = input.repeatsLeft > 0;
  if (isRepeating && layout === 'stream') return;
  if (!isRepeating && isQuote(input.skipSeparators())) return;
  const start = isRepeating ? input.tokenStart : input.position;
  if (layout === 'stream' && /^[+-]?\.?\d|^[+-]?(?:nan|inf)\b/i.test(input.slice(start, start + 8))) return;
  leftovers.push({ start, afterContour, numbers: countNumbersOnLine(input) });
  input.skipLine();
}

/** From just after the header. Stops early where the numbers do; memory follows what is really there. */
export function readBody(input: ListInput, header: Header, layout: Layout, spans?: Spans): Body {
  const perContour = 3 * header.pointsPerContour;
  const values = new Growable(Float64Array, Math.min(header.contours * perContour, input.roomForNumbers(), 2 ** 16));
  const body: Body = { values, leftovers: [], end: input.position };
  endRecord(input, layout, 0, body.leftovers);
  for (let contour = 1; contour <= header.contours && perContour > 0; contour++) {
    for (let i = 0; i < perContour; i++) {
      if (!input.nextValue()) return body;
      if (spans && i % 3 === 0) spans.starts[values.length / 3] = input.tokenStart;
      if (spans && i % 3 === 2) spans.ends[(values.length - 2) / 3] = input.position;
      values.push(input.value);
      body.end = input.position;
    }
    endRecord(input, layout, contour, body.leftovers);
  }
  return body;
}

/** Where the header's fields stand, found by reading them again. */
export function fieldSpans(input: ListInput, object: WireObject): Spans {
  const spans = new Spans(HEADER_FIELDS.length);
  input.seek(object.headerRange.start);
  readHeaderValues(input, spans);
  return spans;
}

export function pointSpans(input: ListInput, object: WireObject): Spans {
  const spans = new Spans(object.points.length / 3);
  fieldSpans(input, object);
  readBody(input, { ...object.header, contours: object.contours }, object.layout, spans);
  return spans;
}
