import type { Vec3 } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';
import { quoteToken } from '../../text/bad-token';
import { JsonRecord } from '../json/record';
import type { JsonValue } from '../json/value';
import type { VolumeShape } from '../model/shapes';
import type { ModernContext } from './context';
import { readTransform, type Fields } from './fields';

const TILE = 16;
const PLAIN_TILES = ['raw', 'rawfull', 'fpreal16'];

export function readVolume(fields: Fields, context: ModernContext): VolumeShape {
  const sides = fields.need('res').list('a resolution', 3).items('a resolution');
  const resolution = sides.map((side) => side.integer('a resolution', 0, 2 ** 30)) as Vec3;
  const key = fields.get('sharedvoxels');
  const stored = key ? context.shared(key) : fields.need('voxels');
  const border = fields.record('border');
  const display = fields.record('visualization');
  return {
    type: 'volume',
    transform: readTransform(fields),
    resolution,
    voxels: cached(context.voxels, `${stored.entry} ${resolution}`, () => readVoxels(stored, resolution, context)),
    border: { type: border?.text('type') ?? 'constant', value: border?.number('value') ?? 0 },
    tolerance: fields.record('compression')?.number('tolerance') ?? 0,
    display: {
      mode: display?.text('mode') ?? 'smoke',
      iso: display?.number('iso') ?? 0,
      density: display?.number('density') ?? 1,
    },
    taper: [fields.number('taperx') ?? 1, fields.number('tapery') ?? 1],
  };
}

function readVoxels(stored: JsonValue, resolution: Vec3, { allowance }: ModernContext): Float32Array {
  const record = new JsonRecord(stored, 'the voxels');
  const count = resolution[0] * resolution[1] * resolution[2];
  const what = `A volume of ${resolution.join(' × ')} voxels`;
  const constant = record.number('constantarray');
  if (constant !== undefined && count > LIMITS.repeatCount) {
    throw stored.error(`${what} repeats one value more often than the limit of ${groupDigits(LIMITS.repeatCount)}`);
  }
  const tiled = constant === undefined ? new JsonRecord(record.need('tiledarray'), 'the tiles') : undefined;
  const [across, up, deep] = resolution.map((side) => Math.ceil(side / TILE));
  const tiles = tiled?.need('tiles').list(`the tiles of ${resolution.join(' × ')} voxels`, across * up * deep);
  allowance.spend(4 * count, what, stored);
  const voxels = new Float32Array(count);
  if (!tiled || !tiles) return constant ? voxels.fill(constant) : voxels;
  const names = tiled.need('compressiontypes').items('compression types');
  tiles.each('tiles', (item, i) => {
    const tile = new JsonRecord(item, 'a tile');
    const compression = names[tile.need('compression').integer('a compression', 0, names.length - 1)].string('a name');
    const corner = [i % across, Math.floor(i / across) % up, Math.floor(i / across / up)].map((n) => n * TILE) as Vec3;
    placeTile(tile.need('data'), compression, corner, resolution, voxels);
  });
  return voxels;
}

function placeTile(data: JsonValue, compression: string, corner: Vec3, resolution: Vec3, voxels: Float32Array): void {
  const [width, height, depth] = resolution.map((side, axis) => Math.min(TILE, side - corner[axis]));
  const isConstant = compression === 'constant';
  if (!isConstant && !PLAIN_TILES.includes(compression)) {
    throw data.error(`Tiles with the compression ${quoteToken(compression)} cannot be read`);
  }
  const constant = isConstant ? data.number('the value of a constant tile') : 0;
  if (isConstant && constant === 0) return;
  const what = 'the voxels of a tile';
  const values = isConstant ? undefined : data.list(what, width * height * depth).numbers(Float32Array, what);
  for (let z = 0, from = 0; z < depth; z++) {
    for (let y = 0; y < height; y++) {
      const to = ((corner[2] + z) * resolution[1] + corner[1] + y) * resolution[0] + corner[0];
      for (let x = 0; x < width; x++) voxels[to + x] = values ? values[from++] : constant;
    }
  }
}
