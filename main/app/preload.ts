import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { CHANNELS, type Bridge, type Opening, type OpeningMessage } from '../../shared/ipc/app-contract';

declare const window: { postMessage(message: OpeningMessage, origin: string, transfer: unknown[]): void };

/** `webUtils` came with Electron 29, and `File.path` went with 32. */
function pathOf(file: object): string {
  if (webUtils) return webUtils.getPathForFile(file as File);
  // The page could give a plain object any path; only a real File's comes from the user.
  return file instanceof File ? ((file as { path?: string }).path ?? '') : '';
}

const bridge: Bridge = {
  call(name, ...input) {
    if ((name as string) === 'openDropped') return Promise.reject(new Error('Only a drop can name a file'));
    return ipcRenderer.invoke(CHANNELS.call, name, input);
  },
  on(name, listener) {
    ipcRenderer.on(CHANNELS.event, (_event, eventName, payload) => {
      if (eventName === name) listener(payload);
    });
  },
  openFiles(files) {
    void ipcRenderer.invoke(CHANNELS.call, 'openDropped', [files.map(pathOf).filter(Boolean)]);
  },
};

contextBridge.exposeInMainWorld('shapescope', bridge);

// A port cannot cross the context bridge, but it can be posted to the page's own window.
ipcRenderer.on(CHANNELS.opening, (event, opening: Opening) => {
  window.postMessage({ shapescopeOpening: opening }, '*', event.ports);
});
