import type { ExportOptions } from '../../../shared/export';
import { copiesEmbeddedModel, copyEmbeddedModel } from '../../export/embedded-model';
import { exportDocument } from '../../export/export-document';
import { EXPORT_FORMATS, formatOfFileName, type ExportFormat } from '../../export/formats';
import { readFileBytes } from '../../files/open-file';
import { checkTarget } from '../../files/staged-files';
import { FORMATS } from '../../formats/registry';
import { UsageError, type Invocation } from '../arguments';
import { hasError, openAndReport, reportUnreadable } from '../reading';
import { printMessage } from '../terminal';
import { withWritePolicy } from '../writing';

function requireFormat(target: string): ExportFormat {
  const format = formatOfFileName(target);
  if (format) return format;
  const endings = EXPORT_FORMATS.map(({ extension }) => `.${extension}`).join(' ');
  const hint = /\.png$/i.test(target) ? ' (render makes pictures)' : '';
  throw new UsageError(`the extension of "${target}" names no format that is written${hint}; use one of ${endings}`);
}

function readOrReport(file: string): Uint8Array | undefined {
  try {
    return readFileBytes(file);
  } catch (error) {
    reportUnreadable(file, error, false);
    return undefined;
  }
}

function isPdf(bytes: Uint8Array): boolean {
  return FORMATS.find(({ sniff }) => sniff(bytes))?.name === 'pdf';
}

export function run(invocation: Invocation): Promise<boolean> {
  const [source, target] = invocation.operands;
  const format = requireFormat(target);
  const readOptions = invocation.readOptions();
  const options: ExportOptions = {
    scope: invocation.has('all') ? 'all' : 'visible',
    text: invocation.has('text'),
    unit: invocation.choice('unit', ['mm', 'cm', 'm', 'in']),
    up: invocation.choice('up', ['y', 'z']),
    deviation: readOptions.deviation,
  };
  if (format.axes && (options.unit || options.up)) {
    const fixed = format.axes === 'metres-y-up' ? 'is always in metres with Y up' : 'keeps coordinates as stored';
    printMessage(`warning: .${format.extension} ${fixed}, so --unit and --up change nothing`);
  }

  return withWritePolicy(invocation, async (policy) => {
    checkTarget(target, policy);
    const bytes = readOrReport(source);
    if (!bytes) return false;
    // Before opening, since a PDF that holds only U3D cannot be opened.
    if (copiesEmbeddedModel(format, options) && isPdf(bytes)) {
      await copyEmbeddedModel(bytes, format, readOptions, { target, policy });
      return true;
    }
    const document = await openAndReport(source, readOptions, false, bytes);
    if (!document) return false;
    const { losses, warnings } = await exportDocument(document, format, { options }, { target, policy });
    for (const message of [...losses, ...warnings]) printMessage(`${target}: warning: ${message}`);
    return !hasError(document.problems);
  });
}
