import { LIMITS } from '../../../shared/limits';
import { groupDigits } from '../../../shared/numbers';

/** Neighbouring normals, and neighbouring tangents of a curve, stay within this angle. */
export const MAX_ANGLE = (20 * Math.PI) / 180;

/** How far a mesh may stray by default, given the diagonal of its body or model. */
export function defaultDeviation(diagonal: number): number {
  return diagonal / 1000;
}

/** The triangles that one file may still generate. */
export interface TriangleBudget {
  remaining: number;
}

export function triangleBudget(): TriangleBudget {
  return { remaining: LIMITS.generatedTriangles };
}

export const OVER_BUDGET = `the file needs more than the limit of ${groupDigits(LIMITS.generatedTriangles)} generated triangles`;
