import { ReadError, type Problem } from '../../../shared/document/problem';
import { LIMITS } from '../../../shared/limits';
import { groupDigits } from '../../../shared/numbers';

/** What came out of one wrapper. */
export interface Expansion {
  bytes: Uint8Array;
  problem?: Problem;
}

export function problemAt(severity: Problem['severity'], message: string, offset: number): Problem {
  return { severity, message, where: `byte ${offset} of the compressed data` };
}

/** It follows from the outermost file, so that wrappers within wrappers cannot multiply it. */
export function expansionLimit(fileBytes: number): number {
  return Math.min(LIMITS.expandedBytes, Math.max(LIMITS.freeExpansionBytes, LIMITS.expansionRatio * fileBytes));
}

export function beyondLimit(limit: number): ReadError {
  return new ReadError(`The file expands beyond the limit of ${groupDigits(limit)} bytes for a file of its size`);
}
