/** Runs the drawing codes of a markup tessellation (8.8.8). */
import type { DrawingBlock, DrawingText } from '../../../../shared/document/annotation';
import { ReadError } from '../../../../shared/document/problem';
import type { Matrix, Scene } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { LIMITS } from '../../../../shared/limits';
import { determinant, IDENTITY, multiply, scaling, transformPoint } from '../../../../shared/matrix';
import { vectorAt } from '../../../../shared/vector';
import { triangulatePolygon } from '../../../geometry/polygon';
import { heldStyle } from '../assembly/appearance';
import { colorAt, linePatternAt, linePatternOf } from '../assembly/materials';
import type { Structure } from '../file';
import type { Globals } from '../sections/globals';
import { TYPE } from '../stream/entity-types';
import type { MarkupTessellation } from '../tessellation/decoded';
import { frustum, type Canvas, type Frame, type Pen } from './canvas';
import { fillArea } from './fill-patterns';
import type { Pictures } from './pictures';

const IS_MATRIX = 0x08000000;
const HAS_KIND = 0x04000000;
const INNER_CODES = 0xfffff;

/** Table 150. A polyline and a matrix are told by the flags, and have no number in the file. */
// prettier-ignore
export const CODE = {
  pattern: 0, picture: 1, triangles: 2, quads: 3, billboard: 6, screen: 7, fixedSize: 8, symbol: 9, cylinder: 10,
  color: 11, lineStyle: 12, font: 13, text: 14, points: 15, polygon: 16, lineWidth: 17, polyline: 32, matrix: 33,
} as const;

const MODES: Record<number, DrawingBlock['mode'] | undefined> = {
  [CODE.billboard]: 'billboard',
  [CODE.screen]: 'screen',
  [CODE.fixedSize]: 'fixed-size',
};

/** The standard gives no unit for these. Real arrowheads and symbols are one unit across. */
const FIXED_SIZE_PIXELS = 12;
const SYMBOL_PIXELS = 6;
const WIDEST_LINE_PIXELS = 8;

export interface DrawingContext {
  canvas: Canvas;
  structure: Structure;
  scene: Scene;
  pictures: Pictures;
  /** For a part of the markup that is left out, while the rest is drawn. */
  skip(reason: string): void;
}

const fontLists = new WeakMap<Globals, DrawingText['font'][]>();

function fontOf(name: string | null, attributes: number): DrawingText['font'] {
  const [bold, italic, underline, strike] = [2, 4, 8, 16].map((flag) => (attributes & flag) !== 0);
  return { family: name ?? '', bold, italic, underline, strike };
}

/** Font codes count from 1 through the keys of all fonts. */
function fontsOf(globals: Globals): DrawingText['font'][] {
  return cached(fontLists, globals, () => [
    fontOf(globals.defaultFont, 0),
    ...globals.fonts.flatMap(({ name, keys }) => keys.map(({ attributes }) => fontOf(name, attributes))),
  ]);
}

function widthInPixels(millimetres: number = 0): number | undefined {
  const pixels = (millimetres * 96) / 25.4;
  return pixels > 1 ? Math.min(pixels, WIDEST_LINE_PIXELS) : undefined;
}

function whole(values: Float64Array, groupSize: number): Float64Array {
  if (values.length % groupSize !== 0) throw new ReadError('a shape has an incomplete set of coordinates');
  return values;
}

/** Keeps the directions of a frame, and makes its unit this long. */
function turnOf(matrix: Matrix, unit: number): Matrix {
  const turn = multiply(matrix, scaling(unit / (Math.cbrt(Math.abs(determinant(matrix))) || 1)));
  return turn.fill(0, 12, 15);
}

class Interpreter {
  private readonly outerFrames: Frame[] = [];
  private font: DrawingText['font'];
  private nextCode = 0;
  private nextDouble = 0;

  constructor(
    private readonly context: DrawingContext,
    private readonly tessellation: MarkupTessellation,
    private frame: Frame,
    private pen: Pen,
    private readonly isSymbol: boolean,
  ) {
    this.font = fontsOf(context.structure.globals)[0];
  }

  run(): void {
    this.context.canvas.budget.spend(this.tessellation.codes.length / 2);
    while (this.nextCode < this.tessellation.codes.length) {
      const [header, doubleCount] = this.codes(2);
      const kind = header & IS_MATRIX ? CODE.matrix : header & HAS_KIND ? (header >> 21) & 31 : CODE.polyline;
      // The counts of a block are meant to span its content, but are often wrong: they only tell start from end.
      if (kind !== CODE.matrix && !MODES[kind])
        this.execute(kind, this.codes(header & INNER_CODES), this.doubles(doubleCount));
      else if (doubleCount > 0) this.openBlock(MODES[kind]);
      else this.frame = this.outerFrames.pop() ?? this.frame;
    }
  }

  private codes(count: number): Uint32Array {
    const { codes } = this.tessellation;
    if ((this.nextCode += count) > codes.length)
      throw new ReadError('its drawing codes end in the middle of a command');
    return codes.subarray(this.nextCode - count, this.nextCode);
  }

  private doubles(count: number): Float64Array {
    const values = this.tessellation.coordinates.subarray(this.nextDouble, (this.nextDouble += count));
    if (values.length < count) throw new ReadError('its drawing codes need more coordinates than it has');
    if (!values.every(Number.isFinite)) throw new ReadError('a coordinate is not a finite number');
    return values;
  }

  private openBlock(mode: DrawingBlock['mode'] | undefined): void {
    const { block, matrix } = this.frame;
    if (this.outerFrames.push(this.frame) > LIMITS.nesting) {
      throw new ReadError(`its blocks are nested deeper than the limit of ${LIMITS.nesting}`);
    }
    if (mode)
      this.frame = this.frameAt(
        mode,
        this.doubles(3),
        mode === 'fixed-size' ? turnOf(matrix, FIXED_SIZE_PIXELS) : IDENTITY,
      );
    else this.frame = { block, matrix: multiply(matrix, this.doubles(16).slice()) };
  }

  /** Within another mode a point is no position in the model, so the outer anchor stays. */
  private frameAt(mode: DrawingBlock['mode'], point: Float64Array, inner: Matrix): Frame {
    const { block, matrix } = this.frame;
    const anchor = block.mode === 'model' ? transformPoint(matrix, vectorAt(point, 0)) : block.anchor;
    return this.context.canvas.newFrame(mode, anchor, inner);
  }

  private execute(kind: number, codes: Uint32Array, values: Float64Array): void {
    const { canvas, structure, skip } = this.context;
    const { frame, pen } = this;
    if (kind === CODE.polyline) canvas.polyline(frame, pen, whole(values, 3));
    else if (kind === CODE.triangles) canvas.draw(frame, pen, 'triangles', whole(values, 9));
    else if (kind === CODE.points) canvas.draw(frame, pen, 'points', whole(values, 3));
    else if (kind === CODE.quads) this.polygons(whole(values, 12), 4);
    else if (kind === CODE.polygon) this.polygons(whole(values, 3), values.length / 3);
    else if (kind === CODE.cylinder && values.length >= 3)
      canvas.draw(frame, pen, 'triangles', frustum(...vectorAt(values, 0)));
    else if (kind === CODE.text && values.length >= 2) this.text(codes[0], values[0], values[1]);
    else if (kind === CODE.symbol && values.length >= 3) this.symbol(codes[0], values);
    else if (kind === CODE.picture) this.picture(codes[0]);
    else if (kind === CODE.pattern) this.pattern(codes, whole(values, 3));
    else if (kind === CODE.color) this.pen = { ...pen, color: colorAt(structure, Math.floor(codes[0] / 3)) };
    else if (kind === CODE.font) this.font = fontsOf(structure.globals)[codes[0]] ?? this.font;
    else if (kind === CODE.lineWidth) this.pen = { ...pen, lineWidth: widthInPixels(values[0]) };
    else if (kind === CODE.lineStyle) this.pen = { ...pen, linePattern: this.dashes(codes[0]) };
    else skip(`drawing code ${kind} is unknown or lacks its numbers`);
  }

  /** 8.8.8.8.13 speaks of a line style, and Table 150 of a stipple. */
  private dashes(index: number | undefined): number[] | undefined {
    const { structure } = this.context;
    return index === undefined
      ? undefined
      : (linePatternOf(heldStyle(structure, index)) ?? linePatternAt(structure, index));
  }

  private polygons(points: Float64Array, corners: number): void {
    const numbers = Uint32Array.from({ length: points.length / 3 }, (_, at) => at);
    const order: number[] = [];
    for (let start = 0; start < numbers.length; start += corners)
      triangulatePolygon(points, numbers, start, corners, order, order.length);
    this.context.canvas.draw(this.frame, this.pen, 'triangles', points, order);
  }

  private text(index: number, width: number, height: number): void {
    const text = this.tessellation.texts[index];
    if (text === undefined) this.context.skip('a text that it draws is missing');
    else if (text.trim())
      this.context.canvas.text(this.frame, { text, width, height, color: this.pen.color, font: this.font });
  }

  /** The index is into the fill patterns, not the pictures. */
  private symbol(index: number, point: Float64Array): void {
    const pattern = this.context.structure.globals.fills[index];
    if (pattern?.type !== TYPE.picturePattern || this.isSymbol)
      return this.context.skip('a symbol that it draws is missing');
    const enlargement = Math.max(1, SYMBOL_PIXELS / (Math.max(...pattern.size) || 1));
    new Interpreter(
      this.context,
      pattern.markup,
      this.frameAt('screen', point, scaling(enlargement)),
      this.pen,
      true,
    ).run();
  }

  private picture(index: number): void {
    const { canvas, structure, scene, pictures, skip } = this.context;
    const image = pictures.imageOf(structure, index);
    if (image === undefined) skip('a picture that it draws is missing or damaged');
    else canvas.picture(this.frame, image, scene.images[image].width, scene.images[image].height);
  }

  /** The codes are the pattern, two modes, and the size of each loop. */
  private pattern(codes: Uint32Array, points: Float64Array): void {
    const { canvas, structure, skip } = this.context;
    const sizes = Array.from(codes.subarray(3));
    const doublesPerUnit = points.length / sizes.reduce((sum, size) => sum + size, 0);
    const pattern = structure.globals.fills[codes[0]];
    // The standard does not say whether a size counts points or doubles.
    if (!pattern || (doublesPerUnit !== 1 && doublesPerUnit !== 3))
      return skip('a filled area lacks its pattern or its loops');
    let end = 0;
    const loops = sizes.map((size) => whole(points.subarray(end, (end += size * doublesPerUnit)), 3));
    const isFilled = fillArea({ canvas, frame: this.frame, pen: this.pen, loops }, structure, pattern);
    if (!isFilled) skip('an area filled with pictures is only outlined');
  }
}

/** Throws a ReadError whose message is the reason, as the end of a sentence. What was drawn before it stays. */
export function drawTessellation(context: DrawingContext, tessellation: MarkupTessellation, pen: Pen): void {
  new Interpreter(context, tessellation, context.canvas.modelFrame, pen, false).run();
}
