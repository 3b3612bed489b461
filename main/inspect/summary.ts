import type { Document } from '../../shared/document/document';
import { FILE_ROOT, MODEL_ROOT } from '../../shared/document/outline';
import { TABLE_NAMES } from '../../shared/document/table';
import type { DocumentSummary } from '../../shared/ipc/decoder-requests';
import { sceneTotals } from '../geometry/scene-totals';
import { rowOf } from './outline/nodes';
import { isShownAsLines } from './stream-pages';

export function summarize(document: Document, milliseconds: number): DocumentSummary {
  const { format, description, unit, upAxis, problems, models, preferredStyle, outline } = document;
  return {
    format,
    description,
    unit,
    upAxis,
    problems,
    models,
    preferredStyle,
    ...sceneTotals(document.scene),
    roots: { model: rowOf(document, MODEL_ROOT, outline.model), file: rowOf(document, FILE_ROOT, outline.file) },
    tables: TABLE_NAMES.filter((name) => document.tables[name]),
    streams: document.source.streams.map((stream) => ({ name: stream.name, isText: isShownAsLines(stream) })),
    hasExactShapes: document.exact !== undefined,
    milliseconds,
  };
}
