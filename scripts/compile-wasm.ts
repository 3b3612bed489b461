/** Compiles the AssemblyScript of main/formats/prc/wasm into a module that the PRC reader imports. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';

const prc = path.resolve(import.meta.dirname, '../main/formats/prc');
const sources = path.join(prc, 'wasm');
const target = path.join(prc, 'tessellation/routines.generated.ts');

/** Of 64 KiB each. At most 3 GiB, so that adding the largest array, 1 GiB, cannot wrap around. */
const MEMORY_PAGES = { initial: 64, maximum: 3 * 2 ** 14 };

const OPTIONS = [
  ...['-O3', '--runtime', 'stub', '--uncheckedBehavior', 'always', '--noAssert', '--use', 'abort='],
  ...['--enable', 'threads,simd', '--importMemory', '--sharedMemory', '--zeroFilledMemory'],
  ...['--initialMemory', String(MEMORY_PAGES.initial), '--maximumMemory', String(MEMORY_PAGES.maximum)],
];
const FEATURES = ['threads', 'simd', 'bulk-memory', 'nontrapping-float-to-int', 'sign-ext'].map(
  (name) => `--enable-${name}`,
);
const NAMES = process.env.SHAPESCOPE_DEBUG ? ['--debug'] : [];

/** The engine inlines nothing in WebAssembly. Only long functions stay apart, and can be optimised while their caller runs. */
const LARGEST_INLINED = 150;

/** Tells whether the target is up to date, since compiling takes seconds. */
function fingerprint(): string {
  const hash = createHash('sha256')
    .update(NAMES.join())
    .update(readFileSync(import.meta.filename));
  for (const name of readdirSync(sources).sort()) hash.update(readFileSync(path.join(sources, name)));
  return hash.digest('hex');
}

/** These tools are themselves WebAssembly, which takes longer to optimise than to run. */
function runTool(script: string, args: string[]): void {
  execFileSync(process.execPath, ['--liftoff-only', script, ...args], { stdio: 'inherit' });
}

function compile(): Buffer {
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/bin/asc');
  const optimiser = createRequire(compiler).resolve('binaryen/bin/wasm-opt');
  const folder = mkdtempSync(path.join(tmpdir(), 'shapescope-'));
  const file = path.join(folder, 'module.wasm');
  try {
    runTool(compiler, ['exports.ts', '--baseDir', sources, '--outFile', file, ...OPTIONS, ...NAMES]);
    const inlining = ['--always-inline-max-function-size', String(LARGEST_INLINED), '--inlining-optimizing'];
    runTool(optimiser, [file, '--output', file, ...inlining, ...FEATURES, ...NAMES.map(() => '--debuginfo')]);
    return readFileSync(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function compileWasm(): void {
  const heading = `// Made by scripts/compile-wasm.ts from ${fingerprint()}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(heading)) return;
  const binary = compile();
  writeFileSync(
    target,
    `${heading}export const MEMORY_PAGES = ${JSON.stringify(MEMORY_PAGES)};\n` +
      `export const MODULE_BASE64: string = '${binary.toString('base64')}';\n`,
  );
}
