import type { Order, TaskOutcome } from './control';
import type { OpenDocument } from './open-document';

export async function runTask(
  _opened: OpenDocument | undefined,
  _order: Order,
  _onProgress: (fraction: number) => void,
): Promise<TaskOutcome> {
  return { type: 'failed', message: 'This is not built yet' };
}
