import { expect, it } from 'vitest';
import { filesAmong } from '../../main/app/launch-arguments';

it.each([
  [
    ['a b.prc', '../c.bv'],
    ['/home/x/a b.prc', '/home/c.bv'],
  ],
  [['file:///tmp/%E6%A8%A1%E5%9E%8B%20%231.wgs'], ['/tmp/模型 #1.wgs']],
  [['/opt/app.cjs', '--no-sandbox', '-psn_0_1', 'a.geo', './a.geo'], ['/home/x/a.geo']],
  [['--switch', '--', '-dash.prc'], ['/home/x/-dash.prc']],
])('finds the files among %j', (args, files) => expect(filesAmong(args, '/home/x', '/opt/app.cjs')).toEqual(files));
