/** Collects what markup codes draw into blocks, with one shape for each look. */
import type { Drawing, DrawingBlock, DrawingShape, DrawingText } from '../../../../shared/document/annotation';
import { ReadError } from '../../../../shared/document/problem';
import type { Matrix, Rgb, Vec3 } from '../../../../shared/document/scene';
import { Growable } from '../../../../shared/growable';
import { cached } from '../../../../shared/lazy';
import { LIMITS } from '../../../../shared/limits';
import { IDENTITY, transformPoints } from '../../../../shared/matrix';
import { groupDigits } from '../../../../shared/numbers';

export interface Pen {
  color?: Rgb;
  lineWidth?: number;
  linePattern?: number[];
}

interface OpenShape extends Pen {
  kind: DrawingShape['kind'];
  positions: Growable<Float64Array>;
}

interface OpenBlock extends DrawingBlock {
  byLook: Map<string, OpenShape>;
}

/** Where coordinates are drawn: in a block, through a matrix. */
export interface Frame {
  block: OpenBlock;
  matrix: Matrix;
}

const GLYPH_VERTICES = 6;

/** What the window has to hold and draw for each placement of a drawing. */
export function sizeOfDrawing({ blocks }: Drawing): { strokes: number; vertices: number } {
  let [strokes, vertices] = [0, 0];
  for (const { shapes, texts } of blocks) {
    strokes += shapes.length + texts.length;
    for (const { positions } of shapes) vertices += positions.length / 3;
    for (const { text } of texts) vertices += GLYPH_VERTICES * text.length;
  }
  return { strokes, vertices };
}

/** Shared by the markups of a file, because symbols and patterns can multiply a few bytes without end. */
export class VertexBudget {
  private left: number = LIMITS.markupVertices;

  spend(vertices: number): void {
    if ((this.left -= vertices) >= 0) return;
    throw new ReadError(`the markups need more than the limit of ${groupDigits(LIMITS.markupVertices)} vertices`);
  }
}

export class Canvas {
  private readonly blocks: OpenBlock[] = [];
  readonly modelFrame: Frame = this.newFrame('model', [0, 0, 0], IDENTITY);

  constructor(readonly budget: VertexBudget) {}

  newFrame(mode: DrawingBlock['mode'], anchor: Vec3, matrix: Matrix): Frame {
    const block = { mode, anchor, shapes: [], texts: [], byLook: new Map() };
    this.blocks.push(block);
    return { block, matrix };
  }

  /** `order` lists the points that make the triangles, segments or points; without it, all in turn. */
  draw(frame: Frame, pen: Pen, kind: DrawingShape['kind'], points: Float64Array, order?: ArrayLike<number>): void {
    const count = order?.length ?? points.length / 3;
    if (count === 0) return;
    this.budget.spend(count);
    const look = kind === 'triangles' ? { color: pen.color } : pen;
    const key = `${kind} ${look.color} ${look.lineWidth} ${look.linePattern}`;
    const { positions } = cached(frame.block.byLook, key, () => ({
      ...look,
      kind,
      positions: new Growable(Float64Array),
    }));
    const placed = frame.matrix === IDENTITY ? points : transformPoints(frame.matrix, points);
    for (let i = 0; i < count; i++) {
      const at = 3 * (order ? order[i] : i);
      positions.push3(placed[at], placed[at + 1], placed[at + 2]);
    }
  }

  polyline(frame: Frame, pen: Pen, points: Float64Array, isClosed: boolean = false): void {
    const count = points.length / 3;
    const ends: number[] = [];
    for (let i = isClosed ? 0 : 1; i < count; i++) ends.push((i + count - 1) % count, i);
    this.draw(frame, pen, 'lines', points, ends);
  }

  text({ block, matrix }: Frame, text: Omit<DrawingText, 'matrix'>): void {
    this.budget.spend(GLYPH_VERTICES * text.text.length);
    block.texts.push({ ...text, matrix });
  }

  /** One unit for each pixel of the picture, from the frame's origin. */
  picture({ block, matrix }: Frame, image: number, width: number, height: number): void {
    this.budget.spend(6);
    const corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 0],
      [1, 1],
      [0, 1],
    ];
    const positions = transformPoints(
      matrix,
      Float64Array.from(corners.flatMap(([u, v]) => [u * width, v * height, 0])),
    );
    block.shapes.push({
      kind: 'triangles',
      positions,
      color: [1, 1, 1],
      picture: { image, uvs: Float32Array.from(corners.flat()) },
    });
  }

  finish(): Drawing {
    const blocks = this.blocks.map(({ byLook, ...block }) => {
      const shapes = [...byLook.values()].map((shape) => ({ ...shape, positions: shape.positions.finish() }));
      return { ...block, shapes: [...block.shapes, ...shapes] };
    });
    return { blocks: blocks.filter(({ shapes, texts }) => shapes.length + texts.length > 0) };
  }
}

const CONE_SIDES = 16;

/** The triangles of a closed cone or cylinder that stands on z = 0. */
export function frustum(baseRadius: number, topRadius: number, height: number): Float64Array {
  const rim = (side: number, radius: number, z: number): number[] => {
    const angle = (2 * Math.PI * side) / CONE_SIDES;
    return [radius * Math.cos(angle), radius * Math.sin(angle), z];
  };
  const sides = Array.from({ length: CONE_SIDES }, (_, side) => {
    const [a, b] = [rim(side, baseRadius, 0), rim(side + 1, baseRadius, 0)];
    const [c, d] = [rim(side + 1, topRadius, height), rim(side, topRadius, height)];
    return [baseRadius ? [a, b, c, [0, 0, 0], b, a] : [], topRadius ? [a, c, d, [0, 0, height], d, c] : []];
  });
  return Float64Array.from(sides.flat(3));
}
