import { TABLE_NAMES } from '../../../shared/document/table';
import { storedColumns, findTable } from '../../inspect/tables/columns';
import { writeCsv } from '../../inspect/tables/csv';
import { UsageError, type Invocation } from '../arguments';
import { printBuffered } from '../buffered-output';
import { hasError, openAndReport } from '../reading';
import { printMessage } from '../terminal';

export async function run(invocation: Invocation): Promise<boolean> {
  const name = invocation.choice('of', TABLE_NAMES);
  if (!name) throw new UsageError(`table needs --of, with one of ${TABLE_NAMES.join(', ')}`);
  const [file] = invocation.operands;
  const document = await openAndReport(file, invocation.readOptions());
  if (!document) return false;
  const table = findTable(document, name);
  if (!table) {
    const others = TABLE_NAMES.filter((other) => document.tables[other]);
    printMessage(`${file}: There is no table of ${name}; this file has ${others.join(', ') || 'none'}`);
    return false;
  }
  printBuffered((sink) => writeCsv(sink, storedColumns(table), { count: table.rowCount, at: (row) => row }));
  return !hasError(document.problems);
}
