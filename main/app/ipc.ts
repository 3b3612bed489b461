import { clipboard, ipcMain } from 'electron';
import path from 'node:path';
import * as v from 'valibot';
import { CHANNELS, type AppCallName, type AppCalls } from '../../shared/ipc/app-contract';
import { columns, exportScope, index, positive, query } from '../decoder/call-schemas';
import { openChosenFiles } from './app-commands';
import type { Application } from './application';
import { copyImage } from './clipboard';
import type { DocumentWindow } from './document-window';
import { finishRender } from './rendering';
import { isOwnFile } from './security';
import { preferencesSchema } from './settings';
import { compareWithChosenFile, exportToChosenFile } from './tasks';

const none = v.strictTuple([]);
const one = <Schema extends v.GenericSchema>(schema: Schema): v.StrictTupleSchema<[Schema], undefined> =>
  v.strictTuple([schema]);
const bytes = v.instance(Uint8Array);

const openOptionsSchema = v.object({
  model: v.optional(v.pipe(index, v.minValue(1))),
  password: v.optional(v.string()),
  remesh: v.optional(v.boolean()),
  deviation: v.optional(positive),
});

const CALL_SCHEMAS: { [Name in AppCallName]: v.GenericSchema<unknown, Parameters<AppCalls[Name]>> } = {
  ready: none,
  openDialog: none,
  openRecent: one(index),
  openSample: one(index),
  openDropped: one(v.array(v.pipe(v.string(), v.check(path.isAbsolute)))),
  reopen: one(openOptionsSchema),
  adopt: one(index),
  endSession: one(index),
  showFrame: one(index),
  compareDialog: none,
  exportFile: one(
    v.variant('type', [
      v.object({ type: v.literal('model'), format: v.string(), ...exportScope.entries }),
      v.object({ type: v.literal('table'), query, columns }),
      v.object({ type: v.literal('parts') }),
      v.object({ type: v.literal('picture'), png: bytes }),
    ]),
  ),
  cancelExport: none,
  copyText: one(v.string()),
  copyImage: one(bytes),
  setPreferences: one(preferencesSchema),
  setCommandStates: one(v.object({ checked: v.array(v.string()), disabled: v.array(v.string()) })),
  finishRender: one(
    v.union([v.object({ png: bytes, warnings: v.array(v.string()) }), v.object({ error: v.string() })]),
  ),
};

type Handlers = {
  [Name in AppCallName]: (
    ...input: Parameters<AppCalls[Name]>
  ) => ReturnType<AppCalls[Name]> | Promise<ReturnType<AppCalls[Name]>>;
};

function handlersFor(application: Application, window: DocumentWindow): Handlers {
  const { settings } = application;
  const { sessions } = window;
  const openHere = (file: string | undefined): void => application.openFiles(file ? [file] : [], {}, window);
  return {
    ready() {
      // After the reply, so that the page has its state before its first document.
      setImmediate(() => window.startListening());
      return { ...application.state(), isFileComing: window.isFileWaiting };
    },
    openDialog: () => openChosenFiles(application, window),
    openRecent: (position) => openHere(settings.current.recent[position]),
    openSample: (position) => openHere(application.samples[position]?.file),
    openDropped: (paths) => application.openFiles(paths, {}, window),
    reopen(changes) {
      const decoder = sessions.latest?.decoder;
      if (decoder) window.open(decoder.file, { ...decoder.options, ...changes }, 'reopen');
    },
    adopt(session) {
      sessions.adopt(session);
      window.refresh();
    },
    endSession(session) {
      void sessions.end(session);
      window.refresh();
    },
    showFrame(position) {
      const file = sessions.latest?.sequence?.files[position];
      if (file) window.open(file, sessions.latest!.decoder.options, 'frame');
    },
    compareDialog: () => compareWithChosenFile(window),
    exportFile: (request) => exportToChosenFile(window, settings, request),
    cancelExport: () => window.cancelTask?.(),
    copyText: (text) => clipboard.writeText(text),
    copyImage,
    setPreferences: (changes) => settings.update({ preferences: { ...settings.current.preferences, ...changes } }),
    setCommandStates(states) {
      window.commandStates = states;
      application.onMenuChange();
    },
    finishRender: (result) => finishRender(application, window, result),
  };
}

/** Takes calls from the top frame of our own page in our own windows, and only with arguments of the right shape. */
export function listenForCalls(application: Application): void {
  ipcMain.handle(CHANNELS.call, ({ sender, senderFrame }, name: unknown, input: unknown) => {
    const window = [...application.windows].find(({ browser }) => browser.webContents === sender);
    if (!window || !senderFrame || senderFrame.parent || !isOwnFile(senderFrame.url)) {
      throw new Error('The sender is not a Shapescope window');
    }
    if (typeof name !== 'string' || !Object.hasOwn(CALL_SCHEMAS, name)) throw new Error('There is no such call');
    const checked = v.safeParse(CALL_SCHEMAS[name as AppCallName], input);
    if (!checked.success) throw new Error(`The arguments of ${name} are malformed`);
    const handler = handlersFor(application, window)[name as AppCallName] as (...input: unknown[]) => unknown;
    return handler(...checked.output);
  });
}
