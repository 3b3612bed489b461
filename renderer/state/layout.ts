import { choicePreference, flagPreference, numberPreference } from './preferences.svelte';

export const DRAWER_TABS = ['table', 'bytes', 'problems', 'parts', 'continuity', 'differences'] as const;
export type DrawerTab = (typeof DRAWER_TABS)[number];

/** The panes, as the user left them. */
export const layout = {
  isTreeOpen: flagPreference('pane.tree.open', true),
  treeWidth: numberPreference('pane.tree.width', 270),
  arePropertiesOpen: flagPreference('pane.properties.open', true),
  propertiesWidth: numberPreference('pane.properties.width', 310),
  isDrawerOpen: flagPreference('pane.drawer.open', false),
  drawerHeight: numberPreference('pane.drawer.height', 290),
  drawerTab: choicePreference('pane.drawer.tab', DRAWER_TABS),
};

export function openDrawer(tab: DrawerTab): void {
  layout.drawerTab.value = tab;
  layout.isDrawerOpen.value = true;
}
