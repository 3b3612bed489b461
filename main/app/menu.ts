import { app, Menu, type MenuItem, type MenuItemConstructorOptions } from 'electron';
import path from 'node:path';
import { ALL_COMMANDS, isPageKey } from '../../shared/commands/all-commands';
import type { AppCommandId } from '../../shared/commands/app-commands';
import type { Command, MenuName } from '../../shared/commands/command';
import { APP_ACTIONS, appCommandStates } from './app-commands';
import type { Application } from './application';

type Item = MenuItemConstructorOptions;
type Entry = { section: number; item: Item };

const MENUS: MenuName[] = ['File', 'Edit', 'View', 'Display', 'Tools', 'Go', 'Window', 'Help'];
const IS_MAC = process.platform === 'darwin';

const roles = (section: number, ...names: Item['role'][]): Entry[] =>
  names.map((role) => ({ section, item: { role } }));

const NATIVE_ENTRIES: Partial<Record<MenuName, Entry[]>> = {
  File: IS_MAC ? [] : roles(99, 'quit'),
  Edit: roles(-1, 'undo', 'redo', 'cut', 'copy', 'paste', 'selectAll'),
  Window: [
    ...roles(99, 'togglefullscreen', 'minimize'),
    { section: 99, item: { role: 'close', label: 'Close Window', accelerator: 'CmdOrCtrl+Shift+W' } },
  ],
};

function withSeparators(entries: Entry[]): Item[] {
  const sorted = [...entries].sort((a, b) => a.section - b.section);
  return sorted.flatMap(({ section, item }, position): Item[] =>
    position > 0 && sorted[position - 1].section !== section ? [{ type: 'separator' }, item] : [item],
  );
}

function allItems(menu: Menu): MenuItem[] {
  return menu.items.flatMap((item) => (item.submenu ? allItems(item.submenu) : item));
}

/** The native menu, made from the list of commands and kept in step with the focused window. */
export class AppMenu {
  /** Electron's own search for an id walks the whole menu. */
  private items = new Map<string, MenuItem>();
  private recent: string[] | undefined;
  private isPending = false;

  constructor(private readonly application: Application) {}

  /** Many changes in one turn cost one update. */
  update(): void {
    if (this.isPending) return;
    this.isPending = true;
    setImmediate(() => {
      this.isPending = false;
      if (this.recent !== this.application.settings.current.recent) this.rebuild();
      this.showStates();
    });
  }

  private rebuild(): void {
    this.recent = this.application.settings.current.recent;
    const menus = MENUS.map((name): Item => ({ label: `&${name}`, submenu: this.itemsOf(name) }));
    const menu = Menu.buildFromTemplate([...(IS_MAC ? [{ role: 'appMenu' } as const] : []), ...menus]);
    this.items = new Map(allItems(menu).map((item) => [item.id, item]));
    Menu.setApplicationMenu(menu);
  }

  private showStates(): void {
    const own: { checked: string[]; disabled: string[] } = appCommandStates(this.application);
    const page = this.application.focused?.commandStates;
    for (const { id, isToggle } of ALL_COMMANDS) {
      const item = this.items.get(id)!;
      const states = id in APP_ACTIONS ? own : page;
      item.enabled = states !== undefined && !states.disabled.includes(id);
      if (isToggle) item.checked = states?.checked.includes(id) ?? false;
    }
  }

  private itemsOf(name: MenuName): Item[] {
    const commands = ALL_COMMANDS.filter(({ menu }) => menu === name);
    const entries = commands.flatMap((command): Entry[] => {
      const { section, submenu } = command;
      if (!submenu)
        return [this.entryOf(command), ...(command.id === 'open' ? [{ section, item: this.recentItem() }] : [])];
      const members = commands.filter((other) => other.submenu === submenu);
      if (members[0] !== command) return [];
      return [
        { section, item: { label: submenu, submenu: withSeparators(members.map((member) => this.entryOf(member))) } },
      ];
    });
    return withSeparators([...entries, ...(NATIVE_ENTRIES[name] ?? [])]);
  }

  private entryOf({ id, label, section, accelerator, isToggle }: Command): Entry {
    const isLeftToPage = accelerator !== undefined && isPageKey(accelerator);
    const item: Item = {
      id,
      label: label.replaceAll('&', '&&'),
      type: isToggle ? 'checkbox' : 'normal',
      // macOS registers every accelerator that it shows, which would take plain keys from text fields.
      accelerator: isLeftToPage && IS_MAC ? undefined : accelerator,
      registerAccelerator: !isLeftToPage,
      click: () => this.run(id),
    };
    return { section, item };
  }

  private run(id: string): void {
    const window = this.application.focused;
    if (id in APP_ACTIONS) void APP_ACTIONS[id as AppCommandId](this.application, window);
    else window?.send('command', id);
    // A click has flipped the tick, which only the true state may do.
    this.update();
  }

  private recentItem(): Item {
    const { application } = this;
    const files = this.recent!.map((file): Item => ({
      label: path.basename(file).replaceAll('&', '&&'),
      toolTip: file,
      click: () => application.openFiles([file], {}, application.focused),
    }));
    const clear = (): void => {
      app.clearRecentDocuments();
      application.change({ recent: [] });
    };
    return {
      id: 'recent',
      label: 'Open Recent',
      enabled: files.length > 0,
      submenu: [...files, { type: 'separator' }, { label: 'Clear Recent Files', click: clear }],
    };
  }
}
