// The yardstick for launching: a window of the same size and settings that shows one word.
const { app, BrowserWindow, Menu } = require('electron');

Menu.setApplicationMenu(null);
app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 1360, height: 860, webPreferences: { sandbox: true } });
  window.loadURL('data:text/html,Empty');
});
