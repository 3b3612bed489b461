import { ReadError } from '../../../shared/document/problem';
import { Growable } from '../../../shared/growable';
import { cached } from '../../../shared/lazy';
import { LIMITS } from '../../../shared/limits';
import { countOf, groupDigits } from '../../../shared/numbers';
import { quoteToken } from '../text/bad-token';
import type { FaultLog } from '../text/fault-log';
import { END, type TextScanner } from '../text/scanner';
import { BezierFile, degreesOf, netSize, normalDegreesOf, PATCH_TYPES, type Patch, type PatchType } from './model';

const RESERVED_TYPES: Record<number, string | undefined> = { 6: 'a trim curve', 7: 'a B-spline patch' };
const MAX_INDEX = 2 ** 31 - 1;
const KNOWN_TYPES = PATCH_TYPES.map(({ code }) => code).join(', ');

/** Segments carry no length, so after a damaged one reading can go on only at a group line. */
export function parseBezierFile(
  input: TextScanner,
  log: FaultLog,
  onProgress?: (fraction: number) => void,
): BezierFile {
  const parser = new Parser(input, log);
  let firstError: ReadError | undefined;
  while (input.peek() !== END) {
    const start = input.position;
    try {
      if (isGroupNext(input)) parser.groupLine();
      else parser.patch();
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      firstError ??= error;
      input.position = input.lineEnd(start);
      while (input.peek() !== END && !isGroupNext(input)) input.position = input.lineEnd(input.position);
      if (input.peek() !== END) error.message += `; reading goes on at ${input.where(input.position)}`;
      log.add('loss', 'damaged segments', () => error);
    }
    onProgress?.(input.position / input.bytes.length);
  }
  const file = parser.finish();
  if (firstError && file.patches.length === 0) throw firstError;
  return file;
}

function isGroupNext(input: TextScanner): boolean {
  const { position } = input;
  return input.bytes[position] > 0x40 && /^group(?:\s|$)/i.test(input.slice(position, position + 6));
}

class Parser {
  private readonly file = new BezierFile();
  private readonly points = new Growable(Float64Array);
  private readonly normals = new Growable(Float64Array);
  private readonly faceEnds = new Growable(Uint32Array);
  private readonly corners = new Growable(Int32Array);
  private readonly groupsByName = new Map<string, number>();
  private group: number | undefined;

  constructor(
    private readonly input: TextScanner,
    private readonly log: FaultLog,
  ) {}

  finish(): BezierFile {
    const { file } = this;
    file.points = this.points.finish();
    file.normals = this.normals.finish();
    file.corners = this.corners.finish();
    file.faceStarts = new Uint32Array(this.faceEnds.length + 1);
    file.faceStarts.set(this.faceEnds.finish(), 1);
    return file;
  }

  groupLine(): void {
    const { input, file } = this;
    const start = input.position;
    input.word('"group"');
    const colorNumber = input.integer('the colour number of a group');
    const lineEnd = input.lineEnd(input.position);
    if (input.peek() !== END && input.position > lineEnd && input.tryNumber()) {
      throw input.error('The group line has no name after its colour number', start, lineEnd);
    }
    this.group = this.groupNamed(input.word('the name of a group'));
    file.groups[this.group].colorNumber = colorNumber;
    const end = input.lineEnd(input.position);
    const rest = input.restOfLine().trim();
    const depth = /^#\d+$/.test(rest) ? rest : undefined;
    file.groupLines.push({ group: this.group, colorNumber, depth, start, end });
    if (rest === '' || depth) return;
    const message = `A group's name is one word, so ${quoteToken(rest)} after it was passed over`;
    this.log.add('doubt', 'long group lines', () => input.error(message, start, end));
  }

  /** A damaged patch leaves nothing behind. */
  patch(): void {
    const lists = [this.points, this.normals, this.faceEnds, this.corners];
    const lengths = lists.map((list) => list.length);
    try {
      const patch = this.readPatch();
      patch.group = this.group ??= this.groupNamed('');
      this.file.groups[patch.group].patches.push(this.file.patches.push(patch) - 1);
    } catch (error) {
      lists.forEach((list, index) => (list.length = lengths[index]));
      throw error;
    }
  }

  private groupNamed(name: string): number {
    return cached(this.groupsByName, name, () => this.file.groups.push({ name, colorNumber: 0, patches: [] }) - 1);
  }

  private readPatch(): Patch {
    const { input } = this;
    const start = input.position;
    const type = this.type();
    const subject = `patch ${this.file.patches.length + 1}`;
    const sizes = type.sizes.map((size) => this.size(type, `the ${size} of ${subject}`));
    const headerEnd = input.position;
    const isPolyhedron = type.shape === 'polyhedron';
    const pointCount = isPolyhedron ? sizes[0] : netSize(type, degreesOf({ type, sizes }));
    const extraCount = isPolyhedron ? sizes[1] : type.hasNormals ? netSize(type, normalDegreesOf({ type, sizes })) : 0;
    const firstPoint = this.points.length / 4;
    const firstExtra = isPolyhedron ? this.faceEnds.length : this.normals.length / 4;
    this.vectors(this.points, pointCount, type.isRational ? 4 : 3, isPolyhedron ? 'vertex' : 'control point');
    if (isPolyhedron) this.faces(extraCount, subject);
    else this.vectors(this.normals, extraCount, 3, 'normal');
    const end = input.position;
    return { type, sizes, group: 0, firstPoint, pointCount, firstExtra, extraCount, start, headerEnd, end };
  }

  private type(): PatchType {
    const { input } = this;
    const code = input.number('a patch type or "group"');
    const type = PATCH_TYPES.find((candidate) => candidate.code === code);
    if (type) return type;
    const count = this.file.patches.length;
    const reserved = RESERVED_TYPES[code];
    const token = input.slice(input.tokenStart, input.position);
    if (reserved) throw input.error(`The patch type ${code} is reserved for ${reserved}, but has no known layout`);
    const hint = count > 0 ? `: numbers may be left over after patch ${count}, or missing from it` : '';
    throw input.error(`Expected a patch type (${KNOWN_TYPES}) but found ${quoteToken(token)}${hint}`);
  }

  private size(type: PatchType, what: string): number {
    const size = this.input.integer(what, 0);
    if (type.shape === 'polyhedron' || size <= LIMITS.degree) return size;
    throw this.input.error(`T${what.slice(1)} is ${groupDigits(size)}, above the limit of ${LIMITS.degree}`);
  }

  /** Memory grows with the numbers that are really there, whatever the count claims. */
  private vectors(into: Growable<Float64Array>, count: number, width: 3 | 4, noun: string): void {
    const { input } = this;
    for (let index = 0; index < count; index++) {
      for (let axis = 0; axis < width; axis++) {
        if (!input.tryNumber()) {
          const item = `${noun} ${groupDigits(index + 1)} of ${groupDigits(count)}`;
          throw input.unexpected(`${'xyzw'[axis]} of ${item} in patch ${this.file.patches.length + 1}`);
        }
        into.push(input.value);
      }
      if (width === 3) into.push(1);
    }
  }

  private faces(count: number, subject: string): void {
    const { input, corners } = this;
    const sizeOfFace = `the size of one of the ${countOf(count, 'face')} of ${subject}`;
    const corner = `a vertex number in a face of ${subject}`;
    for (let face = 0; face < count; face++) {
      for (let left = input.integer(sizeOfFace, 0); left > 0; left--)
        corners.push(input.integer(corner, -MAX_INDEX, MAX_INDEX));
      this.faceEnds.push(corners.length);
    }
  }
}
