import type { ExactShapes, Interval, Surface } from '../../../shared/document/exact';
import type { Mesh } from '../../../shared/document/scene';
import { parameterArea, vertexAt, type ElementRun } from './elements';

/** A face that is a whole Bezier triangle, or fills a rectangle of its surface's parameters. */
export interface WholePatch {
  surface: Surface;
  rangeU: Interval;
  rangeV: Interval;
  /** 1 where the front is the side of Su x Sv, else -1. */
  side: number;
}

/** A face may have trimming loops and still be four-sided, as most faces of solids do. */
export function wholePatchOf(
  mesh: Mesh,
  meshIndex: number,
  run: ElementRun,
  exact?: ExactShapes,
): WholePatch | undefined {
  const found = mesh.kind === 'triangles' ? exact?.surface(meshIndex, run.element) : undefined;
  if (!found) return undefined;
  const { surface, trimmed } = found;
  const { parameters } = mesh;
  const whole = { surface, rangeU: surface.domainU, rangeV: surface.domainV };
  const isWhole = !trimmed && [...whole.rangeU, ...whole.rangeV].every(Number.isFinite);
  if (!parameters) return isWhole ? { ...whole, side: 1 } : undefined;
  const ranges: Interval[] = [0, 1].map(() => [Infinity, -Infinity]);
  let area = 0;
  for (let triangle = run.first; triangle < run.end; triangle++) area += parameterArea(mesh, parameters, triangle) / 2;
  if (isWhole) return { ...whole, side: area < 0 ? -1 : 1 };
  for (let corner = 3 * run.first; corner < 3 * run.end; corner++) {
    ranges.forEach((range, axis) => {
      range[0] = Math.min(range[0], parameters[2 * vertexAt(mesh, corner) + axis]);
      range[1] = Math.max(range[1], parameters[2 * vertexAt(mesh, corner) + axis]);
    });
  }
  const [rangeU, rangeV] = ranges;
  const filled = Math.abs(area) / ((rangeU[1] - rangeU[0]) * (rangeV[1] - rangeV[0]));
  return Math.abs(filled - 1) < 1e-6 ? { surface, rangeU, rangeV, side: Math.sign(area) } : undefined;
}
