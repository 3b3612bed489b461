import { TABLE_NAMES, type TableName } from '../../../shared/document/table';
import type { TableInfo } from '../../../shared/ipc/decoder-requests';
import { workspace } from '../../state/workspace.svelte';
import type { Pixel } from '../camera/navigation';

/** What the instruments share: the pointer, and which of the lesser cards are open. */
class Tools {
  /** Undefined outside the view and during a drag. */
  hover = $state.raw<Pixel | undefined>();
  isExploding = $state(false);
  showsDetail = $state(false);
}

export const tools = new Tools();

workspace.onReplace((_, isSameModel) => {
  if (!isSameModel) tools.isExploding = tools.showsDetail = false;
});

export interface AttributeChoice {
  table: TableName;
  name: string;
  /** An attribute of several numbers, not one of its columns. */
  isWhole: boolean;
  /** Three components that can be drawn as an arrow. */
  isVector: boolean;
}

function choicesOf(table: TableName, { attributes, columns }: TableInfo): AttributeChoice[] {
  const wholes = attributes.filter(({ size, isNumeric }) => size > 1 && isNumeric);
  return [
    ...columns.map(({ name }) => ({ table, name, isWhole: false, isVector: false })),
    ...wholes.map(({ name, size, meaning }) => ({
      table,
      name,
      isWhole: true,
      isVector: size === 3 && meaning !== 'position' && meaning !== 'color',
    })),
  ];
}

/** Every column, and every attribute of several numbers, of the tables whose rows are drawn. */
export async function attributeChoices(): Promise<AttributeChoice[]> {
  const { document } = workspace;
  const tables = TABLE_NAMES.filter((table) => table !== 'detail' && document?.summary?.tables.includes(table));
  if (!document) return [];
  return (
    await Promise.all(tables.map(async (table) => choicesOf(table, await document.ask('tableInfo', { table }))))
  ).flat();
}

/**
 * Asks one question at a time and hands on the answers. A question that comes meanwhile waits, and
 * replaces any other that was waiting, so a moving pointer never builds a queue.
 */
export function latestOnly<Answer>(
  onAnswer: (answer: Answer | undefined) => void,
): (ask?: () => Promise<Answer>) => void {
  let waiting: (() => Promise<Answer>) | undefined;
  let isBusy = false;
  let isWanted = false;
  const work = async (): Promise<void> => {
    isBusy = true;
    for (let ask = waiting; ask; ask = waiting) {
      waiting = undefined;
      const answer = await ask().catch(() => undefined);
      if (isWanted) onAnswer(answer);
    }
    isBusy = false;
  };
  return (ask) => {
    waiting = ask;
    isWanted = ask !== undefined;
    if (!ask) onAnswer(undefined);
    else if (!isBusy) void work();
  };
}
