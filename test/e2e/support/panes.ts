/** Finds the parts of the window by role and name, as a screen reader would. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { pixelsOf } from './app';

/** Switches for tests that look at no pixels: drawing in software takes most of a test's time. */
export const NO_WEBGL = ['--disable-gpu', '--disable-software-rasterizer'];

/** Left out of the view's pixels, because the cube's axes have colours of their own. */
const VIEW_CUBE_WIDTH = 130;

export function panesOf(app) {
  const { page } = app;
  const node = (name) => page.getByRole('treeitem', { name, exact: true }).first();
  const drawer = page.getByRole('region', { name: 'Drawer' });
  const canvas = page.getByRole('region', { name: '3D view' }).locator('canvas').first();
  const dataRows = drawer.locator('[role=row][aria-rowindex]');
  const cellsOf = (rows) =>
    rows.evaluateAll((found) =>
      found.map((row) => [...row.querySelectorAll('[role=gridcell]')].map((cell) => cell.textContent)),
    );

  const viewPixels = async () => {
    const box = await canvas.boundingBox();
    return pixelsOf(await page.screenshot({ clip: { ...box, width: box.width - VIEW_CUBE_WIDTH }, caret: 'initial' }));
  };

  return {
    node,
    drawer,
    canvas,
    dataRows,
    properties: page.getByRole('complementary', { name: 'Properties' }),
    status: page.getByRole('contentinfo', { name: 'Status' }),
    notices: page.getByRole('log', { name: 'Notices' }),
    button: (name, within = page) => within.getByRole('button', { name, exact: true }),
    expand: (name) => node(name).getByRole('button', { name: 'Expand' }).click(),
    selectedNodes: () =>
      page.getByRole('treeitem', { selected: true }).evaluateAll((rows) => rows.map((row) => row.ariaLabel)),
    /** The text of the drawer's rows that are on screen, and of those among them that are selected. */
    cells: () => cellsOf(dataRows),
    selectedCells: () => cellsOf(dataRows.and(page.locator('[aria-selected=true]'))),
    viewPixels,
    shareOfView: async (test) => (await viewPixels()).share(test),
    clipboard: () => app.electron.evaluate(({ clipboard }) => clipboard.readText()),
    /** Writes a file into the app's scratch folder, and gives its path. */
    write(name, content) {
      writeFileSync(path.join(app.scratch, name), content);
      return path.join(app.scratch, name);
    },
    /** Opens a file afresh, and waits for its tree. */
    async openModel(file) {
      if (await page.getByRole('tree').count()) {
        await app.menu('closeFile');
        await page.getByRole('heading', { name: 'Shapescope' }).waitFor();
      }
      await app.open(file);
      await page.getByRole('treeitem').first().waitFor();
    },
  };
}
