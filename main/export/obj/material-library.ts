import type { Material, Rgb } from '../../../shared/document/scene';
import type { ExportJob, Sink } from '../../../shared/export';
import { cached } from '../../../shared/lazy';
import { formatMeasure } from '../../../shared/numbers';
import { imageFile } from '../images';
import { uniqueNames } from '../text-lines';

/** One token: white space would split it, # would start a comment and \ would join the next line. */
export function objName(name: string, fallback: string): string {
  return name.trim().replace(/[\s\p{Cc}#\\]+/gu, '_') || fallback;
}

const rgb = (color: Rgb): string => color.map((value) => formatMeasure(value)).join(' ');

/** The .mtl file and its pictures. A material is written when it is first used. */
export class MaterialLibrary {
  readonly fileName: string;
  private readonly sink: Sink;
  private readonly names = new Map<Material, string>();
  private readonly pictures = new Map<number, string>();
  private readonly unique = uniqueNames();

  constructor(private readonly job: ExportJob) {
    ({ name: this.fileName, sink: this.sink } = job.openSideFile('.mtl'));
  }

  nameOf(material: Material): string {
    return cached(this.names, material, () => {
      const name = this.unique(objName(material.name, 'material'));
      this.sink.write(`newmtl ${name}\n${this.statements(material).join('\n')}\n\n`);
      return name;
    });
  }

  private statements({ color, opacity, specular, emissive, shininess, unlit, texture }: Material): string[] {
    const map = texture && !texture.isReflection ? texture : undefined;
    const clamp = map?.wrapU === 'clamp' && map.wrapV === 'clamp' ? '-clamp on ' : '';
    return [
      `Kd ${rgb(map && map.combine !== 'modulate' ? [1, 1, 1] : color)}`,
      `Ks ${rgb(specular ?? [0, 0, 0])}`,
      ...(emissive ? [`Ke ${rgb(emissive)}`] : []),
      `Ns ${formatMeasure(128 * (shininess ?? 0.25))}`,
      `d ${formatMeasure(opacity)}`,
      `illum ${unlit ? 0 : 2}`,
      ...(map ? [`map_Kd ${clamp}${this.pictureName(map.image)}`] : []),
    ];
  }

  private pictureName(image: number): string {
    return cached(this.pictures, image, () => {
      const { bytes, extension } = imageFile(this.job.document.scene.images[image]);
      const { name, sink } = this.job.openSideFile(`-${this.pictures.size + 1}.${extension}`);
      sink.write(bytes);
      // A leading dash would read as an option.
      return name.startsWith('-') ? `./${name}` : name;
    });
  }
}
