import { BrowserWindow, nativeTheme, type BrowserWindowConstructorOptions } from 'electron';
import path from 'node:path';
import { CHANNELS, type AppEvents, type Opening, type OpenOptions } from '../../shared/ipc/app-contract';
import type { OpeningReport } from './decoder-process';
import { watchForChanges } from './file-watcher';
import { PAGE } from './locations';
import { WEB_PREFERENCES } from './security';
import { Sessions, type Session } from './sessions';

export interface WindowHost {
  reloadsOnChange(): boolean;
  onRead(window: DocumentWindow, session: Session, report: OpeningReport): void;
  /** The window's file or its command states have changed. */
  onChange(window: DocumentWindow): void;
}

export interface FileToOpen {
  file: string;
  options: OpenOptions;
}

/** One window and the document in it. */
export class DocumentWindow {
  readonly browser: BrowserWindow;
  readonly sessions: Sessions;
  commandStates: { checked: string[]; disabled: string[] } = { checked: [], disabled: [] };
  /** Stops the export or comparison that is running. */
  cancelTask: (() => void) | undefined;
  /** Messages wait here until the page says that it is listening. */
  private queue: (() => void)[] | undefined = [];
  private watching: { file: string; stop(): void } | undefined;

  constructor(
    private readonly host: WindowHost,
    frame: BrowserWindowConstructorOptions,
    first?: FileToOpen,
  ) {
    this.sessions = new Sessions({
      onStart: (opening, port) =>
        this.whenListening(() => this.browser.webContents.postMessage(CHANNELS.opening, opening, [port])),
      onRead: (session, report) => host.onRead(this, session, report),
      onDeath: ({ id }, message) => this.send('sessionDied', { session: id, message }),
    });
    // The decoder starts first, so that it reads while the window is made.
    if (first) this.sessions.start(first.file, first.options, 'open');
    this.browser = new BrowserWindow({
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1d21' : '#f5f6f8',
      ...frame,
      webPreferences: { ...frame.webPreferences, ...WEB_PREFERENCES },
    });
    this.browser.on('page-title-updated', (event) => event.preventDefault());
    this.browser.webContents.on('render-process-gone', () => this.forgetPage());
    void this.browser.loadFile(PAGE).catch(() => {
      // The window was closed while it was loading.
    });
    this.followFile();
  }

  /** The file that is shown or being read. */
  get file(): string | undefined {
    return this.sessions.shown?.decoder.file;
  }

  /** Whether an opening waits for the page to start listening. */
  get isFileWaiting(): boolean {
    return this.queue !== undefined && this.file !== undefined;
  }

  open(file: string, options: OpenOptions, reason: Opening['reason']): void {
    this.sessions.start(file, options, reason);
    this.refresh();
  }

  /** Reads the shown file again, or else the one that last failed. */
  reload(): void {
    const { shown, latest } = this.sessions;
    const decoder = (shown ?? latest)?.decoder;
    if (decoder) this.open(decoder.file, decoder.options, shown ? 'reload' : 'open');
  }

  send<Name extends keyof AppEvents>(name: Name, payload: AppEvents[Name]): void {
    this.whenListening(() => this.browser.webContents.send(CHANNELS.event, name, payload));
  }

  startListening(): void {
    const waiting = this.queue ?? [];
    this.queue = undefined;
    for (const deliver of waiting) deliver();
  }

  refresh(): void {
    if (this.browser.isDestroyed()) return;
    this.followFile();
    this.host.onChange(this);
  }

  async dispose(): Promise<void> {
    this.watching?.stop();
    this.cancelTask?.();
    await this.sessions.endAll();
  }

  private forgetPage(): void {
    this.queue = [];
    void this.sessions.endAll();
  }

  private followFile(): void {
    const { file } = this;
    this.browser.setTitle(file ? `${path.basename(file)} – Shapescope` : 'Shapescope');
    if (process.platform === 'darwin') this.browser.setRepresentedFilename(file ?? '');
    const watched = this.host.reloadsOnChange() ? file : undefined;
    if (watched === this.watching?.file) return;
    this.watching?.stop();
    this.watching = watched ? { file: watched, stop: watchForChanges(watched, () => this.reload()) } : undefined;
  }

  private whenListening(deliver: () => void): void {
    if (this.queue) this.queue.push(deliver);
    else if (!this.browser.isDestroyed()) deliver();
  }
}
