import { existsSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../../shared/user-error';
import { copyEmbeddedModel, copiesEmbeddedModel } from '../export/embedded-model';
import { exportDocument, type Destination } from '../export/export-document';
import { EXPORT_FORMATS } from '../export/formats';
import { failureText } from '../files/file-errors';
import { openFile, readFileBytes } from '../files/open-file';
import { Cancelled, FileExists, writeStaged } from '../files/staged-files';
import { diff } from '../inspect/diff/diff';
import { trianglesOf } from '../inspect/diff/shape';
import { partsList, writePartsCsv } from '../inspect/parts-list';
import { requireColumn, requireTable } from '../inspect/tables/columns';
import { writeCsv } from '../inspect/tables/csv';
import { rowsOfQuery } from '../inspect/tables/query';
import type { ExportOrder, Order, TaskOutcome } from './control';
import type { OpenDocument } from './open-document';
import { throttled } from './throttle';

type Progress = (fraction: number) => void;
type ModelRequest = Extract<ExportOrder['request'], { type: 'model' }>;

/** Gives the warnings. */
async function exportModel(opened: OpenDocument, request: ModelRequest, destination: Destination): Promise<string[]> {
  const format = EXPORT_FORMATS.find(({ id }) => id === request.format);
  if (!format) throw new UserError('There is no such format');
  let { document } = opened;
  if (document.format === 'pdf' && copiesEmbeddedModel(format, request.options)) {
    await copyEmbeddedModel(readFileBytes(opened.file), format, opened.options, destination);
    return [];
  }
  const { deviation } = request.options;
  if (document.exact && deviation !== undefined && deviation !== opened.options.deviation) {
    const onProgress = (): void => destination.onProgress?.(0);
    document = await openFile(opened.file, { ...opened.options, deviation, onProgress });
    destination.onProgress?.(0);
    const shown = opened.document.scene.instances;
    const { instances } = document.scene;
    if (
      request.chosen &&
      (instances.length !== shown.length || instances.some(({ node }, i) => node !== shown[i].node))
    ) {
      throw new UserError(
        'At that deviation the model has other parts than those shown; set it in the View menu first',
      );
    }
  }
  return (await exportDocument(document, format, request, destination)).warnings;
}

async function runExport(opened: OpenDocument, order: ExportOrder, onProgress: Progress): Promise<TaskOutcome> {
  const { request, target, replaceable } = order;
  const policy = { source: opened.file, mayReplace: (file: string) => replaceable.includes(file) };
  let warnings: string[] = [];
  if (request.type === 'model') {
    warnings = await exportModel(opened, request, { target, policy, onProgress });
  } else if (request.type === 'parts') {
    await writeStaged(policy, (open) => writePartsCsv(open(target), partsList(opened.document)));
  } else {
    const table = requireTable(opened.document, request.query.table);
    const columns = request.columns.map((name) => requireColumn(table, name));
    await writeStaged(policy, (open) =>
      writeCsv(open(target), columns, rowsOfQuery(table, request.query), { onProgress }),
    );
  }
  return { type: 'written', fileName: path.basename(target), warnings };
}

async function runComparison(opened: OpenDocument, file: string, onProgress: Progress): Promise<TaskOutcome> {
  const { password, remesh, deviation } = opened.options;
  const other = await openFile(file, { password, remesh, deviation, onProgress: () => onProgress(0) });
  const fault = other.problems.find(({ severity }) => severity === 'error');
  if (fault) throw new UserError(`It can be read only in part: ${fault.message}`);
  const fileName = path.basename(file);
  const { comparison, otherShape, distances } = diff(
    { document: opened.document, fileName: path.basename(opened.file) },
    { document: other, fileName },
    { withDistances: true, onProgress },
  );
  opened.distances = distances;
  opened.tell({ type: 'compared', fileName, comparison, triangles: trianglesOf(otherShape) });
  return { type: 'compared' };
}

export async function runTask(
  opened: OpenDocument | undefined,
  order: Exclude<Order, { type: 'open' }>,
  report: Progress,
): Promise<TaskOutcome> {
  if (!opened) return { type: 'failed', message: 'No file is open' };
  const onProgress = throttled(50, (fraction: number) => {
    if (existsSync(order.cancelMarker)) throw new Cancelled();
    report(fraction);
  });
  try {
    return await (order.type === 'export'
      ? runExport(opened, order, onProgress)
      : runComparison(opened, order.file, onProgress));
  } catch (error) {
    if (existsSync(order.cancelMarker)) return { type: 'cancelled' };
    return error instanceof FileExists
      ? { type: 'exists', file: error.file }
      : { type: 'failed', message: failureText(error) };
  }
}
