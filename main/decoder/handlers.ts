import type { Document } from '../../shared/document/document';
import type { ExactShapes } from '../../shared/document/exact';
import type { Field, FieldSource, InputOf, Joint, OutputOf, RequestName } from '../../shared/ipc/decoder-requests';
import { UserError } from '../../shared/user-error';
import { nodeDetails } from '../inspect/outline/details';
import { footprintsOf } from '../inspect/outline/footprints';
import { nodeAtBit } from '../inspect/outline/node-at-bit';
import { childRows, lineageRows, pathText } from '../inspect/outline/nodes';
import { exactForm } from '../inspect/measure/exact-form';
import { measure } from '../inspect/measure/measure';
import { check } from '../inspect/check/check';
import { partsList } from '../inspect/parts-list';
import { search } from '../inspect/search';
import { lineOfByte, streamPage } from '../inspect/stream-pages';
import { arrows, attributeField } from '../inspect/tables/attribute-display';
import { requireColumn, requireTable, tableInfo } from '../inspect/tables/columns';
import { tabSeparated } from '../inspect/tables/csv';
import { positionInQuery, rowsOfQuery, tablePage } from '../inspect/tables/query';
import { identify, nearbyRows, resolveHit, rowFootprint } from '../inspect/tables/row-selection';
import { columnStatistics } from '../inspect/tables/statistics';
import { exportChoices } from '../export/export-document';
import { continuityReport } from '../geometry/analysis/continuity';
import { controlNets } from '../geometry/analysis/control-nets';
import { curvatureField } from '../geometry/analysis/curvature-field';
import { surfaceReading } from '../geometry/analysis/surface-reading';
import type { OpenDocument } from './open-document';

type Handlers = {
  [Name in RequestName]: (opened: OpenDocument, input: InputOf<Name>) => OutputOf<Name> | Promise<OutputOf<Name>>;
};

const NO_SHAPES: ExactShapes = { surface: () => undefined, curve: () => undefined };

function field({ document, distances }: OpenDocument, source: FieldSource): Field {
  if (source.type === 'attribute') return attributeField(document, source.table, source.name);
  if (source.type === 'curvature') return curvatureField(document.scene, document.exact ?? NO_SHAPES, source.kind);
  if (!distances) throw new UserError('Compare with another file first');
  return distances;
}

function joints(document: Document): Joint[] {
  return continuityReport(document.scene, document.exact ?? NO_SHAPES).map(({ sides, ...mismatch }) => {
    const [a, b] = sides.map(({ instance, element }) => document.outline.nodeOfElement(instance, element));
    return { ...mismatch, nodes: [a, b], names: [pathText(document, a), pathText(document, b)] };
  });
}

export const HANDLERS: Handlers = {
  children: ({ document }, { node, first, count }) => childRows(document, node, first, count),
  lineage: ({ document }, { node }) => lineageRows(document, node),
  details: ({ document }, { node }) => nodeDetails(document, node),
  footprint: ({ document }, { nodes }) => footprintsOf(document, nodes),
  identify: ({ document }, hit) => identify(document, hit),

  tableInfo: ({ document }, { table }) => tableInfo(requireTable(document, table)),
  tablePage: ({ document }, { query, columns, first, count }) =>
    tablePage(requireTable(document, query.table), query, columns, first, count),
  tablePosition: ({ document }, { query, row }) => positionInQuery(requireTable(document, query.table), query, row),
  tableStatistics({ document }, { query, column }) {
    const table = requireTable(document, query.table);
    return columnStatistics(requireColumn(table, column), rowsOfQuery(table, query));
  },
  tableText({ document }, { table: name, columns, rows }) {
    const table = requireTable(document, name);
    const existing = rows.filter((row) => row < table.rowCount);
    return tabSeparated(
      columns.map((column) => requireColumn(table, column)),
      existing,
    );
  },
  rowFootprint: ({ document }, { table, rows }) => rowFootprint(document, table, rows),

  field,
  arrows: ({ document }, { table, name, limit }) => arrows(document, table, name, limit),
  nearbyRows: ({ document }, { table, point, limit }) => nearbyRows(document, table, point, limit),
  controlNets: ({ document }) => controlNets(document.scene, document.exact ?? NO_SHAPES),

  surfaceReading({ document }, hit) {
    resolveHit(document, hit);
    return surfaceReading(document.scene, document.exact ?? NO_SHAPES, hit);
  },
  exactForm: ({ document }, hit) => exactForm(document, hit),
  continuity: ({ document }) => joints(document),
  measure: ({ document }, { nodes }) => measure(document, nodes),

  search: ({ document }, { text, limit }) => search(document, text, limit),
  partsList: ({ document }) => partsList(document),
  streamPage: ({ document }, { stream, first, count }) => streamPage(document, stream, first, count),
  lineOfByte: ({ document }, { stream, byte }) => lineOfByte(document, stream, byte),
  nodeAtBit: ({ document }, { stream, bit, selected }) => nodeAtBit(document, stream, bit, selected) ?? null,
  check: ({ document }) => check(document),
  exportChoices: ({ document }, scope) => exportChoices(document, scope),
};
