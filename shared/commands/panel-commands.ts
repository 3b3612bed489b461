import type { Command } from './command';

/** Carried out by the panes and dialogs around the view. */
export const PANEL_COMMANDS = [
  { id: 'chooseModel', label: 'Choose Model…', menu: 'File', section: 1 },
  { id: 'endComparison', label: 'End Comparison', menu: 'File', section: 2 },
  { id: 'export', label: 'Export…', menu: 'File', section: 3, accelerator: 'CmdOrCtrl+E' },
  { id: 'exportPicture', label: 'Export Picture…', menu: 'File', section: 3, accelerator: 'CmdOrCtrl+Shift+E' },
  { id: 'exportTable', label: 'Export Table as CSV…', menu: 'File', section: 3 },
  { id: 'exportParts', label: 'Export Parts List as CSV…', menu: 'File', section: 3 },
  { id: 'closeFile', label: 'Close File', menu: 'File', section: 4, accelerator: 'CmdOrCtrl+W' },

  { id: 'copyImage', label: 'Copy Image', menu: 'Edit', section: 1, accelerator: 'CmdOrCtrl+Shift+C' },
  { id: 'search', label: 'Search', menu: 'Edit', section: 2, accelerator: 'CmdOrCtrl+F' },
  { id: 'selectParent', label: 'Select Parent', menu: 'Edit', section: 3, accelerator: 'U' },
  { id: 'clearSelection', label: 'Clear Selection', menu: 'Edit', section: 3, accelerator: 'Escape' },
  { id: 'hide', label: 'Hide', menu: 'Edit', section: 4, accelerator: 'H' },
  { id: 'isolate', label: 'Isolate', menu: 'Edit', section: 4, accelerator: 'I' },
  { id: 'showAll', label: 'Show All', menu: 'Edit', section: 4, accelerator: 'Shift+H' },

  { id: 'check', label: 'Check File', menu: 'Tools', section: 7, accelerator: 'CmdOrCtrl+K' },

  { id: 'playSequence', label: 'Play Sequence', menu: 'Go', section: 1, accelerator: 'Space', isToggle: true },
  { id: 'nextFrame', label: 'Next Frame', menu: 'Go', section: 1, accelerator: '.' },
  { id: 'previousFrame', label: 'Previous Frame', menu: 'Go', section: 1, accelerator: ',' },

  { id: 'treePane', label: 'Tree', menu: 'Window', section: 0, accelerator: 'CmdOrCtrl+B', isToggle: true },
  { id: 'propertiesPane', label: 'Properties', menu: 'Window', section: 0, accelerator: 'CmdOrCtrl+I', isToggle: true },
  { id: 'drawer', label: 'Drawer', menu: 'Window', section: 0, accelerator: 'CmdOrCtrl+J', isToggle: true },
  { id: 'showTable', label: 'Table', menu: 'Window', section: 1, accelerator: 'CmdOrCtrl+1' },
  { id: 'showBytes', label: 'Bytes', menu: 'Window', section: 1, accelerator: 'CmdOrCtrl+2' },
  { id: 'showProblems', label: 'Problems', menu: 'Window', section: 1, accelerator: 'CmdOrCtrl+3' },
  { id: 'showParts', label: 'Parts List', menu: 'Window', section: 1, accelerator: 'CmdOrCtrl+4' },
  { id: 'showContinuity', label: 'Continuity Report', menu: 'Window', section: 1, accelerator: 'CmdOrCtrl+5' },
  { id: 'showDifferences', label: 'Differences', menu: 'Window', section: 1, accelerator: 'CmdOrCtrl+6' },

  { id: 'shortcuts', label: 'Keyboard Shortcuts', menu: 'Help', section: 0, accelerator: 'CmdOrCtrl+/' },
  { id: 'about', label: 'About Shapescope', menu: 'Help', section: 1 },
] as const satisfies readonly Command[];
