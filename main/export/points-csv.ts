import type { Writer } from '../../shared/export';
import { storedColumns, requireTable } from '../inspect/tables/columns';
import { writeCsv } from '../inspect/tables/csv';

export const pointsCsvWriter: Writer = {
  obstacle: ({ document }) => (document.tables.points ? undefined : 'This file has no table of points.'),
  losses: () => ['The whole table of points is written, as stored, and nothing else.'],
  write({ document, output, progress }) {
    const table = requireTable(document, 'points');
    writeCsv(output, storedColumns(table), { count: table.rowCount, at: (row) => row }, { onProgress: progress });
  },
};
