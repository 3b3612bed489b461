export type MenuName = 'File' | 'Edit' | 'View' | 'Display' | 'Tools' | 'Go' | 'Window' | 'Help';

/** An action of the window. The native menu and the list of shortcuts are both made from these. */
export interface Command {
  id: string;
  label: string;
  menu: MenuName;
  submenu?: string;
  /** Commands of one menu are ordered by section, with a separator between sections. */
  section: number;
  /**
   * In Electron's notation. One with no Ctrl, Cmd or Alt is shown in the menu but left to the page,
   * which ignores it while the user is typing.
   */
  accelerator?: string;
  /** Shows a tick when the window says so. */
  isToggle?: boolean;
}
