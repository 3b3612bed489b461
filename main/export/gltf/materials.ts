import {
  TextureInfo,
  type Document as Gltf,
  type GLTF,
  type Material as GltfMaterial,
  type Texture as GltfTexture,
} from '@gltf-transform/core';
import { KHRMaterialsUnlit } from '@gltf-transform/extensions';
import type { Material, Rgb, Scene, Texture, Wrap } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { imageFile } from '../images';

const WRAP_MODES: Record<Wrap, GLTF.TextureWrapMode> = {
  repeat: TextureInfo.WrapMode.REPEAT,
  clamp: TextureInfo.WrapMode.CLAMP_TO_EDGE,
  mirror: TextureInfo.WrapMode.MIRRORED_REPEAT,
};
const WHITE: Rgb = [1, 1, 1];

const clamped = (value: number): number => Math.min(1, Math.max(0, value || 0));

/** glTF's colour factors and vertex colours are linear. */
export function toLinear(srgb: number): number {
  return clamped(srgb <= 0.04045 ? srgb / 12.92 : ((srgb + 0.055) / 1.055) ** 2.4);
}

/** What of a mesh decides how a material is written for it. */
export interface Usage {
  hasUvs: boolean;
  hasColors: boolean;
  hasAlpha: boolean;
}

export function textureOf({ texture }: Material, hasUvs: boolean): Texture | undefined {
  return hasUvs && !texture?.isReflection ? texture : undefined;
}

export class GltfMaterials {
  private readonly materials = new Map<string, GltfMaterial>();
  private readonly textures = new Map<number, GltfTexture>();

  constructor(
    private readonly gltf: Gltf,
    private readonly scene: Scene,
  ) {}

  get(index: number, usage: Usage): GltfMaterial {
    const material = this.scene.materials[index];
    const texture = textureOf(material, usage.hasUvs);
    const key = [index, Boolean(texture), usage.hasColors, usage.hasAlpha].join();
    return cached(this.materials, key, () => this.make(material, texture, usage));
  }

  private make(
    { name, color, opacity, emissive, shininess = 0.3, unlit }: Material,
    texture: Texture | undefined,
    usage: Usage,
  ): GltfMaterial {
    // glTF multiplies where our vertex colours and most texture functions replace.
    const base = usage.hasColors || (texture && texture.combine !== 'modulate') ? WHITE : color;
    const material = this.gltf
      .createMaterial(name)
      .setBaseColorFactor([toLinear(base[0]), toLinear(base[1]), toLinear(base[2]), clamped(opacity)])
      .setMetallicFactor(0)
      .setRoughnessFactor(1 - 0.8 * Math.sqrt(clamped(shininess)))
      .setAlphaMode(opacity < 1 || usage.hasAlpha ? 'BLEND' : 'OPAQUE')
      .setDoubleSided(true);
    if (emissive) material.setEmissiveFactor(emissive.map(toLinear) as Rgb);
    if (unlit)
      material.setExtension(
        KHRMaterialsUnlit.EXTENSION_NAME,
        this.gltf.createExtension(KHRMaterialsUnlit).createUnlit(),
      );
    if (texture) {
      material.setBaseColorTexture(this.texture(texture.image));
      material.getBaseColorTextureInfo()!.setWrapS(WRAP_MODES[texture.wrapU]).setWrapT(WRAP_MODES[texture.wrapV]);
    }
    return material;
  }

  private texture(index: number): GltfTexture {
    return cached(this.textures, index, () => {
      const image = this.scene.images[index];
      const { bytes, mimeType } = imageFile(image);
      return this.gltf
        .createTexture(image.name)
        .setImage(bytes as Uint8Array<ArrayBuffer>)
        .setMimeType(mimeType);
    });
  }
}
