import path from 'node:path';
import type { Comparison } from '../../../shared/ipc/decoder-requests';
import { countOf, formatMeasure } from '../../../shared/numbers';
import { withUnit } from '../../../shared/units';
import { diff, type ComparedFile } from '../../inspect/diff/diff';
import type { Invocation } from '../arguments';
import { hasError, openAndReport } from '../reading';
import { printJson, printLines, printMessage } from '../terminal';

function comparisonLines({ same, maxDistance, differences }: Comparison, unit: number | null): string[] {
  return [
    ...differences.map(({ change, what, where, amount }) => {
      return `${change.padEnd(8)}${what}${amount === null ? '' : `, by ${formatMeasure(amount)}`} (${where})`;
    }),
    `${same ? 'The same' : countOf(differences.length, 'difference')}; the largest distance is ${withUnit([maxDistance], unit)}`,
  ];
}

export async function run(invocation: Invocation): Promise<boolean> {
  const tolerance = invocation.number('tolerance', 'a number from 0', (value) => value >= 0);
  const options = invocation.readOptions();
  const asJson = invocation.has('json');
  const files: ComparedFile[] = [];
  for (const file of invocation.operands) {
    const document = await openAndReport(file, options, asJson);
    if (document) files.push({ document, fileName: path.basename(file) });
  }
  if (files.length < 2) return false;

  const [a, b] = files;
  if (a.document.format !== b.document.format) printMessage('the formats differ, so only the shapes are compared');
  const { comparison } = diff(a, b, { tolerance });
  const differences = comparison.differences.map(({ change, what, where, amount }) => ({
    change,
    what,
    where,
    amount,
  }));
  if (asJson) printJson({ ...comparison, differences });
  else printLines(comparisonLines(comparison, a.document.unit));
  return comparison.same && !files.some(({ document }) => hasError(document.problems));
}
