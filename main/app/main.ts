import { app, Menu } from 'electron';
import path from 'node:path';
import type { OpenOptions } from '../../shared/ipc/app-contract';
import { LAUNCH_VARIABLE, type Launch } from '../../shared/ipc/launch';
import { failureText } from '../files/file-errors';
import { Application } from './application';
import { listenForCalls } from './ipc';
import { filesAmong } from './launch-arguments';
import { AppMenu } from './menu';
import { startRender } from './rendering';
import { lockDown } from './security';
import { SettingsStore } from './settings';

/** What a launch asks for. A second launch hands it to the first. */
interface Request {
  files: string[];
  options: OpenOptions;
}

const launch: Launch = JSON.parse(process.env[LAUNCH_VARIABLE] ?? '{ "options": {} }');
delete process.env[LAUNCH_VARIABLE];
const ownRequest: Request = {
  files: filesAmong(process.argv.slice(1), process.cwd(), __filename),
  options: launch.options,
};

let application: Application | undefined;
/** macOS sends the files of a double-click before the application is ready. */
const earlyRequests: Request[] = [];

function serve(request: Request): void {
  if (!application) return void earlyRequests.push(request);
  if (request.files.length > 0) application.openFiles(request.files, request.options);
  else if (application.focused) application.bringToFront(application.focused);
  else application.newWindow();
}

function notify(message: string): void {
  application?.focused?.send('notice', message);
}

function start(): void {
  lockDown();
  const settings = new SettingsStore(path.join(app.getPath('userData'), 'settings.json'), notify);
  const started = (application = new Application(settings, launch.render));
  listenForCalls(started);
  if (launch.render) return void startRender(started, { file: ownRequest.files[0], options: launch.options });

  const menu = new AppMenu(started);
  started.onMenuChange = () => menu.update();
  // Those with files come first, so that no empty window is made beside them.
  for (const request of [...earlyRequests, ownRequest].sort((a, b) => b.files.length - a.files.length)) serve(request);
  menu.update();
  if (settings.notice) notify(settings.notice);

  app.on('activate', () => serve({ files: [], options: {} }));
  app.once('will-quit', (event) => {
    event.preventDefault();
    settings.flush();
    void started.clearedUp.then(() => setImmediate(() => app.quit()));
  });
}

app.setName('Shapescope');
if (!app.commandLine.hasSwitch('user-data-dir'))
  app.setPath('userData', path.join(app.getPath('appData'), 'Shapescope'));
// Without a usable graphics card, drawing in software is better than no picture. The page runs only our own code.
app.commandLine.appendSwitch('enable-unsafe-swiftshader');
// There are no cookies or passwords to protect, so the desktop's keyring need not be unlocked.
app.commandLine.appendSwitch('password-store', 'basic');
app.commandLine.appendSwitch('use-mock-keychain');
// Otherwise a lost context can block WebGL until the application is restarted.
app.disableDomainBlockingFor3DAPIs();
Menu.setApplicationMenu(null);

process.on('uncaughtException', (error) => notify(failureText(error)));
process.on('unhandledRejection', (error) => notify(failureText(error)));

if (launch.render || app.requestSingleInstanceLock(ownRequest)) {
  app.on('second-instance', (_event, args, folder, request) =>
    serve((request as Request | null) ?? { files: filesAmong(args.slice(1), folder, __filename), options: {} }),
  );
  app.on('open-file', (event, file) => {
    event.preventDefault();
    serve({ files: [file], options: {} });
  });
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit();
  });
  void app.whenReady().then(start);
} else {
  app.exit(0);
}
