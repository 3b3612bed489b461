import type { Document } from '../../../shared/document/document';
import type { Problem } from '../../../shared/document/problem';
import { geometryProblems } from './geometry-problems';
import { valueProblems } from './value-problems';

/** Breaches of the format and faults of the geometry, errors first. */
export function check(document: Document): Problem[] {
  const ofFormat = document.checkFormat?.() ?? [];
  // A reader may restate a problem of opening at another severity, and does not know those of a wrapper.
  const restated = new Set(ofFormat.map(({ message, where }) => `${where}\n${message}`));
  const ofOpening = document.problems.filter(({ message, where }) => !restated.has(`${where}\n${message}`));
  const problems = [...ofOpening, ...ofFormat, ...valueProblems(document), ...geometryProblems(document)];
  return problems.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}
