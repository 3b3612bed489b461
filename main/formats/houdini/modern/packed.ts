import type { Vec3 } from '../../../../shared/document/scene';
import type { JsonRecord } from '../json/record';
import type { JsonValue } from '../json/value';
import type { PackedShape } from '../model/shapes';
import type { ModernContext } from './context';
import { readReals, readTransform, type Fields } from './fields';

/** Alembic, USD and agent primitives are packed too, but their contents stay unknown. */
export function isPacked(kind: string, fields: Fields): boolean {
  return kind.startsWith('Packed') || (fields.get('pivot') !== undefined && fields.get('parameters') !== undefined);
}

export function readPacked(kind: string, fields: Fields, context: ModernContext): PackedShape {
  const parameters = fields.record('parameters');
  const pivot = fields.get('pivot');
  const shape: PackedShape = {
    type: 'packed',
    transform: readTransform(fields),
    pivot: pivot ? (readReals(pivot, 'a pivot', 3) as Vec3) : [0, 0, 0],
    viewportLod: fields.text('viewportlod') ?? 'full',
    usesPointInstancing: parameters?.flag('pointinstancetransform') ?? false,
    box: readBox(parameters?.get('cachedbounds') ?? parameters?.get('bounds') ?? fields.get('cachedbounds')),
  };
  if (kind === 'PackedGeometry' || kind === 'PackedFragment') {
    const embedded = parameters?.get('embedded');
    // An empty packed primitive has no key.
    if (embedded && embedded.scalar() !== '')
      shape.contents = context.nested(embedded.isList ? embedded : context.shared(embedded));
    if (kind === 'PackedFragment') {
      shape.fragment = { attribute: parameters?.text('attribute') ?? 'name', name: parameters?.text('name') ?? '' };
    }
  } else if (parameters && (kind === 'PackedDisk' || kind === 'PackedDiskSequence')) {
    shape.fileName = fileNameOf(parameters);
    shape.contents = context.loadFile(shape.fileName, fields.source);
  } else {
    const name = (parameters?.get('filename') ?? parameters?.get('usdFileName'))?.scalar();
    if (typeof name === 'string') shape.fileName = name;
  }
  return shape;
}

/** The file has each axis's minimum and maximum in turn. */
function readBox(stored: JsonValue | undefined): number[] | undefined {
  if (stored?.length !== 6) return undefined;
  const [minX, maxX, minY, maxY, minZ, maxZ] = readReals(stored, 'bounds');
  return minX <= maxX ? [minX, minY, minZ, maxX, maxY, maxZ] : undefined;
}

function fileNameOf(parameters: JsonRecord): string {
  const names = parameters.get('filenames')?.items('file names');
  if (names?.length) {
    const index = Math.floor(parameters.number('index') ?? 0) || 0;
    const wrapped =
      parameters.get('wrap')?.scalar() === 'clamp' ? index : ((index % names.length) + names.length) % names.length;
    return names[Math.max(0, Math.min(wrapped || 0, names.length - 1))].string('a file name');
  }
  const name = parameters.text('filename') ?? '';
  if (!parameters.flag('expandfilename')) return name;
  const frame = String(Math.round(parameters.number('expandframe') ?? 1));
  return name.replace(/\$F(\d?)(?![A-Za-z_])|\$\{F(\d?)\}/g, (_, width, braced) =>
    frame.padStart(Number(width ?? braced), '0'),
  );
}
