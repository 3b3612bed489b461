import type { TableName } from '../../shared/document/table';
import type { ColumnInfo, TableQuery } from '../../shared/ipc/decoder-requests';
import { workspace } from '../state/workspace.svelte';

interface TableSettings extends Omit<TableQuery, 'table'> {
  hiddenColumns?: string[];
  /** The column whose statistics are shown. */
  studied?: string;
}

/** How the user has set up each table. It outlives the drawer, and a reload. */
class TableState {
  chosen = $state<TableName>();
  private byTable = $state.raw<Partial<Record<TableName, TableSettings>>>({});

  private readonly tables: TableName[] = $derived(workspace.document?.summary?.tables ?? []);
  readonly table: TableName | undefined = $derived(this.tables.find((name) => name === this.chosen) ?? this.tables[0]);
  readonly settings: TableSettings = $derived((this.table && this.byTable[this.table]) ?? {});
  private readonly sort = $derived(this.settings.sort);
  private readonly filter = $derived(this.settings.filter);
  private readonly group = $derived(this.settings.group);
  /** The same object until the rows or their order change. */
  readonly query: TableQuery | undefined = $derived(
    this.table && { table: this.table, sort: this.sort, filter: this.filter, group: this.group },
  );

  update(changes: TableSettings): void {
    if (this.table) this.byTable = { ...this.byTable, [this.table]: { ...this.settings, ...changes } };
  }

  shownOf(columns: ColumnInfo[]): ColumnInfo[] {
    return columns.filter(({ name }) => !this.settings.hiddenColumns?.includes(name));
  }

  setColumnShown(name: string, isShown: boolean): void {
    const others = this.settings.hiddenColumns?.filter((hidden) => hidden !== name) ?? [];
    this.update({ hiddenColumns: isShown ? others : [...others, name] });
  }

  reset(): void {
    this.chosen = undefined;
    this.byTable = {};
  }
}

export const tableState = new TableState();

workspace.onReplace((_, isSameModel) => isSameModel || tableState.reset());
