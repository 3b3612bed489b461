/** Breaches of clauses 8.9 to 8.11 that do not stop a context from being read, and are not looked for on opening. */
import type { SplineCurveData, SplineSurfaceData } from '../../../../shared/document/exact';
import type { CurveRecord, SurfaceRecord } from './records/shapes';
import type { Breach, Context, ExtraContext } from './records/topology';
import { splineCurveFault, splineSurfaceFault } from './spline-faults';

export interface Finding extends Breach {
  severity: 'error' | 'warning';
}

const MOST_FINDINGS = 50;

/** All bits are in the geometry section. */
export function checkContext(context: Context, extra: ExtraContext | undefined): Finding[] {
  const findings: Finding[] = context.breaches.map((breach) => ({ ...breach, severity: 'error' }));
  const report = (bit: number, kind: string, fault: string | undefined): void => {
    if (fault) findings.push({ severity: 'error', message: `Invalid ${kind}: ${fault}`, bit });
  };
  for (const record of [...context.curves, ...context.surfaces]) {
    if (record) report(record.bit, record.shape.kind, shapeFault(record));
  }
  for (const { shape } of context.bodies) {
    for (const face of shape.kind === 'compressed B-rep' ? shape.brep.faces : []) {
      const generic = face.shape.kind === 'ana generic' ? face.shape.surface : undefined;
      if (generic) report(generic.bit, generic.shape.kind, shapeFault(generic));
      if ('spline' in face.shape) report(face.bit, 'compressed NURBS surface', splineFault(face.shape.spline));
    }
  }
  if (extra) findings.push(...checkSummary(context, extra));
  if (findings.length <= MOST_FINDINGS) return findings;
  const message = `${findings.length - MOST_FINDINGS} further faults of this context are not listed`;
  return [...findings.slice(0, MOST_FINDINGS), { severity: 'error', message, bit: context.bit }];
}

function shapeFault({ shape, placement }: CurveRecord | SurfaceRecord): string | undefined {
  if ('spline' in shape) return splineFault(shape.spline);
  const numbers = [...Object.values(shape), ...(placement?.matrix ?? [])];
  const stray = numbers.find((value) => typeof value === 'number' && !Number.isFinite(value));
  return stray === undefined ? undefined : `it holds ${stray}`;
}

function splineFault(spline: SplineCurveData | SplineSurfaceData): string | undefined {
  const fault = 'basis' in spline ? splineCurveFault(spline) : splineSurfaceFault(spline);
  const at = spline.points.findIndex((value, i) => i % 4 === 3 && value < 0);
  return fault ?? (at < 0 ? undefined : `control point ${at >> 2} has the negative weight ${spline.points[at]}`);
}

function checkSummary({ bit, bodies }: Context, { bodyCount, faceGraphics }: ExtraContext): Finding[] {
  if (bodyCount !== bodies.length) {
    const message = `A context has ${bodies.length} bodies, but its extra geometry lists ${bodyCount}`;
    return [{ severity: 'error', message, bit }];
  }
  const faceCount = bodies.reduce((sum, body) => sum + body.faceCount, 0);
  // Writers that strip the faces of a body keep their graphics.
  if (faceGraphics.length === 0 || faceGraphics.length >= faceCount) return [];
  const message = `A context has ${faceCount} faces, but its extra geometry has graphics for ${faceGraphics.length}`;
  return [{ severity: 'warning', message, bit }];
}
