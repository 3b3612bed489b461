import type { NodeRow } from '../../shared/ipc/decoder-requests';
import { commandItem, type MenuAction, type MenuItem } from '../controls/menu-item';
import { bridge } from '../state/bridge';
import { openDrawer } from '../state/layout';
import { selection, type Origin } from '../state/selection.svelte';
import { visibility } from '../state/visibility.svelte';
import { colorByAttribute, revealFootprint, showStoredView } from '../viewport/view-api';

/** Choosing a stored view applies it too. */
export function chooseNode(row: NodeRow, origin: Origin): Promise<void> {
  if (row.view !== undefined) showStoredView(row.view);
  return selection.selectNodes([row.id], origin);
}

export function zoomToSelection(): void {
  revealFootprint(selection.own);
}

export function colorAction({ icon, name, tableLink }: NodeRow): MenuAction | undefined {
  if (icon !== 'attribute' || !tableLink || tableLink.table === 'detail') return undefined;
  return { label: 'Colour by Attribute', run: () => colorByAttribute(tableLink.table, name) };
}

/** The context menu of a row that is among the selected ones. */
export function nodeMenu(row: NodeRow): MenuItem[] {
  const color = colorAction(row);
  return [
    { label: 'Zoom To', disabled: !row.isDrawn, run: zoomToSelection },
    commandItem('hide'),
    { label: 'Show', disabled: !row.isDrawn, run: () => visibility.change('show', selection.subject) },
    commandItem('isolate'),
    commandItem('showAll'),
    'separator',
    ...(color ? [color] : []),
    { label: 'Show in Table', disabled: !row.tableLink, run: () => openDrawer('table') },
    { label: 'Show Bytes', run: () => openDrawer('bytes') },
    { label: 'Copy Name', run: () => bridge.call('copyText', row.name) },
  ];
}
