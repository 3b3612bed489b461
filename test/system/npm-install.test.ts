/** Installs the project as npm's users would. This needs the npm registry and takes minutes. */
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/corpus';
import { SAMPLES, temporaryFolder } from '../support/documents';

const folder = temporaryFolder();
/** A copy, since packing builds dist/ afresh under the other tests' feet. */
const source = path.join(folder, 'source');
/** Without what the running npm has told its scripts about this project. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(?!config_registry)|NODE_ENV|VITEST)/.test(name)),
);
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

beforeAll(() => {
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((name) => name && existsSync(path.join(ROOT, name))))
    cpSync(path.join(ROOT, file), path.join(source, file));
  run(source, 'git', 'init');
  run(source, 'git', 'add', '.');
  run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Copy');
});

/** What `info` says of the samples, as installed from `specifier` into an empty folder. */
function formatsAfterInstalling(name, specifier) {
  const target = path.join(folder, name);
  mkdirSync(target);
  writeFileSync(path.join(target, 'package.json'), '{}');
  run(target, 'npm', 'install', '--prefer-offline', specifier);
  const samples = readdirSync(SAMPLES).map((sample) => path.join(SAMPLES, sample));
  const lines = run(target, path.join(target, 'node_modules/.bin/shapescope'), 'info', '--json', ...samples)
    .trim()
    .split('\n');
  const drawn = lines.map((line) => JSON.parse(line)).filter(({ triangles }) => triangles > 0);
  return {
    formats: [...new Set(drawn.map(({ format }) => format))].sort(),
    hasElectron: existsSync(path.join(target, 'node_modules/electron')),
  };
}

const WORKING = { formats: ['bezierview', 'houdini', 'lawgs', 'pdf', 'prc'], hasElectron: true };

it('works when installed from a git URL', { timeout: 900_000 }, () => {
  expect(formatsAfterInstalling('from-git', `git+${pathToFileURL(source)}`)).toEqual(WORKING);
});

it('works when installed from the tarball', { timeout: 900_000 }, () => {
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(source, 'node_modules'));
  run(source, 'npm', 'pack');
  const tarball = readdirSync(source).find((name) => name.endsWith('.tgz'));
  expect(formatsAfterInstalling('from-tarball', path.join(source, tarball))).toEqual(WORKING);
});
