import { parentId } from '../../shared/document/node-id';
import { checkState } from '../reports/check-state.svelte';
import { app } from '../state/app.svelte';
import type { CommandHandler, CommandHandlers } from '../state/commands.svelte';
import { dialogs, type DialogName } from '../state/dialogs.svelte';
import { exportFile } from '../state/exporting';
import { layout, openDrawer, type DrawerTab } from '../state/layout';
import { copyPicture } from '../state/pictures';
import type { Preference } from '../state/preferences.svelte';
import { selection } from '../state/selection.svelte';
import { coversScene } from '../state/subject';
import { visibility } from '../state/visibility.svelte';
import { workspace } from '../state/workspace.svelte';
import { tableState } from '../table/table-state.svelte';
import { viewSize } from '../viewport/view-api';

const isOpen = (): boolean => !!workspace.document?.summary;
const canExport = (): boolean => isOpen() && app.task === null;
const isSelectionDrawn = (): boolean => coversScene(selection.own);

function dialog(name: DialogName, enabled?: () => boolean): CommandHandler {
  return { run: () => (dialogs.open = name), enabled };
}

function pane(flag: Preference<boolean>): CommandHandler {
  return { run: () => (flag.value = !flag.value), checked: () => flag.value, enabled: () => !!workspace.document };
}

function drawer(tab: DrawerTab): CommandHandler {
  return { run: () => openDrawer(tab), enabled: isOpen };
}

async function hideSelection(): Promise<void> {
  await visibility.change('hide', selection.subject);
  await selection.clear();
}

function selectParent(): void {
  const parents = selection.nodes.map((node) => parentId(node) ?? node);
  void selection.selectNodes([...new Set(parents)]);
}

async function exportTable(): Promise<void> {
  const { query } = tableState;
  const info = query && (await workspace.document?.ask('tableInfo', { table: query.table }));
  if (!info) return;
  await exportFile({ type: 'table', query, columns: tableState.shownOf(info.columns).map(({ name }) => name) });
}

function check(): void {
  checkState.isAsked = true;
  openDrawer('problems');
}

function endComparison(): void {
  if (workspace.document) workspace.document.compared = null;
}

export const SHELL_COMMANDS: CommandHandlers = {
  closeFile: { run: () => workspace.close(), enabled: () => !!(workspace.document ?? workspace.failure) },
  endComparison: { run: endComparison, enabled: () => !!workspace.document?.compared },
  export: dialog('export', canExport),
  exportPicture: dialog('picture', canExport),
  exportTable: { run: exportTable, enabled: () => canExport() && !!tableState.query },
  exportParts: { run: () => exportFile({ type: 'parts' }), enabled: canExport },
  copyImage: { run: () => copyPicture({ ...viewSize(), transparent: false }), enabled: isOpen },
  selectParent: { run: selectParent, enabled: () => selection.nodes.length > 0 },
  clearSelection: { run: () => selection.clear(), enabled: () => !selection.isEmpty },
  hide: { run: hideSelection, enabled: isSelectionDrawn },
  isolate: { run: () => visibility.change('isolate', selection.subject), enabled: isSelectionDrawn },
  showAll: { run: () => visibility.showAll(), enabled: () => visibility.rules.length > 0 },
  check: { run: check, enabled: isOpen },
  treePane: pane(layout.isTreeOpen),
  propertiesPane: pane(layout.arePropertiesOpen),
  drawer: pane(layout.isDrawerOpen),
  showTable: drawer('table'),
  showBytes: drawer('bytes'),
  showProblems: drawer('problems'),
  showParts: drawer('parts'),
  showContinuity: drawer('continuity'),
  showDifferences: drawer('differences'),
  shortcuts: dialog('shortcuts'),
  about: dialog('about'),
};
