import type { TableName } from '../../shared/document/table';
import type { ColumnInfo, TableInfo } from '../../shared/ipc/decoder-requests';
import type { MenuItem } from '../controls/menu-item';
import { colorByAttribute, showArrows } from '../viewport/view-api';
import { tableState } from './table-state.svelte';

export function columnMenu(table: TableName, info: TableInfo, { name, isNumeric }: ColumnInfo): MenuItem[] {
  const attributeName = name.replace(/(\.[xyzw]|\[\d+\])$/, '');
  const isVector = info.attributes.some(
    (attribute) => attribute.name === attributeName && attribute.isNumeric && attribute.size === 3,
  );
  const isDrawn = table !== 'detail';
  const isLast = tableState.shownOf(info.columns).length === 1;
  return [
    { label: 'Statistics', disabled: !isNumeric, run: () => tableState.update({ studied: name }) },
    { label: 'Colour by This Column', disabled: !isDrawn, run: () => colorByAttribute(table, name) },
    { label: 'Show as Arrows', disabled: !isDrawn || !isVector, run: () => showArrows(table, attributeName) },
    'separator',
    { label: 'Hide Column', disabled: isLast, run: () => tableState.setColumnShown(name, false) },
  ];
}
