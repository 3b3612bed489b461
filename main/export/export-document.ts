import path from 'node:path';
import type { Document } from '../../shared/document/document';
import type { ExportChoice, ExportJob, ExportSubject, Writer } from '../../shared/export';
import type { ExportScope } from '../../shared/ipc/decoder-requests';
import { unitName } from '../../shared/units';
import { UserError } from '../../shared/user-error';
import { writeStaged, type WritePolicy } from '../files/staged-files';
import { copiesEmbeddedModel } from './embedded-model';
import { EXPORT_FORMATS, type ExportFormat } from './formats';
import { writeGzipped } from './gzip-sink';
import { makeSubject } from './subject';

export interface Destination {
  target: string;
  policy: WritePolicy;
  /** May throw, which cancels the export. */
  onProgress?(fraction: number): void;
}

function lossesOf(writer: Writer, subject: ExportSubject): string[] {
  const isUnitAssumed = subject.document.unit === null && subject.unit !== null;
  const assumption = `The file states no unit, so its numbers are written unchanged, as ${unitName(subject.unit)}.`;
  return [...(isUnitAssumed ? [assumption] : []), ...writer.losses(subject)];
}

/** Every format, with what it would lose of this subject or why it cannot hold it. */
export function exportChoices(document: Document, scope: ExportScope): Promise<ExportChoice[]> {
  return Promise.all(
    EXPORT_FORMATS.map(async (format): Promise<ExportChoice> => {
      const { id, label, extension, hasTextForm = false, axes } = format;
      const writer = await format.load();
      const subject = makeSubject(document, format, scope);
      const isCopy = document.format === 'pdf' && copiesEmbeddedModel(format, scope.options);
      const obstacle = isCopy && id === 'prc' ? undefined : writer.obstacle(subject);
      const losses = isCopy
        ? ["The PDF's own views stay behind; the embedded model is copied whole and unchanged."]
        : obstacle
          ? []
          : lossesOf(writer, subject);
      return { id, label, extension, hasTextForm, fixesAxes: axes !== undefined, obstacle, losses };
    }),
  );
}

/** A side file's name comes from the output's alone, less what would break a line that refers to it. */
function sideFileName(target: string, suffix: string): string {
  return path.parse(target).name.replace(/[\p{Cc}\u2028\u2029#\\]/gu, '_') + suffix;
}

/** Writes the document, and gives the losses known beforehand and those met on the way. */
export async function exportDocument(
  document: Document,
  format: ExportFormat,
  scope: ExportScope,
  { target, policy, onProgress = () => {} }: Destination,
): Promise<{ losses: string[]; warnings: string[] }> {
  const writer = await format.load();
  const subject = makeSubject(document, format, scope);
  const obstacle = writer.obstacle(subject);
  if (obstacle) throw new UserError(obstacle);

  const warnings = new Set<string>();
  await writeStaged(policy, async (open) => {
    const job: ExportJob = {
      ...subject,
      fileName: path.basename(target),
      output: open(target),
      openSideFile(suffix) {
        const name = sideFileName(target, suffix);
        return { name, sink: open(path.join(path.dirname(target), name)) };
      },
      warn: (message) => void warnings.add(message),
      progress: onProgress,
    };
    await (format.isGzipped
      ? writeGzipped(job.output, (output) => writer.write({ ...job, output }))
      : writer.write(job));
    onProgress(1);
  });
  return { losses: lossesOf(writer, subject), warnings: [...warnings] };
}
