import type { DrawingText } from '../../../shared/document/annotation';
import { cached } from '../../../shared/lazy';

/** A character, or a run that must be shaped as one, on a page of the atlas. Lengths are in its pixels. */
export interface Glyph {
  page: number;
  /** The cell on the page, from its top left. */
  x: number;
  y: number;
  width: number;
  /** From the cell's left side to the pen, and from there to the next glyph. */
  inset: number;
  advance: number;
}

export const PAGE_SIZE = 2048;
export const FONT_SIZE = 88;
export const CELL_HEIGHT = 144;
/** From the top of a cell down to the baseline. */
export const BASELINE = 104;
const MARGIN = 10;
/** Of 16 MB each, with room for about 300 ideographs. */
const MOST_PAGES = 32;

/** Characters that change shape with their neighbours. */
const JOINING = /[\p{M}\u0590-\u109f\u1780-\u17ff\u200c-\u200f\ufb1d-\ufeff]/u;

function cssFont({ family, bold, italic }: DrawingText['font']): string {
  const name = family.replace(/[^\p{L}\p{N} -]/gu, '');
  const generic = /courier|mono/i.test(name) ? 'monospace' : /times|roman/i.test(name) ? 'serif' : 'Arial, sans-serif';
  return `${italic ? 'italic ' : ''}${bold ? 'bold ' : ''}${FONT_SIZE}px ${name ? `"${name}", ` : ''}${generic}`;
}

/** White glyphs on clear pages, each drawn once however many texts use it. */
export class GlyphAtlas {
  readonly pages: CanvasRenderingContext2D[] = [];
  /** A text has had to be left out. */
  isFull: boolean = false;
  private readonly glyphs = new Map<string, Glyph | undefined>();
  private x = 0;
  private y = 0;

  /** None at all if there is no room for one of them, since a number with a digit missing would mislead. */
  glyphsOf({ text, font }: DrawingText): Glyph[] {
    const css = cssFont(font);
    const runs = JOINING.test(text) ? [text] : [...text];
    const glyphs = runs.map((run) => cached(this.glyphs, `${css} ${run}`, () => this.draw(run, css)));
    return glyphs.every((glyph) => glyph !== undefined) ? glyphs : [];
  }

  private addPage(): CanvasRenderingContext2D {
    const canvas = Object.assign(document.createElement('canvas'), { width: PAGE_SIZE, height: PAGE_SIZE });
    const page = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    this.pages.push(page);
    this.x = this.y = 0;
    return page;
  }

  private draw(run: string, font: string): Glyph | undefined {
    if (this.isFull) return undefined;
    let page = this.pages.at(-1) ?? this.addPage();
    page.font = font;
    const metrics = page.measureText(run);
    const inset = Math.ceil(Math.max(metrics.actualBoundingBoxLeft, 0)) + MARGIN;
    const room = PAGE_SIZE - inset - MARGIN;
    const width = inset + Math.min(Math.ceil(Math.max(metrics.actualBoundingBoxRight, 0)), room) + MARGIN;
    if (this.x + width > PAGE_SIZE) [this.x, this.y] = [0, this.y + CELL_HEIGHT];
    if (this.y + CELL_HEIGHT > PAGE_SIZE) {
      this.isFull = this.pages.length === MOST_PAGES;
      if (this.isFull) return undefined;
      page = this.addPage();
    }
    Object.assign(page, { font, fillStyle: 'white', strokeStyle: 'white', lineWidth: 1.5 });
    page.fillText(run, this.x + inset, this.y + BASELINE, room);
    // A little more weight keeps small lettering from fading.
    page.strokeText(run, this.x + inset, this.y + BASELINE, room);
    const glyph = {
      page: this.pages.length - 1,
      x: this.x,
      y: this.y,
      width,
      inset,
      advance: Math.min(metrics.width, room),
    };
    this.x += width;
    return glyph;
  }
}
