import { sizeOf } from '../../../shared/bounds';
import type { Document, Json } from '../../../shared/document/document';
import type { OpenOptions } from '../../../shared/ipc/app-contract';
import { groupDigits } from '../../../shared/numbers';
import { unitName, withUnit } from '../../../shared/units';
import { openFile } from '../../files/open-file';
import { sceneTotals, type Totals } from '../../geometry/scene-totals';
import type { Invocation } from '../arguments';
import { hasError, reportUnreadable } from '../reading';
import { printJson, printLines, problemJson, problemText } from '../terminal';

const LISTED_VALUES = 12;

function labelled(label: string, value: string, depth: number = 1): string {
  return `${`${'  '.repeat(depth)}${label}`.padEnd(25)} ${value}`.trimEnd();
}

function isNested(value: Json | undefined): value is Json[] | Record<string, Json> {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) ? value.some((item) => typeof item === 'object') : Object.keys(value).length > 0;
}

function detailText(value: Json): string {
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(8)));
  if (typeof value !== 'object' || value === null) return String(value ?? 'none');
  const values = Object.values(value) as Json[];
  const more = values.length > LISTED_VALUES ? `, and ${values.length - LISTED_VALUES} more` : '';
  return values.length === 0 ? 'none' : values.slice(0, LISTED_VALUES).map(detailText).join(', ') + more;
}

function detailLines(details: Document['details'] | Json[], depth: number): string[] {
  return Object.entries(details).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const label = Array.isArray(details) ? String(Number(key) + 1) : key;
    if (isNested(value)) return [labelled(label, '', depth), ...detailLines(value, depth + 1)];
    return [labelled(label, detailText(value), depth)];
  });
}

function summaryLines(file: string, document: Document, { triangles, area, bounds }: Totals): string[] {
  return [
    file,
    labelled('format', document.description),
    labelled('unit', unitName(document.unit) || 'not stated'),
    labelled('triangles', groupDigits(triangles)),
    labelled('area', withUnit([area], document.unit, 2)),
    labelled('size', bounds ? withUnit(sizeOf(bounds), document.unit) : 'nothing is drawn'),
    labelled('details', ''),
    ...detailLines(document.details, 2),
    ...document.problems.map((problem) => `  ${problemText(problem)}`),
  ];
}

async function describeFile(file: string, options: OpenOptions, asJson: boolean): Promise<boolean> {
  try {
    const start = process.hrtime.bigint();
    const document = await openFile(file, options);
    const milliseconds = Number(process.hrtime.bigint() - start) / 1e6;
    const totals = sceneTotals(document.scene);
    const { format, unit, details, problems } = document;
    if (asJson)
      printJson({ file, format, unit, ...totals, details, problems: problems.map(problemJson), milliseconds });
    else printLines(summaryLines(file, document, totals));
    return !hasError(problems);
  } catch (error) {
    reportUnreadable(file, error, asJson);
    return false;
  }
}

export async function run(invocation: Invocation): Promise<boolean> {
  const options = invocation.readOptions();
  let succeeded = true;
  for (const file of invocation.operands) {
    if (!(await describeFile(file, options, invocation.has('json')))) succeeded = false;
  }
  return succeeded;
}
