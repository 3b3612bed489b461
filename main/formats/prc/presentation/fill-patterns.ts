/** Areas filled with a pattern (8.5.11 to 8.5.14), which lie in the XY plane of their frame. */
import earcut from 'earcut';
import { ReadError } from '../../../../shared/document/problem';
import { groupDigits } from '../../../../shared/numbers';
import { heldStyle } from '../assembly/appearance';
import { colorAt, colorOf, linePatternOf, lineWidthOf } from '../assembly/materials';
import type { FillPattern } from '../entities/graphics';
import type { Structure } from '../file';
import { TYPE } from '../stream/entity-types';
import type { Canvas, Frame, Pen } from './canvas';

/** Cutting a tangled area into triangles takes seconds for this many, and grows with the square. */
const MOST_SOLID_CORNERS = 2 ** 13;

export interface Area {
  canvas: Canvas;
  frame: Frame;
  pen: Pen;
  /** x, y, z for each point. The first loop is the outline, and the others are holes. */
  loops: Float64Array[];
}

/** Parallel lines through `start`, `spacing` apart. */
interface Ruling {
  start: [number, number];
  angle: number;
  spacing: number;
}

/** Calls `visit` with each stretch of a line that lies inside the area, and a way to find points on that line. */
function forEachSpan(
  { canvas, loops }: Area,
  { start, angle, spacing }: Ruling,
  visit: (from: number, to: number, line: number, pointAt: (along: number) => number[]) => void,
): void {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const crossings = new Map<number, number[]>();
  for (const loop of loops) {
    const along = (at: number): number => (loop[at] - start[0]) * cos + (loop[at + 1] - start[1]) * sin;
    const across = (at: number): number => ((loop[at + 1] - start[1]) * cos - (loop[at] - start[0]) * sin) / spacing;
    for (let b = 0, a = loop.length - 3; b < loop.length; a = b, b += 3) {
      const [low, high] = [Math.min(across(a), across(b)), Math.max(across(a), across(b))];
      if (!(Math.abs(low) + Math.abs(high) < 2 ** 50)) continue;
      canvas.budget.spend(high - low);
      for (let line = Math.ceil(low); line < high; line++) {
        if (!crossings.has(line)) crossings.set(line, []);
        crossings.get(line)?.push(along(a) + ((along(b) - along(a)) * (line - across(a))) / (across(b) - across(a)));
      }
    }
  }
  for (const [line, positions] of crossings) {
    const offset = line * spacing;
    const pointAt = (along: number): number[] => [
      start[0] + along * cos - offset * sin,
      start[1] + along * sin + offset * cos,
      loops[0][2],
    ];
    positions.sort((a, b) => a - b);
    for (let i = 0; i + 1 < positions.length; i += 2) visit(positions[i], positions[i + 1], line, pointAt);
  }
}

function hatch(area: Area, pen: Pen, ruling: Ruling): void {
  forEachSpan(area, ruling, (from, to, _, pointAt) => {
    area.canvas.draw(area.frame, pen, 'lines', Float64Array.of(...pointAt(from), ...pointAt(to)));
  });
}

function dot(area: Area, pen: Pen, pitch: number, staggers: boolean): void {
  forEachSpan(area, { start: [0, 0], angle: 0, spacing: pitch }, (from, to, line, pointAt) => {
    const shift = staggers && line % 2 !== 0 ? 0.5 : 0;
    for (let step = Math.ceil(from / pitch - shift); (step + shift) * pitch <= to; step++) {
      area.canvas.draw(area.frame, pen, 'points', Float64Array.from(pointAt((step + shift) * pitch)));
    }
  });
}

function fillSolid({ canvas, frame, loops }: Area, pen: Pen): void {
  const points = Float64Array.from(loops.flatMap((loop) => [...loop]));
  if (points.length / 3 > MOST_SOLID_CORNERS)
    throw new ReadError(`a filled area has more than the limit of ${groupDigits(MOST_SOLID_CORNERS)} corners`);
  let end = 0;
  const holeStarts = loops.slice(0, -1).map((loop) => (end += loop.length / 3));
  canvas.draw(frame, pen, 'triangles', points, earcut(points, holeStarts, 3));
}

/** False for a pattern of pictures, of which only the outline is drawn. */
export function fillArea(area: Area, structure: Structure, pattern: FillPattern): boolean {
  const { color } = area.pen;
  if (pattern.type === TYPE.solidPattern) {
    const material = pattern.isMaterial ? structure.globals.materials[pattern.colorOrMaterial] : undefined;
    const index = material?.type === TYPE.material ? material.diffuse : pattern.colorOrMaterial;
    fillSolid(area, { color: colorAt(structure, index) ?? color });
  } else if (pattern.type === TYPE.dottingPattern) {
    dot(area, { color: colorAt(structure, pattern.color) ?? color }, Math.abs(pattern.pitch), pattern.isOffset);
  } else if (pattern.type === TYPE.hatchingPattern) {
    for (const { start, offset, angle, style } of pattern.hatches) {
      const held = heldStyle(structure, style);
      const pen = { color: colorOf(held) ?? color, lineWidth: lineWidthOf(held), linePattern: linePatternOf(held) };
      area.canvas.budget.spend(area.loops.reduce((sum, loop) => sum + loop.length / 3, 0));
      hatch(area, pen, { start, angle, spacing: Math.abs(offset[1] * Math.cos(angle) - offset[0] * Math.sin(angle)) });
    }
  } else {
    for (const loop of area.loops) area.canvas.polyline(area.frame, area.pen, loop, true);
    return false;
  }
  return true;
}
