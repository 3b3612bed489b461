import type { DrawingText } from '../../../shared/document/annotation';
import type { Mesh } from '../../../shared/document/scene';
import { transformPoints } from '../../../shared/matrix';
import { BASELINE, CELL_HEIGHT, FONT_SIZE, PAGE_SIZE, type Glyph } from './glyph-atlas';

/** The height of capitals in the atlas. They fill the box, and stand on its lower side. */
const CAPITALS = FONT_SIZE * 0.72;
const QUAD = [0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1];

/** The quads of a text, stretched to its box, by the page of the atlas that they show. */
export function letteringOf(text: DrawingText, glyphs: Glyph[]): Map<number, Mesh> {
  const advance = glyphs.reduce((sum, glyph) => sum + glyph.advance, 0);
  const upward = text.height / CAPITALS;
  const across = text.width > 0 && advance > 0 ? text.width / advance : upward;
  const pages = new Map<number, { positions: number[]; uvs: number[] }>();
  let pen = 0;
  for (const glyph of glyphs) {
    const quads = pages.get(glyph.page) ?? { positions: [], uvs: [] };
    pages.set(glyph.page, quads);
    for (let i = 0; i < QUAD.length; i += 2) {
      const [right, down] = [QUAD[i] * glyph.width, (1 - QUAD[i + 1]) * CELL_HEIGHT];
      quads.positions.push((pen - glyph.inset + right) * across, (BASELINE - down) * upward, 0);
      quads.uvs.push((glyph.x + right) / PAGE_SIZE, 1 - (glyph.y + down) / PAGE_SIZE);
    }
    pen += glyph.advance;
  }
  return new Map(
    [...pages].map(([page, { positions, uvs }]) => [
      page,
      {
        name: '',
        kind: 'triangles',
        positions: transformPoints(text.matrix, Float64Array.from(positions)),
        uvs: Float32Array.from(uvs),
      },
    ]),
  );
}

/** The lines under and through a text, if it has any. */
export function rulesOf({ font, width, height, matrix }: DrawingText): Mesh | undefined {
  const levels = [...(font.underline ? [-0.15] : []), ...(font.strike ? [0.45] : [])];
  if (levels.length === 0) return undefined;
  const ends = levels.flatMap((level) => [0, level * height, 0, width, level * height, 0]);
  return { name: '', kind: 'lines', positions: transformPoints(matrix, Float64Array.from(ends)) };
}
