/** The local information of each of the 17 kinds of primitive. */
import type { Vec3 } from '../../../../shared/document/scene';
import { HOUDINI_LIMITS } from '../model/limits';
import type { MetaShape, PasteFeature, QuadricShape, Shape, Transform, VolumeShape } from '../model/shapes';
import { BinaryInput } from './binary-input';
import { BORDER_TYPES, DISPLAY_MODES, KERNELS, VOLUME_VERSION } from './codes';
import { checkCount, readCount, readFloats, type ClassicInput } from './input';
import type { PrimitiveReader } from './primitive-reader';
import { readProfiles } from './profiles';
import { readFace, readGrid, readOrder } from './splines';
import type { TextInput } from './text-input';

export function readBody(reader: PrimitiveReader, kind: string): Shape | undefined {
  const { input } = reader;
  switch (kind) {
    case 'Poly':
    case 'NURBCurve':
    case 'BezierCurve':
      return readFace(reader, kind);
    case 'Mesh':
      return readGrid(reader, kind);
    case 'NURBMesh':
    case 'BezierMesh':
      return { ...readGrid(reader, kind), profiles: readProfiles(reader) };
    case 'PasteSurf': {
      const length = readCount(input, 'a count of pasted surfaces', 40, HOUDINI_LIMITS.names);
      return { type: 'paste', features: Array.from({ length }, () => readFeature(input)) };
    }
    case 'Circle':
    case 'Sphere':
    case 'Tube':
      return readQuadric(reader, kind.toLowerCase() as QuadricShape['type']);
    case 'MetaBall':
    case 'MetaSQuad':
      return readMeta(reader, kind === 'MetaSQuad');
    case 'TriBezier': {
      const order = readOrder(input);
      reader.readVertices((order * (order + 1)) / 2);
      return { type: 'triangle', order };
    }
    case 'Volume':
      return readVolume(reader);
    default:
      // Particles, strips and fans are bare lists.
      reader.readVertices(input.int32('a vertex count'));
      return undefined;
  }
}

function readTransform(input: ClassicInput): Transform {
  return readFloats(input, 9, 'an entry of a matrix');
}

function readQuadric(reader: PrimitiveReader, type: QuadricShape['type']): QuadricShape {
  const { input } = reader;
  reader.readVertices(1);
  const taper = type === 'tube' ? input.float('a taper') : 1;
  const hasCaps = type === 'tube' && input.choice(['open', 'closed'], 1, 'the closure of a tube') === 1;
  return { type, taper, hasCaps, transform: readTransform(input) };
}

function readMeta(reader: PrimitiveReader, isSuperQuadric: boolean): MetaShape {
  const { input } = reader;
  reader.readVertices(1);
  const exponents = isSuperQuadric ? (readFloats(input, 2, 'an exponent') as [number, number]) : undefined;
  const kernel = readKernel(input);
  return { type: 'meta', exponents, kernel, weight: input.float('a weight'), transform: readTransform(input) };
}

function readKernel(input: ClassicInput): string {
  const what = 'the kernel of a metaball';
  if (!(input instanceof BinaryInput)) return (input as TextInput).word(what);
  const letter = String.fromCharCode(input.byte(what));
  const kernel = KERNELS.find((name) => name[0] === letter);
  if (kernel) return kernel;
  throw input.error(`Expected the first letter of ${what} but found byte ${letter.charCodeAt(0)}`);
}

function readFeature(input: ClassicInput): PasteFeature {
  input.label('Feature');
  const primitive = input.int32('the number of a pasted surface');
  const height = input.float('the height of a pasted surface');
  const isUpward = input.int32('the side of a pasted surface') !== 0;
  const what = 'the map of a pasted domain';
  const form = input.isText ? input.choice(['Linear', 'Bilinear'], 4, what) + 1 : input.int32(what);
  if (form !== 1 && form !== 2) throw input.error(`Expected ${what}, 1 or 2, but found ${form}`);
  if (form === 2) return { primitive, height, isUpward, domainMap: readFloats(input, 16, what) };
  const shift = readFloats(input, 2, what);
  input.label('UT_Matrix2');
  return { primitive, height, isUpward, domainMap: [...shift, ...readFloats(input, 4, what)] };
}

function readVolume(reader: PrimitiveReader): VolumeShape {
  const { input } = reader;
  reader.readVertices(1);
  const transform = readTransform(input);
  const version = input.int32('the version of a volume');
  if (version !== VOLUME_VERSION) {
    throw input.error(`Found a volume of version ${version}; only version ${VOLUME_VERSION} is documented`);
  }
  const resolution = [0, 1, 2].map(() => readCount(input, 'the resolution of a volume', 4)) as Vec3;
  const border = { type: BORDER_TYPES[input.choice(BORDER_TYPES, 4, 'a border type')], value: input.float('a border') };
  const tolerance = input.float('a compression tolerance');
  const mode = DISPLAY_MODES[input.choice(DISPLAY_MODES, 4, 'the display mode of a volume')];
  const display = { mode, iso: input.float('an iso value'), density: input.float('a display density') };
  const count = checkCount(input, resolution[0] * resolution[1] * resolution[2], 'a voxel count', 4);
  const voxels = new Float32Array(count);
  input.values(voxels, 0, count, 'a voxel');
  return { type: 'volume', transform, resolution, voxels, border, tolerance, display, taper: [1, 1] };
}
