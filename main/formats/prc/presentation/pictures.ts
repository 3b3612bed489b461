/** Pictures and textures (8.5.5 to 8.5.8).  */
import { ReadError } from '../../../../shared/document/problem';
import type { Scene, Texture, Wrap } from '../../../../shared/document/scene';
import { fromAxes, multiply } from '../../../../shared/matrix';
import type { Picture, TextureApplication } from '../entities/graphics';
import type { TextureDefinition, TextureTransformation } from '../entities/texture';
import type { PrcFile, Structure } from '../file';
import { locate, type ProblemList } from '../problem-list';
import { TYPE } from '../stream/entity-types';
import { decodePicture, PictureBudget } from './picture-data';

const FUNCTIONS: Texture['combine'][] = ['modulate', 'modulate', 'replace', 'blend', 'decal'];
const WRAPS: Wrap[] = ['repeat', 'repeat', 'clamp', 'clamp', 'clamp', 'mirror'];
const DIFFUSE = 0x01;
const REFLECTIONS = 0x08 | 0x10;
const LONGEST_CHAIN = 16;

/** Most writers give no role at all, and mean a diffuse map. */
function isDiffuse({ roles }: TextureDefinition): boolean {
  return roles === 0 || (roles & DIFFUSE) !== 0;
}

function uvTransform({ invertS, invertT, matrix }: TextureTransformation): Texture['transform'] {
  const inversion = fromAxes([invertS ? -1 : 1, 0, 0], [0, invertT ? -1 : 1, 0], [0, 0, 1], [+invertS, +invertT, 0]);
  const m = multiply(matrix, inversion);
  return [m[0], m[1], m[4], m[5], m[12], m[13]];
}

function definitionsOf({ globals }: Structure, first: TextureApplication): TextureDefinition[] {
  const chain = new Set([first]);
  for (const application of chain) {
    const next = globals.materials[application.next];
    if (next?.type === TYPE.textureApplication && chain.size < LONGEST_CHAIN) chain.add(next);
  }
  return [...chain].flatMap(({ definition }) => globals.textures[definition] ?? []);
}

export class Pictures {
  private readonly images = new Map<Picture, number>();
  private readonly budget = new PictureBudget();

  /** Adds every picture to the scene, since even one that nothing uses can be previewed. */
  constructor(
    private readonly file: PrcFile,
    private readonly scene: Scene,
    private readonly problems: ProblemList,
  ) {
    for (const structure of file.structures) {
      structure.globals.pictures.forEach((picture, index) => this.addImage(structure, picture, index));
    }
  }

  /** The index into `Scene.images`; undefined, with a problem, if the picture is unusable. */
  imageOf(structure: Structure, pictureIndex: number): number | undefined {
    return this.images.get(structure.globals.pictures[pictureIndex]);
  }

  /** Of a chain of textures, the one that gives the colour. */
  textureOf(structure: Structure, application: TextureApplication): Texture | undefined {
    const definitions = definitionsOf(structure, application);
    const definition = definitions.find(isDiffuse) ?? definitions.find(({ roles }) => roles & REFLECTIONS);
    for (const other of definitions) {
      if (other !== definition)
        this.warn(structure, other, 'A texture is not drawn: only one colour or reflection map of a material is');
    }
    if (!definition) return undefined;
    if (!structure.globals.pictures[definition.picture])
      this.warn(structure, definition, 'A texture names no picture that exists');
    const image = this.imageOf(structure, definition.picture);
    if (image === undefined) return undefined;
    const { blendColor, transformation } = definition;
    return {
      image,
      wrapU: WRAPS[definition.wrapS] ?? 'repeat',
      wrapV: WRAPS[definition.wrapT] ?? 'repeat',
      transform: transformation && uvTransform(transformation),
      combine: FUNCTIONS[definition.function] ?? 'modulate',
      blendColor: blendColor && [blendColor[0], blendColor[1], blendColor[2]],
      isReflection: !isDiffuse(definition),
    };
  }

  private addImage(structure: Structure, picture: Picture, index: number): void {
    try {
      const bytes = this.file.embeddedFile(structure, picture.file);
      if (!bytes) throw new ReadError('the file that holds it is missing');
      const pixels = decodePicture(picture, bytes, this.budget);
      this.images.set(picture, this.scene.images.push({ name: picture.name || `picture ${index}`, ...pixels }) - 1);
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      this.warn(structure, picture, `Picture ${index} is not shown: ${error.message}`);
    }
  }

  private warn({ frame }: Structure, { bit }: { bit: number }, message: string): void {
    this.problems.add({ severity: 'warning', message, ...locate(frame.sections.globals, bit) });
  }
}
