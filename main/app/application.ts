import { app, BrowserWindow, nativeTheme, screen } from 'electron';
import { realpathSync } from 'node:fs';
import path from 'node:path';
import type { AppState, OpenOptions } from '../../shared/ipc/app-contract';
import type { Launch } from '../../shared/ipc/launch';
import type { OpeningReport } from './decoder-process';
import { DocumentWindow, type FileToOpen, type WindowHost } from './document-window';
import { ICON, listSamples } from './locations';
import type { Session } from './sessions';
import type { Settings, SettingsStore } from './settings';
import { version } from '../../package.json';

const SMALLEST = { minWidth: 720, minHeight: 480 };

function isSameFile(a: string, b: string): boolean {
  try {
    return realpathSync(a) === realpathSync(b);
  } catch {
    return a === b;
  }
}

/** The windows, and what they share. */
export class Application implements WindowHost {
  readonly windows = new Set<DocumentWindow>();
  readonly samples = listSamples();
  /** Called when something that the menu shows has changed. */
  onMenuChange: () => void = () => {};
  /** Settles when the windows that have closed have also cleared up. */
  clearedUp: Promise<unknown> = Promise.resolve();
  private lastFocused: DocumentWindow | undefined;

  constructor(
    readonly settings: SettingsStore,
    readonly render?: Launch['render'],
  ) {
    nativeTheme.themeSource = render ? 'light' : settings.current.theme;
  }

  get focused(): DocumentWindow | undefined {
    const focused = [...this.windows].find(({ browser }) => browser === BrowserWindow.getFocusedWindow());
    return focused ?? this.lastFocused ?? [...this.windows].at(-1);
  }

  state(): AppState {
    const { theme, preferences, recent } = this.settings.current;
    return {
      version,
      runtime: `Electron ${process.versions.electron}`,
      platform: process.platform as AppState['platform'],
      theme,
      preferences,
      recent: recent.map((file) => ({ name: path.basename(file), detail: path.dirname(file) })),
      samples: this.samples.map(({ name, detail }) => ({ name, detail })),
      render: this.render && { ...this.render, ...{ output: undefined } },
    };
  }

  /** Stores settings that the menu or the pages show, and tells them. */
  change(changes: Partial<Settings>): void {
    this.settings.update(changes);
    nativeTheme.themeSource = this.settings.current.theme;
    for (const window of this.windows) {
      window.send('state', this.state());
      window.refresh();
    }
    this.onMenuChange();
  }

  newWindow(first?: FileToOpen): DocumentWindow {
    const stored = this.settings.current.window;
    const available = screen.getPrimaryDisplay().workAreaSize;
    const fit = (size: number, least: number, most: number): number =>
      Math.round(Math.max(least, Math.min(size, most)));
    const width = fit(stored.width, SMALLEST.minWidth, available.width);
    const height = fit(stored.height, SMALLEST.minHeight, available.height);
    const frame = this.render
      ? {
          show: false,
          width: this.render.width,
          height: this.render.height,
          useContentSize: true,
          webPreferences: { backgroundThrottling: false },
        }
      : { width, height, ...SMALLEST, icon: ICON };

    const window = new DocumentWindow(this, frame, first);
    if (stored.maximized) window.browser.maximize();
    this.adopt(window);
    return window;
  }

  /**
   * A file that is open already comes to the front. The first of the others goes into `into`, or
   * into an empty window; the rest get new windows.
   */
  openFiles(files: string[], options: OpenOptions = {}, into?: DocumentWindow): void {
    for (const file of files) {
      const showing = [...this.windows].find((window) => window.file && isSameFile(window.file, file));
      const window = showing ?? into ?? [...this.windows].find((candidate) => !candidate.file);
      if (!window) {
        this.newWindow({ file, options });
        continue;
      }
      if (!showing || Object.values(options).some((value) => value !== undefined)) window.open(file, options, 'open');
      if (window === into) into = undefined;
      this.bringToFront(window);
    }
  }

  bringToFront(window: DocumentWindow): void {
    if (window.browser.isMinimized()) window.browser.restore();
    window.browser.focus();
    this.lastFocused = window;
  }

  reloadsOnChange(): boolean {
    return !this.render && this.settings.current.reloadOnChange;
  }

  onRead(_window: DocumentWindow, { reason, decoder }: Session, report: OpeningReport): void {
    const isSample = this.samples.some(({ file }) => file === decoder.file);
    if (this.render || isSample || report.type !== 'opened' || reason === 'frame' || reason === 'reload') return;
    this.settings.addRecent(decoder.file);
    app.addRecentDocument(decoder.file);
    this.change({});
  }

  onChange(): void {
    this.onMenuChange();
  }

  private adopt(window: DocumentWindow): void {
    const { browser } = window;
    this.windows.add(window);
    this.lastFocused = window;
    browser.on('focus', () => {
      this.lastFocused = window;
      this.onMenuChange();
    });
    browser.on('close', () => {
      const { width, height } = browser.getNormalBounds();
      this.settings.update({ window: { width, height, maximized: browser.isMaximized() } });
    });
    browser.on('closed', () => {
      this.windows.delete(window);
      if (this.lastFocused === window) this.lastFocused = undefined;
      this.clearedUp = Promise.all([this.clearedUp, window.dispose()]);
      this.onMenuChange();
    });
    browser.webContents.on('render-process-gone', (_event, { reason }) => {
      if (this.render || reason === 'clean-exit' || browser.isDestroyed()) return;
      browser.webContents.reload();
      window.send(
        'notice',
        'The window stopped unexpectedly and has been restarted; File > Reload tries the file again',
      );
      window.refresh();
    });
  }
}
