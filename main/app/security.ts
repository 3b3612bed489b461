import { app, session, type WebPreferences } from 'electron';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { PAGE_FOLDER, PRELOAD_SCRIPT } from './locations';

export const WEB_PREFERENCES: WebPreferences = {
  preload: PRELOAD_SCRIPT,
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  nodeIntegrationInWorker: false,
  nodeIntegrationInSubFrames: false,
  webSecurity: true,
  webviewTag: false,
  // The spelling checker would download dictionaries.
  spellcheck: false,
};

/** Whether the address is one of the files that make up the page. */
export function isOwnFile(url: string): boolean {
  try {
    return path.normalize(fileURLToPath(url)).startsWith(PAGE_FOLDER + path.sep);
  } catch {
    return false;
  }
}

/** No navigation, no new windows, no permissions, no downloads and no network. Call when the app is ready. */
export function lockDown(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
  });
  const { defaultSession } = session;
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false));
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.on('will-download', (event) => event.preventDefault());
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !isOwnFile(url) && !/^(blob|data|devtools):/.test(url) });
  });
}
