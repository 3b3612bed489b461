import { childId } from '../../../shared/document/node-id';
import { MODEL_ROOT } from '../../../shared/document/outline';
import { ReadError } from '../../../shared/document/problem';
import { LIMITS } from '../../../shared/limits';
import { countOf, groupDigits } from '../../../shared/numbers';
import { quoteToken } from '../text/bad-token';
import type { FaultLog, Gravity } from '../text/fault-log';
import { END } from '../text/scanner';
import { decimalCommaError, headerObstacle, noteHeaderFaults } from './header-faults';
import { isQuote, LimitError, type ListInput } from './list-input';
import { HEADER_FIELDS, headerFrom, Wireframe, type Label, type WireObject } from './model';
import { isHeaderLine } from './sniff';
import { countNumbersOnLine, readBody, readHeaderValues, type Body, type Leftover } from './values';

/** An object gives up to four placements. */
const MAX_OBJECTS = LIMITS.placements / 4;

/** Reads as much as can be read: after a damaged object it goes on at the next header. */
export function parseWireframe(input: ListInput, log: FaultLog, onProgress?: (fraction: number) => void): Wireframe {
  return new Parser(input, log).parse(onProgress);
}

class Parser {
  private readonly objects: WireObject[] = [];
  private readonly ids = new Set<number>();
  /** How messages call the object that is being read. */
  private subject = '';

  constructor(
    private readonly input: ListInput,
    private readonly log: FaultLog,
  ) {}

  parse(onProgress?: (fraction: number) => void): Wireframe {
    const { input, objects } = this;
    const title = this.title();
    let firstError: ReadError | undefined;
    do {
      const start = input.position;
      try {
        this.object();
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        this.log.add('loss', 'damaged objects', () => error);
        firstError ??= error;
        if (error instanceof LimitError || !this.seekNextObject(start)) break;
      }
      onProgress?.(input.position / input.bytes.length);
    } while (input.skipSeparators() !== END);
    if (firstError && objects.every((object) => object.points.length === 0)) throw firstError;
    return new Wireframe(title, objects);
  }

  private title(): Label {
    const { input } = this;
    const isFirstLineBlank = !input.lineGoesOn();
    const title = this.label();
    input.skipSeparators();
    if (!isFirstLineBlank || !isHeaderLine(input.linePreview(input.position))) return title;
    // The one label before the first header is its name, and the blank line was the title.
    input.seek(0);
    return { text: '', start: 0, end: 0 };
  }

  private label(): Label {
    const { input } = this;
    const label = input.label();
    if (!isQuote(input.bytes[label.start])) {
      this.note('habit', 'unquoted titles and names', `${quoteToken(label.text)} is not in single quotes`, label.start);
    } else if (input.lineGoesOn() && !isQuote(input.skipSeparators())) {
      const start = input.position;
      const isHeaderNext = input.nextValue();
      input.seek(start);
      if (isHeaderNext) return label;
      this.noteRemark(start);
      input.skipLine();
    }
    return label;
  }

  private name(): Label {
    const { input } = this;
    if (input.skipSeparators() === END) throw input.unexpected('the name of an object');
    const start = input.position;
    const isBlank = isHeaderLine(input.linePreview(start));
    return isBlank ? { text: '', start, end: start } : this.label();
  }

  private object(): void {
    const { input, objects } = this;
    if (objects.length >= MAX_OBJECTS) {
      throw input.limitError(`The file has more objects than the limit of ${groupDigits(MAX_OBJECTS)}`);
    }
    const name = this.name();
    this.subject = `object ${objects.length + 1}${name.text && ` ${quoteToken(name.text)}`}`;
    input.skipSeparators();
    const start = input.position;
    const values = readHeaderValues(input);
    const headerRange = { start, end: input.position };
    if (values.length < HEADER_FIELDS.length) {
      const what = `${HEADER_FIELDS[values.length]} in the header of ${this.subject}`;
      throw decimalCommaError(input, start, input.position + 1) ?? input.unexpected(what);
    }
    const obstacle = headerObstacle(values, this.subject);
    if (obstacle) throw input.error(obstacle, start, headerRange.end);
    const header = headerFrom(values);
    const points = new Float64Array(0);
    this.points({ name, header, headerRange, contours: 0, points, layout: 'stream', end: headerRange.end });
  }

  private points(object: WireObject): void {
    const { input } = this;
    const { header, headerRange } = object;
    const needed = 3 * header.contours * header.pointsPerContour;
    let body = readBody(input, header, 'stream');
    const stop = input.position;
    const surplus = body.values.length < needed ? undefined : this.takeSurplus(header.contours);
    if (surplus || body.values.length < needed) {
      const commas = decimalCommaError(input, headerRange.start, input.position + 1);
      if (commas) throw commas;
    }
    if (surplus) body = this.rereadAsRecords(object, needed) ?? { ...body, leftovers: [...body.leftovers, surplus] };
    const perContour = 3 * header.pointsPerContour;
    object.contours = needed === 0 ? 0 : Math.floor(body.values.length / perContour);
    object.points = body.values.finish().subarray(0, object.contours * perContour);
    object.end = body.end;
    this.objects.push(object);
    this.noteFaults(object, body.leftovers);
    if (body.values.length < needed) throw this.shortage(object, body.values.length, stop);
  }

  /** Takes the numbers that stand between this object's last point and the next object. */
  private takeSurplus(afterContour: number): Leftover | undefined {
    const { input } = this;
    const isRepeating = input.repeatsLeft > 0;
    const sharesLine = input.lineGoesOn();
    if (!isRepeating) input.skipSeparators();
    const start = isRepeating ? input.tokenStart : input.position;
    let numbers = sharesLine ? countNumbersOnLine(input) : 0;
    if (numbers > 0 && input.lineGoesOn() && !isQuote(input.skipSeparators())) input.skipLine();
    while (input.skipSeparators() !== END && !this.isObjectAt(input.position)) numbers += countNumbersOnLine(input);
    return numbers > 0 ? { start, afterContour, numbers } : undefined;
  }

  /** Unquoted names may be numbers, or begin with one. The position is kept. */
  private isObjectAt(start: number): boolean {
    const { input } = this;
    const numbers = countNumbersOnLine(input);
    const hasText = input.lineGoesOn();
    input.skipSeparators();
    const isNumericName = !hasText && numbers === 1 && isHeaderLine(input.linePreview(input.position));
    input.seek(start);
    return hasText || isNumericName || (numbers === HEADER_FIELDS.length && isHeaderLine(input.linePreview(start)));
  }

  /**
   * A number too many would shift every later coordinate. Where contours begin on new lines, as the
   * standard advises, reading line by line finds the one that holds it.
   */
  private rereadAsRecords(object: WireObject, needed: number): Body | undefined {
    const { input } = this;
    const end = input.position;
    input.seek(object.headerRange.start);
    readHeaderValues(input);
    const body = readBody(input, object.header, 'records');
    input.skipSeparators();
    const fits = body.values.length === needed && input.position === end;
    input.seek(end);
    if (fits) object.layout = 'records';
    return fits ? body : undefined;
  }

  private shortage({ header, headerRange }: WireObject, found: number, stop: number): ReadError {
    const { input } = this;
    const size = `${countOf(header.contours, 'contour')} of ${countOf(header.pointsPerContour, 'point')}`;
    const point = `point ${groupDigits(Math.floor(found / 3) + 1)} of ${this.subject} (${size})`;
    input.seek(headerRange.start);
    const onLine = countNumbersOnLine(input);
    const error = input.unexpected(`${'xyz'[found % 3]} of ${point}`, stop);
    const hint = `; the header on ${input.where(headerRange.start)} has ${onLine} of its 14 values on that line`;
    if (onLine < HEADER_FIELDS.length) error.message += hint;
    return error;
  }

  private noteFaults(object: WireObject, leftovers: Leftover[]): void {
    const { header, headerRange } = object;
    const note = (gravity: Gravity, kind: string, message: string): void =>
      this.note(gravity, kind, message[0].toUpperCase() + message.slice(1), headerRange.start, true);
    noteHeaderFaults(header, this.subject, note);
    if (this.ids.has(header.id)) note('habit', 'repeated object numbers', `NOBJ ${header.id} is not unique`);
    this.ids.add(header.id);
    for (const { start, afterContour, numbers } of leftovers) {
      const part = `${afterContour === 0 ? 'the header' : `contour ${afterContour}`} of ${this.subject}`;
      const shown = quoteToken(this.input.linePreview(start).trim());
      const message = `${countOf(numbers, 'surplus number')} left over after ${part}, and not used: ${shown}`;
      if (numbers > 0) this.note('breach', 'places with surplus numbers', message, start, true);
      else this.noteRemark(start);
    }
  }

  private noteRemark(start: number): void {
    const text = quoteToken(this.input.linePreview(start).trim());
    this.note('doubt', 'remarks', `The text ${text} at the end of the line was passed over`, start);
  }

  private note(gravity: Gravity, kind: string, message: string, start: number, isOfObject: boolean = false): void {
    const node = isOfObject ? childId(MODEL_ROOT, this.objects.length - 1) : undefined;
    this.log.add(gravity, kind, () => this.input.error(message, start, this.input.lineEnd(start)), node);
  }

  /** Moves to the name before the next header line after the damaged object's own. */
  private seekNextObject(damagedStart: number): boolean {
    const { input } = this;
    input.seek(damagedStart);
    input.peek();
    input.skipLine();
    for (let previous = -1; input.peek() !== END; input.skipLine()) {
      if (previous >= 0 && isHeaderLine(input.linePreview(input.position))) {
        input.seek(previous);
        return true;
      }
      previous = input.position;
    }
    return false;
  }
}
