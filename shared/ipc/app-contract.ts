import type { ReadOptions } from '../document/document';
import type { ExportScope, TableQuery } from './decoder-requests';

export type OpenOptions = Pick<ReadOptions, 'model' | 'password' | 'remesh' | 'deviation'>;

export type Theme = 'system' | 'light' | 'dark';

/** Remembered choices of the window, by dotted names such as "pane.tree.width". */
export type Preferences = Record<string, string | number | boolean>;

export interface FileEntry {
  name: string;
  /** The folder of a recent file; the format of a sample. */
  detail: string;
}

export interface AppState {
  version: string;
  runtime: string;
  platform: 'linux' | 'darwin' | 'win32';
  theme: Theme;
  preferences: Preferences;
  recent: FileEntry[];
  samples: FileEntry[];
  /** Set for `shapescope render`: draw only the view, then call `finishRender`. */
  render?: { width: number; height: number; view?: string; transparent: boolean };
}

/** A decoder has started. Its port arrives with this, by `window.postMessage`. */
export interface Opening {
  /** Rises with each opening in a window. */
  session: number;
  fileName: string;
  folder: string;
  /**
   * `open` replaces the model at once. The others keep camera, selection and what is hidden, and
   * replace the model only once it has been read. A `reload` that fails, or has errors that the
   * last model did not, leaves the last model.
   */
  reason: 'open' | 'reopen' | 'reload' | 'frame';
  /** Never holds the password. */
  options: OpenOptions;
  /** Set where the file is one of a numbered sequence. */
  sequence?: { frames: number[]; position: number };
}

export type ExportRequest =
  | ({ type: 'model'; format: string } & ExportScope)
  | { type: 'table'; query: TableQuery; columns: string[] }
  | { type: 'parts' }
  | { type: 'picture'; png: Uint8Array };

export type ExportOutcome =
  | { type: 'written'; fileName: string; warnings: string[] }
  | { type: 'cancelled' }
  | { type: 'failed'; message: string };

/** What a window may ask of the application. Only the application ever chooses a path to write. */
export interface AppCalls {
  /** Also says that the page is listening. With `isFileComing`, an opening follows at once. */
  ready(): AppState & { isFileComing: boolean };
  openDialog(): void;
  openRecent(position: number): void;
  openSample(position: number): void;
  /** Called by the preload script alone, with the paths of dropped files. */
  openDropped(paths: string[]): void;
  /** Reads the latest file again with these options added; an undefined one is removed. */
  reopen(options: OpenOptions): void;
  /** The window now shows this session, so every earlier one can end. */
  adopt(session: number): void;
  /** Ends a session: Cancel, a failed opening, or Close File. */
  endSession(session: number): void;
  showFrame(position: number): void;
  compareDialog(): void;
  exportFile(request: ExportRequest): ExportOutcome;
  cancelExport(): void;
  copyText(text: string): void;
  copyImage(png: Uint8Array): void;
  setPreferences(changes: Preferences): void;
  /** Which commands of the menu are ticked, and which cannot be used now. */
  setCommandStates(states: { checked: string[]; disabled: string[] }): void;
  finishRender(result: { png: Uint8Array; warnings: string[] } | { error: string }): void;
}

/** What the application tells a window. */
export interface AppEvents {
  command: string;
  state: AppState;
  /** A decoder ended by itself. */
  sessionDied: { session: number; message: string };
  /** A long task outside opening: an export or a comparison. Null when it has ended. */
  task: { label: string; fraction: number } | null;
  notice: string;
}

export type AppCallName = keyof AppCalls;

/** `window.shapescope`, the only door out of the page. */
export interface Bridge {
  call<Name extends Exclude<AppCallName, 'openDropped'>>(
    name: Name,
    ...input: Parameters<AppCalls[Name]>
  ): Promise<ReturnType<AppCalls[Name]>>;
  on<Name extends keyof AppEvents>(name: Name, listener: (payload: AppEvents[Name]) => void): void;
  /** Takes the `File` objects of a drop. */
  openFiles(files: object[]): void;
}

/** The data of the window message whose first port leads to a new decoder. */
export interface OpeningMessage {
  shapescopeOpening: Opening;
}

export const CHANNELS = { call: 'shapescope:call', event: 'shapescope:event', opening: 'shapescope:opening' } as const;
