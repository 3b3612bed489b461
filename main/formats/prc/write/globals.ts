/** The globals section (8.3.5): colours, pictures, materials and styles. */
import { encode as encodePng } from 'fast-png';
import type { Image, Material, Rgb, Scene, Texture } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';
import { EntityWriter } from './entity-writer';

const FUNCTIONS = { modulate: 1, replace: 2, blend: 3, decal: 4 };
const WRAPS = { repeat: 1, clamp: 4, mirror: 5 };
const STORED_COORDINATES = 1;
const [DIFFUSE_MAP, SPHERICAL_REFLECTION] = [0x01, 0x08];
const ALL_CHANNELS = 0x0f;
const TRANSLATED_AND_SKEWED = 0x21;
const UNLIT = 0x08;
const [CHORD_RATIO, CHORD_DEGREES] = [2000, 40];
const PIXELS_PER_MILLIMETRE = 96 / 25.4;
const BLACK: Rgb = [0, 0, 0];

/** Numbers things in the order in which they are first asked for. */
export class Numbering<Key> {
  readonly keys: Key[] = [];
  private readonly numbers = new Map<Key, number>();

  of(key: Key): number {
    return cached(this.numbers, key, () => this.keys.push(key) - 1);
  }
}

function writeTextureDefinition(writer: EntityWriter, texture: Texture, picture: number): void {
  writer.index(picture).character(2).integer(STORED_COORDINATES);
  writer.unsigned(texture.isReflection ? SPHERICAL_REFLECTION : DIFFUSE_MAP);
  writer.unsigned(1).double(1).unsigned(1).character(ALL_CHANNELS).integer(FUNCTIONS[texture.combine]);
  if (texture.combine === 'blend') writer.doubles([...(texture.blendColor ?? BLACK), 1]);
  // No blending of colour or alpha, and no alpha test.
  writer.integer(0).integer(0).character(0);
  writer
    .integer(WRAPS[texture.wrapU])
    .integer(WRAPS[texture.wrapV])
    .boolean(texture.transform !== undefined);
  if (!texture.transform) return;
  const [a, b, c, d, e, f] = texture.transform;
  writer.unsigned(TYPE.textureTransformation).boolean(false).boolean(false).boolean(true);
  writer.character(TRANSLATED_AND_SKEWED).doubles([e, f, a, b, c, d]);
}

function materialColors({ color, emissive = BLACK, specular = BLACK }: Material): Rgb[] {
  return [color.map((value) => value / 4) as Rgb, color, emissive, specular];
}

function writeStyle(writer: EntityWriter, material: Material, entry: number, pattern: number): void {
  writer
    .double((material.lineWidth ?? 1) / PIXELS_PER_MILLIMETRE)
    .boolean(false)
    .index(pattern);
  writer
    .boolean(true)
    .index(entry)
    .boolean(material.opacity < 1);
  if (material.opacity < 1) writer.character(Math.round(255 * Math.max(material.opacity, 0)));
  writer.boolean(material.unlit === true);
  if (material.unlit) writer.character(UNLIT);
  writer.boolean(false).boolean(false);
}

function pictureFile({ encoding, bytes, width, height }: Image): Uint8Array {
  return encoding === 'rgba' ? encodePng({ width, height, data: bytes, channels: 4 }) : bytes;
}

/** Style i stands for `materials[i]`. Gives the section, and the files that its pictures refer to. */
export function writeGlobals(scene: Scene, materials: Material[], nextId: () => number): [Uint8Array, Uint8Array[]] {
  const writer = new EntityWriter();
  const begin = (type: number, name: string | null = null): EntityWriter =>
    writer.begin(type, { name, uniqueId: nextId() });
  const textured = new Numbering<Material>();
  const dashed = new Numbering<Material>();
  const images = new Numbering<Image>();
  const colors = new Numbering<string>();
  // A textured style refers to a texture application, and those follow the plain materials.
  const entries = materials.map((material, at) => (material.texture ? materials.length + textured.of(material) : at));
  const patterns = materials.map((material) => (material.linePattern?.length ? dashed.of(material) : NONE));
  const pictures = textured.keys.map(({ texture }) => images.of(scene.images[texture!.image]));
  const colorsOfMaterial = materials.map((material) => materialColors(material).map((rgb) => colors.of(rgb.join())));

  writer.emptyLists(1).begin(TYPE.globals).emptyLists(1).double(CHORD_RATIO).double(CHORD_DEGREES);
  writer.string(null).emptyLists(1);
  writer.list(colors.keys, (rgb) => writer.doubles(rgb.split(',').map(Number)));
  writer.list(images.keys, ({ name, encoding, width, height }, file) => {
    writer.begin(TYPE.picture, { name }).unsigned(encoding === 'jpeg' ? 1 : 0);
    writer.index(file).unsigned(width).unsigned(height);
  });
  writer.list(textured.keys, ({ texture }, at) =>
    writeTextureDefinition(begin(TYPE.textureDefinition), texture!, pictures[at]),
  );
  writer.unsigned(materials.length + textured.keys.length);
  materials.forEach(({ name, shininess = 0.1, opacity }, at) => {
    begin(TYPE.material, name || null);
    // A colour index counts doubles.
    for (const color of colorsOfMaterial[at]) writer.index(3 * color);
    writer.doubles([shininess, opacity, opacity, opacity, opacity]);
  });
  materials.forEach(({ texture }, at) => {
    if (texture)
      begin(TYPE.textureApplication)
        .index(at)
        .index(entries[at] - materials.length)
        .index(NONE)
        .index(0);
  });
  writer.list(dashed.keys, ({ linePattern = [] }) => {
    const lengths = linePattern.map((length) => length / PIXELS_PER_MILLIMETRE);
    begin(TYPE.linePattern).unsigned(lengths.length).doubles(lengths).double(0).boolean(false);
  });
  writer.list(materials, (material, at) => writeStyle(begin(TYPE.style), material, entries[at], patterns[at]));
  writer.emptyLists(2).noUserData();
  return [writer.finish(), images.keys.map(pictureFile)];
}
