/** Builds dist/. With arguments, only those parts: `npm run build -- main`. */
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, type Plugin } from 'vite';
import { compileWasm } from './compile-wasm';

const root = path.resolve(import.meta.dirname, '..');
const dist = path.join(root, 'dist');
const QUIET = { bundlerTimings: false };

/** Finding and opening a file costs more than scanning these, so they are one chunk and not dozens. */
const SMALL_MODULES = {
  name: 'common',
  test: /[\\/](shared[\\/](document[\\/])?|main[\\/]formats[\\/]common[\\/])[\w-]+\.ts$|scene-totals|file-errors/,
};

/** The PDF library's cache has a Node build that needs 18.19, and a browser build that runs anywhere. */
const portableLruCache: Plugin = {
  name: 'portable-lru-cache',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^lru-cache$/ },
    async handler(source, importer) {
      return (await this.resolve(source, importer))?.id.replace('/esm/node/', '/esm/browser/');
    },
  },
};

/** CommonJS for Node 18, which the oldest Electron that we run on carries. Minified, since less to scan starts sooner. */
async function bundleForNode(folder: string, entries: Record<string, string>): Promise<void> {
  await build({
    root,
    configFile: false,
    logLevel: 'warn',
    ssr: { noExternal: true },
    plugins: [portableLruCache],
    build: {
      ssr: true,
      target: 'node18',
      minify: !process.env.SHAPESCOPE_DEBUG,
      outDir: path.join(dist, folder),
      emptyOutDir: true,
      license: { fileName: 'licenses.md' },
      rolldownOptions: {
        input: entries,
        external: ['electron', /^@google-cloud\//],
        checks: QUIET,
        output: {
          format: 'cjs',
          strict: true,
          entryFileNames: '[name].cjs',
          chunkFileNames: '[name]-[hash].cjs',
          codeSplitting: { groups: [SMALL_MODULES] },
        },
      },
    },
  });
}

const PARTS: Record<string, () => Promise<void>> = {
  async main() {
    compileWasm();
    await bundleForNode('main', {
      cli: 'main/cli/main.ts',
      app: 'main/app/main.ts',
      decoder: 'main/decoder/main.ts',
    });
    chmodSync(path.join(dist, 'main/cli.cjs'), 0o755);
    // A sandboxed preload script cannot load chunks, so it is a bundle of its own.
    await bundleForNode('preload', { preload: 'main/app/preload.ts' });
    rmSync(path.join(dist, 'samples'), { recursive: true, force: true });
    cpSync(path.join(root, 'samples'), path.join(dist, 'samples'), { recursive: true });
    cpSync(path.join(root, 'packaging/linux/icon-256.png'), path.join(dist, 'icon.png'));
  },
  async renderer() {
    await build({
      root: path.join(root, 'renderer'),
      configFile: false,
      logLevel: 'warn',
      base: './',
      plugins: [svelte({ configFile: false })],
      build: {
        target: 'chrome114',
        minify: !process.env.SHAPESCOPE_DEBUG,
        outDir: path.join(dist, 'renderer'),
        emptyOutDir: true,
        license: { fileName: 'licenses.md' },
        modulePreload: { polyfill: false },
        reportCompressedSize: false,
        chunkSizeWarningLimit: 2000,
        rolldownOptions: { checks: QUIET },
      },
    });
  },
};

const requested = process.argv.slice(2);
for (const [name, buildPart] of Object.entries(PARTS)) {
  if (requested.length === 0 || requested.includes(name)) await buildPart();
}

// Vite lists the licences of what each bundle holds.
const licenses = ['main', 'renderer'].map((part) => path.join(dist, part, 'licenses.md')).filter(existsSync);
writeFileSync(
  path.join(dist, 'third-party-licenses.md'),
  licenses.map((file) => readFileSync(file, 'utf8')).join('\n'),
);
