import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { version } from '../../package.json';
import { geo, movedPoint } from '../fixtures/simple-geo';
import { ROOT } from '../support/corpus';
import { SAMPLES, shapescope, temporaryFolder } from '../support/documents';

const folder = temporaryFolder();
const at = (name) => path.join(folder, name);
const run = (...args) => shapescope(args, { cwd: folder });
const gearbox = readFileSync(path.join(SAMPLES, 'gearbox.prc'));
const files = {
  'cube.geo': geo({ names: ['=cmd', 'a,b', 'c', 'd', 'e', 'f'], groups: { top: '000100' } }),
  'moved.geo': geo({
    names: ['=cmd', 'a,b', 'c', 'd', 'e', 'f'],
    groups: { top: '000100' },
    points: movedPoint(7, [1, 1, 3]),
  }),
  'nan.geo': geo({ points: movedPoint(0, ['nan', 0, 0]) }),
  'escape.wgs': "'t'\n'a\u001b[2Jb'\n1 2 2 0 0 0 0 0 0 0 1 1 1 0\n0 0 0 1 0 0\n0 1 0 1 1 0\n",
  'empty.prc': '',
  'cut.prc': gearbox.subarray(0, gearbox.length - 10),
  'letter.prc': 'Dear reader,\n',
};
for (const [name, content] of Object.entries(files)) writeFileSync(at(name), content);

describe('usage', () => {
  it('prints the version and the help', () => {
    expect(run('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(run('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('shapescope diff A B') });
    expect(run('tree', '--help').stdout).toContain('--depth N');
  });

  it.each([
    [['info'], /expected: shapescope info FILE/],
    [['inof', 'cube.geo'], /neither a command nor a file/],
    [['info', 'cube.geo', '--depth', '1'], /--depth is not an option of info/],
    [['info', 'cube.geo', '--deviation', '0'], /above 0/],
    [['tree', 'cube.geo', '--depth'], /needs a value/],
    [['table', 'cube.geo'], /needs --of/],
    [['table', 'cube.geo', '--of', 'edges'], /one of points/],
    [['convert', 'cube.geo', 'cube.xyz'], /names no format/],
    [['render', 'cube.geo', 'cube.png', '--size', '10'], /like 800x600/],
  ])('exits 2 on %j', (args, message) => {
    expect(run(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});

describe('info', () => {
  it('gives the promised fields', () => {
    const { status, json } = run('info', 'cube.geo', '--json');
    expect(status).toBe(0);
    expect(json()).toEqual([
      {
        file: 'cube.geo',
        format: 'houdini',
        unit: null,
        triangles: 12,
        area: 6,
        bounds: [0, 0, 0, 1, 1, 1],
        details: expect.objectContaining({ points: 8, primitives: 6 }),
        problems: [],
        milliseconds: expect.any(Number),
      },
    ]);
  });

  it('names the cause for each bad file, and goes on to the next', () => {
    const { status, json, stderr } = run(
      'info',
      '--json',
      'missing.prc',
      'empty.prc',
      'letter.prc',
      '.',
      'cut.prc',
      'cube.geo',
    );
    const [missing, empty, letter, directory, cut, cube] = json();
    expect(status).toBe(1);
    expect(missing).toEqual({ file: 'missing.prc', error: expect.stringMatching(/no such file/) });
    expect([empty.error, letter.error, directory.error]).toEqual(
      [/empty/, /not .*PRC/, /folder/].map((cause) => expect.stringMatching(cause)),
    );
    expect(cut.problems).toContainEqual(
      expect.objectContaining({ severity: 'error', message: expect.stringMatching(/cut off/) }),
    );
    expect(cube.triangles).toBe(12);
    expect(stderr).not.toMatch(/^\s+at |Error/m);
  });

  it.each(['info', 'tree', 'check'])('%s lets no control character from a file reach the terminal', (command) => {
    const { stdout } = run(command, 'escape.wgs');
    expect(stdout).toContain('a\\u001b[2Jb');
    expect(stdout).not.toContain('\u001b');
  });
});

it('tree stops at the depth asked for', () => {
  const [root] = run('tree', path.join(SAMPLES, 'glider.wgs'), '--json', '--depth', '1').json();
  expect(Object.keys(root)).toEqual(['name', 'kind', 'children']);
  expect(root.children[0]).toEqual({ name: 'FUSELAGE', kind: expect.any(String), children: [] });
});

it('table writes guarded CSV, and exits 1 for a table that the file lacks', () => {
  expect(run('table', 'cube.geo', '--of', 'primitives').stdout).toBe(
    `index,name,group:top\n0,'=cmd,0\n1,"a,b",0\n2,c,0\n3,d,1\n4,e,0\n5,f,0\n`,
  );
  expect(run('table', 'escape.wgs', '--of', 'detail')).toMatchObject({ status: 1, stdout: '' });
});

it('check exits 1 for an error and 0 for warnings', () => {
  expect(run('check', 'cube.geo', '--json')).toMatchObject({
    status: 0,
    stdout: '{"file":"cube.geo","problems":[]}\n',
  });
  expect(run('check', 'escape.wgs')).toMatchObject({ status: 0, stdout: expect.stringContaining('4 open edges') });
  for (const file of ['nan.geo', 'cut.prc', 'empty.prc']) {
    const { status, json } = run('check', file, '--json');
    expect([status, json()[0].problems[0].severity]).toEqual([1, 'error']);
  }
});

it('diff exits 1 for a difference', () => {
  expect(run('diff', 'cube.geo', 'cube.geo').status).toBe(0);
  const { status, json } = run('diff', 'cube.geo', 'moved.geo', '--json');
  expect([status, json()[0]]).toMatchObject([1, { same: false, maxDistance: 2 }]);
  expect(run('diff', 'cube.geo', 'moved.geo', '--tolerance', '2.5').status).toBe(0);
});

describe('convert', () => {
  it('replaces a file, or a side file, only with --force', () => {
    writeFileSync(at('out.mtl'), 'mine');
    expect(run('convert', 'cube.geo', 'out.obj')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/out\.mtl already exists; --force/),
    });
    expect([existsSync(at('out.obj')), readFileSync(at('out.mtl'), 'utf8')]).toEqual([false, 'mine']);
    expect(run('convert', 'cube.geo', 'out.obj', '--force').status).toBe(0);
    expect(readFileSync(at('out.mtl'), 'utf8')).toContain('newmtl');
  });

  it('never writes over its source', () => {
    expect(run('convert', 'cube.geo', './cube.geo', '--force').status).toBe(1);
    expect(readFileSync(at('cube.geo'), 'utf8')).toBe(files['cube.geo']);
  });

  it('gzips for a name that ends in .gz', () => {
    for (const name of ['again.geo', 'again.geo.gz']) run('convert', 'cube.geo', name);
    expect(gunzipSync(readFileSync(at('again.geo.gz')))).toEqual(readFileSync(at('again.geo')));
  });

  it('copies the model out of a PDF unchanged', () => {
    run('convert', path.join(SAMPLES, 'gearbox.pdf'), 'inner.prc');
    const [{ details }] = run('info', '--json', path.join(SAMPLES, 'gearbox.pdf')).json();
    expect(spawnSync('sha256sum', [at('inner.prc')], { encoding: 'utf8' }).stdout.split(' ')[0]).toBe(
      details.models[0].sha256,
    );
  });

  it.skipIf(process.platform === 'win32')('keeps the earlier file when the system refuses more bytes', () => {
    writeFileSync(at('limited.stl'), 'earlier');
    const before = readdirSync(folder);
    const command = [
      process.execPath,
      path.join(ROOT, 'dist/main/cli.cjs'),
      'convert',
      path.join(SAMPLES, 'gearbox.prc'),
      'limited.stl',
      '--force',
    ];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 100; exec "$@"', 'sh', ...command], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining('larger than the system allows')]);
    expect([readFileSync(at('limited.stl'), 'utf8'), readdirSync(folder)]).toEqual(['earlier', before]);
  });
});
