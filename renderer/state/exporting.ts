import type { ExportRequest } from '../../shared/ipc/app-contract';
import { bridge } from './bridge';
import { notices } from './notices.svelte';

/** The application asks where to write and reports progress; this tells the user how it ended. */
export async function exportFile(request: ExportRequest): Promise<void> {
  const outcome = await bridge.call('exportFile', request);
  if (outcome.type === 'failed') notices.show('The export failed.', 'warning', [outcome.message]);
  if (outcome.type !== 'written') return;
  notices.show(`Exported ${outcome.fileName}`, outcome.warnings.length > 0 ? 'warning' : 'info', outcome.warnings);
}
