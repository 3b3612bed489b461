// The yardstick for launching: a window of the same size and settings that shows one word, or the page that is named.
// That page draws when told to: at once, or with --utility when a utility process that does nothing has started.
const { app, BrowserWindow, Menu, utilityProcess } = require('electron');
const { once } = require('node:events');
const path = require('node:path');

Menu.setApplicationMenu(null);
app.whenReady().then(async () => {
  const hasUtility = process.argv.includes('--utility');
  const started = hasUtility && once(utilityProcess.fork(path.join(__dirname, 'idle-utility.cjs')), 'message');
  const window = new BrowserWindow({ width: 1360, height: 860, webPreferences: { sandbox: true } });
  const page = process.argv.find((argument) => argument.endsWith('.html'));
  if (!page) return window.loadURL('data:text/html,Empty');
  await Promise.all([started, window.loadFile(page)]);
  await window.webContents.executeJavaScript('draw()');
});
