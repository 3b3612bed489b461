/** Lossy writers store some free-form edges far from the surfaces that they join, although their ends are right. */
import type { Vec3 } from '../../../shared/document/scene';
import { gapBetween, surfacePoint } from '../points';
import type { Chart } from './chart';
import type { EdgePath } from './edge-path';

const MOST_PASSES = 12;

/** Projects onto each surface in turn. Undefined if that does not end within `tolerance` of them all. */
function pullOnto(charts: Chart[], start: Vec3, tolerance: number): Vec3 | undefined {
  let point = start;
  let miss = Infinity;
  let feet = charts.map((chart) => chart.locate(point, tolerance));
  for (let pass = 0; pass < MOST_PASSES && miss > tolerance / 100; pass++) {
    miss = 0;
    feet = charts.map((chart, i) => {
      const foot = chart.locate(point, tolerance, feet[i]);
      point = surfacePoint(chart.surface, foot.u, foot.v);
      miss = Math.max(miss, foot.distance);
      return foot;
    });
  }
  return miss <= tolerance ? point : undefined;
}

/** Moves the edge to where the surfaces of its faces meet. Returns how far, or undefined if they do not meet there. */
export function repairEdge(path: EdgePath, charts: Chart[], tolerance: number, deviation: number): number | undefined {
  const { type } = path.curve.form;
  if (type === 'line' || type === 'circle') return undefined;
  if (path.ends.some((end) => charts.some((chart) => chart.locate(end, tolerance).distance > tolerance)))
    return undefined;
  const pulled = path.points.map((point) => pullOnto(charts, point, tolerance));
  if (pulled.includes(undefined)) return undefined;
  const moved = pulled.reduce((most, point, i) => Math.max(most, gapBetween(point!, path.points[i])), 0);
  path.move((point) => pullOnto(charts, point, tolerance) ?? point, deviation);
  return moved;
}
