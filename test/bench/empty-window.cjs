// The yardstick for launching: a window of the same size and settings that shows one word, or the page that is named.
const { app, BrowserWindow, Menu } = require('electron');

Menu.setApplicationMenu(null);
app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 1360, height: 860, webPreferences: { sandbox: true } });
  const page = process.argv.find((argument) => argument.endsWith('.html'));
  if (page) window.loadFile(page);
  else window.loadURL('data:text/html,Empty');
});
