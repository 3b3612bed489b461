/** From resolved styles (8.5.3, 8.5.4, 8.5.9) to the materials of the scene. */
import type { Material, MeshKind, Rgb, Scene, Texture } from '../../../../shared/document/scene';
import { RENDERING_UNLIT, type MaterialDefinition, type TextureApplication } from '../entities/graphics';
import type { Structure } from '../file';
import { TYPE } from '../stream/entity-types';
import type { Appearance, HeldStyle } from './appearance';

export type TextureSource = (structure: Structure, application: TextureApplication) => Texture | undefined;

const NEUTRAL_SURFACE: Rgb = [0.72, 0.72, 0.72];
const NEUTRAL_LINE: Rgb = [0.45, 0.45, 0.45];
const PIXELS_PER_MM = 96 / 25.4;
const WIDEST_LINE_PIXELS = 8;
/** The lengths of a pattern are only proportions, or depend on the zoom; one period is drawn this long. */
const DASH_PERIOD_PIXELS = 8;

function unitRange(value: number): number {
  return value > 0 ? Math.min(value, 1) : 0;
}

/** Some writers store components above 1. */
export function colorAt(structure: Structure, index: number): Rgb | undefined {
  const color = structure.globals.colors[index];
  return color && [unitRange(color[0]), unitRange(color[1]), unitRange(color[2])];
}

function materialOf({ structure, style }: HeldStyle): { base?: MaterialDefinition; application?: TextureApplication } {
  const { materials } = structure.globals;
  const material = style.isMaterial ? materials[style.colorOrMaterial] : undefined;
  if (material?.type !== TYPE.textureApplication) return { base: material };
  const base = materials[material.material];
  return { base: base?.type === TYPE.material ? base : undefined, application: material };
}

/** The plain or diffuse colour of a style. */
export function colorOf(held: HeldStyle | undefined): Rgb | undefined {
  if (!held) return undefined;
  const index = held.style.isMaterial ? materialOf(held).base?.diffuse : held.style.colorOrMaterial;
  return index === undefined ? undefined : colorAt(held.structure, index);
}

/** Writers state opacity twice, so the two are not multiplied, and they leave alpha at 0 on opaque things. */
export function opacityOf(held: HeldStyle | undefined): number {
  if (held?.style.opacity !== undefined) return held.style.opacity / 255;
  const alpha = held && materialOf(held).base?.diffuseAlpha;
  return alpha !== undefined && alpha > 0 && alpha < 1 ? alpha : 1;
}

/** In pixels. Some writers give every style a width of exactly 1, and mean the thinnest line, not a millimetre. */
export function lineWidthOf(held: HeldStyle | undefined): number | undefined {
  const width = held?.style.lineWidth ?? 0;
  const pixels = width === 1 ? 1 : width * PIXELS_PER_MM;
  return pixels > 1 ? Math.min(pixels, WIDEST_LINE_PIXELS) : undefined;
}

/** In pixels; undefined for a solid line. */
export function linePatternAt(structure: Structure, index: number): number[] | undefined {
  const lengths = Array.from(structure.globals.linePatterns[index]?.lengths.subarray(0, 16) ?? [], Math.abs);
  const period = lengths.reduce((sum, length) => sum + length, 0);
  if (!(period < Infinity) || !lengths.some((length, at) => at % 2 === 1 && length > 0)) return undefined;
  return lengths.map((length) => Math.max((length / period) * DASH_PERIOD_PIXELS * lengths.length, 1));
}

export function linePatternOf(held: HeldStyle | undefined): number[] | undefined {
  return held && !held.style.isPicturePattern ? linePatternAt(held.structure, held.style.pattern) : undefined;
}

/** Adds each distinct material to the scene once. */
export class MaterialTable {
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly scene: Scene,
    private readonly textureOf: TextureSource,
  ) {}

  indexOf(appearance: Appearance, kind: MeshKind): number {
    const { color, transparency, lineWidth, linePattern } = appearance;
    const isSurface = kind === 'triangles';
    const key = `${color?.key} ${transparency?.key}${isSurface ? '' : ` ${lineWidth?.key} ${linePattern?.key}`}`;
    let index = this.indices.get(key);
    if (index === undefined) {
      const material = isSurface ? this.surfaceMaterial(appearance) : lineMaterial(appearance);
      this.indices.set(key, (index = this.scene.materials.push(material) - 1));
    }
    return index;
  }

  private surfaceMaterial({ color: held, transparency }: Appearance): Material {
    const opacity = opacityOf(transparency);
    if (!held) return { name: 'default', color: NEUTRAL_SURFACE, opacity };
    const { structure, style } = held;
    const { base, application } = materialOf(held);
    return {
      name: base?.name || style.name || `style ${held.key}`,
      color: colorOf(held) ?? NEUTRAL_SURFACE,
      opacity,
      specular: base && colorAt(structure, base.specular),
      emissive: base && colorAt(structure, base.emissive),
      // A few writers store OpenGL's exponent instead of its fraction.
      shininess: base && unitRange(base.shininess > 1 ? base.shininess / 128 : base.shininess),
      unlit: (style.rendering & RENDERING_UNLIT) !== 0,
      texture: application && this.textureOf(structure, application),
    };
  }
}

/** Lines are not lit, so a material's own glow adds to its colour. */
function lineMaterial({ color: held, transparency, lineWidth, linePattern }: Appearance): Material {
  const base = held && materialOf(held).base;
  const glow = (base && colorAt(held.structure, base.emissive)) ?? [0, 0, 0];
  const [red, green, blue] = colorOf(held) ?? NEUTRAL_LINE;
  return {
    name: held ? held.style.name || `line style ${held.key}` : 'default line',
    color: [unitRange(red + glow[0]), unitRange(green + glow[1]), unitRange(blue + glow[2])],
    opacity: opacityOf(transparency),
    lineWidth: lineWidthOf(lineWidth),
    linePattern: linePatternOf(linePattern),
  };
}
