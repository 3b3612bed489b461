/** Leads from an entity of the File tree to where the model uses it. */
import type { Footprint, Property } from '../../../../shared/document/outline';
import { cached } from '../../../../shared/lazy';
import { countOf } from '../../../../shared/numbers';
import { heldStyle } from '../assembly/appearance';
import type { Assembly } from '../assembly/assembly';
import { colorAt, colorOf } from '../assembly/materials';
import type { Placed } from '../assembly/placed';
import { forEachTreeEntity, type Structure, type TreeEntity } from '../file';
import { storedBodyOf } from '../geometry/item-bodies';
import type { Pictures } from '../presentation/pictures';
import { TYPE } from '../stream/entity-types';
import type { TracedGroup } from './tracing-reader';

const MOST_LINKS = 100;
/** A type number of two bytes, after which a record's `bit` points. */
const TYPE_NUMBER_BITS = [10, 19];
const PLACED_TYPES = new Set<number | undefined>([TYPE.productOccurrence, TYPE.partDefinition]);
const MESH_TYPES = new Set<number | undefined>([TYPE.tess3d, TYPE.tess3dCompressed, TYPE.tess3dWire]);
const BODY_KIND = /^TOPO_(BrepData|SingleWireBody)/;

function instancesUnder(node: Placed): number[] {
  return [...(node.kind === 'item' ? node.instances : []), ...node.children.flatMap(instancesUnder)];
}

/** `index` is the entity's position in its list. No entity of the globals is placed. */
export class ModelUses {
  private readonly records = new Map<Structure, Map<number, TreeEntity>>();

  constructor(
    private readonly assembly: Assembly,
    private readonly pictures: Pictures,
  ) {}

  properties(structure: Structure, group: TracedGroup, index: number, isGlobal: boolean): Property[] {
    if (group.kind === 'RgbColor') return [{ name: 'Colour', value: '', color: colorAt(structure, index) }];
    if (group.type === TYPE.style) {
      const color = colorOf(heldStyle(structure, index));
      return color ? [{ name: 'Colour', value: '', color }] : [];
    }
    if (group.type === TYPE.picture || group.type === TYPE.textureDefinition) {
      const picture = group.type === TYPE.picture ? index : structure.globals.textures[index]?.picture;
      const image = this.pictures.imageOf(structure, picture);
      return image === undefined ? [] : [{ name: 'Picture', value: '', image }];
    }
    const placements = isGlobal ? [] : this.placements(structure, group, index);
    const links = placements.slice(0, MOST_LINKS).map(({ name, id }) => ({ name: 'Placed as', value: name, link: id }));
    return links.length <= 1 ? links : [{ name: 'Placed', value: countOf(placements.length, 'time'), children: links }];
  }

  footprint(structure: Structure, group: TracedGroup, index: number): Footprint {
    const instances = this.placements(structure, group, index).flatMap(instancesUnder);
    return { instances: instances.map((instance) => ({ instance })) };
  }

  placements(structure: Structure, { type = 0, kind = '', start, end }: TracedGroup, index: number): readonly Placed[] {
    if (BODY_KIND.test(kind)) {
      return this.assembly.nodes.filter((node) => {
        const body = node.kind === 'item' && node.structure === structure ? storedBodyOf(node) : undefined;
        return body !== undefined && start <= body.bit && body.bit < end;
      });
    }
    if (MESH_TYPES.has(type)) {
      const { nodes } = this.assembly;
      return nodes.filter(
        (node) => node.kind === 'item' && node.structure === structure && node.entity.tessellation === index,
      );
    }
    if (!PLACED_TYPES.has(type) && !(type >= TYPE.brepModel && type <= TYPE.coordinateSystem)) return [];
    const records = cached(this.records, structure, () => {
      const byBit = new Map<number, TreeEntity>();
      forEachTreeEntity(structure.tree, (entity) => byBit.set(entity.bit, entity));
      return byBit;
    });
    const record = records.get(start + TYPE_NUMBER_BITS[type < 256 ? 0 : 1]);
    return record ? this.assembly.placementsOf(record) : [];
  }
}
