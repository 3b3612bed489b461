/** From a PDF, an export to PRC or U3D copies the embedded stream unchanged. */
import type { ExportOptions, Writer } from '../../shared/export';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import { UserError } from '../../shared/user-error';
import { writeStaged } from '../files/staged-files';
import type { Destination } from './export-document';
import type { ExportFormat } from './formats';

const NO_U3D = 'U3D can only be copied out of a PDF that holds it.';

/** A selection, a new unit or a new up axis needs a PRC file written afresh. */
export function copiesEmbeddedModel({ id }: ExportFormat, { scope, unit, up }: ExportOptions): boolean {
  return id === 'u3d' || (id === 'prc' && scope !== 'selection' && !unit && !up);
}

export async function copyEmbeddedModel(
  pdf: Uint8Array,
  { id }: ExportFormat,
  { model, password }: OpenOptions,
  { target, policy }: Destination,
): Promise<void> {
  const { extractModel } = await import('../formats/pdf/extract-model');
  const { bytes } = await extractModel(pdf, { model, password, kind: id === 'u3d' ? 'U3D' : 'PRC' });
  await writeStaged(policy, (open) => open(target).write(bytes));
}

/** Says when a copy is possible. U3D is never made from a document. */
export const u3dWriter: Writer = {
  obstacle: ({ document }) => (document.models?.choices.some(({ kind }) => kind === 'U3D') ? undefined : NO_U3D),
  losses: () => [],
  write() {
    throw new UserError(NO_U3D);
  },
};
