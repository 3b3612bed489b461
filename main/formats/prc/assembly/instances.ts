/** Puts meshes into the scene, painted for each item that places them. */
import { ReadError } from '../../../../shared/document/problem';
import { CORNERS, pieceCount, type Instance, type Mesh } from '../../../../shared/document/scene';
import { cached } from '../../../../shared/lazy';
import { groupDigits } from '../../../../shared/numbers';
import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';
import type { StoredMesh } from '../tessellation/stored-mesh';
import { heldStyle, inherit, isSameAppearance, type Appearance, type HeldStyle } from './appearance';
import type { Assembly } from './assembly';
import { MaterialTable, type TextureSource } from './materials';
import type { FaceOverrides } from './overrides';
import type { PlacedItem } from './placed';

/** A mesh of the scene, and the first item that placed it. Variants of one mesh differ in paint only. */
export interface MeshOrigin {
  stored: StoredMesh;
  item: PlacedItem;
  instance: number;
  role: Instance['role'];
}

/** Placements times faces with a style of their own has no other bound. A step paints one triangle. */
const MOST_PAINTED = 100_000_000;
const SLOT_COST = 10;

interface Variant {
  mesh: Mesh;
  slots: { style: HeldStyle | undefined; behaviour: number }[];
  /** Its index in the scene, once it is there. */
  index: number;
  /** The latest placement's, which the next one is likely to share. */
  appearance: Appearance | undefined;
  materials: number[];
}

function roleOf({ entity }: PlacedItem): Instance['role'] {
  return entity.type === TYPE.planeItem ? 'construction' : 'model';
}

/** Gives every overridden face a slot of its own. */
function withFaceOverrides({ mesh, slots: inherited }: Variant, overrides: FaceOverrides[]): Variant {
  const slots = [...inherited];
  const slotsByStyle = new Map<string, number>();
  const slotsByFace = new Map<number, number>();
  for (const faces of overrides) {
    for (const [face, { structure, entity }] of faces) {
      const { behaviour } = entity.graphics;
      const style = heldStyle(structure, entity.graphics.style);
      if (!style || slotsByFace.has(face)) continue;
      const slot = cached(slotsByStyle, `${style.key} ${behaviour}`, () => slots.push({ style, behaviour }) - 1);
      slotsByFace.set(face, slot);
    }
  }
  const pieceSlots = new Uint32Array(pieceCount(mesh));
  for (let piece = 0; piece < pieceSlots.length; piece++) {
    pieceSlots[piece] = slotsByFace.get(mesh.elements?.[piece] ?? piece) ?? mesh.slots?.[piece] ?? 0;
  }
  return { mesh: { ...mesh, slots: pieceSlots }, slots, index: NONE, appearance: undefined, materials: [] };
}

export class InstanceBuilder {
  /** For each mesh of the scene. */
  readonly origins: MeshOrigin[] = [];
  /** For each instance of the scene. */
  readonly items: PlacedItem[] = [];
  private readonly materials: MaterialTable;
  private readonly variants = new Map<StoredMesh, Variant>();
  private readonly overridden = new Map<StoredMesh, Map<string, Variant>>();
  private readonly overrideNumbers = new Map<FaceOverrides, number>();
  private readonly filled = new Map<Variant, Map<string, Variant>>();
  private paintLeft = MOST_PAINTED;

  constructor(
    private readonly assembly: Assembly,
    textureOf: TextureSource,
  ) {
    this.materials = new MaterialTable(assembly.scene, textureOf);
  }

  place(item: PlacedItem, stored: StoredMesh, role: Instance['role'] = roleOf(item)): void {
    if (pieceCount(stored.mesh) === 0) return;
    const { scene } = this.assembly;
    const variant = this.variantOf(item, stored);
    const materials = this.materialsOf(variant, item.appearance);
    const drawn = stored.faceHasColors ? this.fillColors(variant, stored.faceHasColors, materials) : variant;
    if (drawn.index === NONE) {
      drawn.mesh.name = item.entity.name || item.parent?.parent?.name || item.name;
      drawn.index = scene.meshes.push(drawn.mesh) - 1;
      this.origins.push({ stored, item, instance: scene.instances.length, role });
    }
    item.instances.push(scene.instances.length);
    this.items.push(item);
    scene.instances.push({
      mesh: drawn.index,
      node: item.id,
      matrix: item.matrix,
      materials,
      visible: item.isVisible,
      role,
      layer: this.assembly.layerIndex(item.appearance.layer),
    });
  }

  private variantOf({ structure, faceOverrides }: PlacedItem, stored: StoredMesh): Variant {
    const plain = cached(this.variants, stored, () => ({
      mesh: stored.mesh,
      slots: stored.slotGraphics.map(({ style, behaviour }) => ({ style: heldStyle(structure, style), behaviour })),
      index: NONE,
      appearance: undefined,
      materials: [],
    }));
    if (!faceOverrides || stored.mesh.kind !== 'triangles') return plain;
    const key = faceOverrides.map((faces) => cached(this.overrideNumbers, faces, () => this.overrideNumbers.size));
    const known = cached(this.overridden, stored, () => new Map<string, Variant>());
    return cached(known, key.join(), () => {
      this.spend(faceOverrides.reduce((sum, faces) => sum + faces.size, pieceCount(stored.mesh)));
      return withFaceOverrides(plain, faceOverrides);
    });
  }

  private materialsOf(variant: Variant, appearance: Appearance): number[] {
    if (variant.appearance && isSameAppearance(variant.appearance, appearance)) return variant.materials;
    this.spend(SLOT_COST * variant.slots.length);
    variant.appearance = appearance;
    return (variant.materials = variant.slots.map(({ style, behaviour }) =>
      this.materials.indexOf(inherit(appearance, style, NONE, behaviour, true), variant.mesh.kind),
    ));
  }

  private spend(count: number): void {
    if ((this.paintLeft -= count) >= 0) return;
    throw new ReadError(
      `Painting each placement takes more than the limit of ${groupDigits(MOST_PAINTED)} steps`,
      'assembly',
    );
  }

  /** Vertex colours replace the material's on the whole mesh, so faces without any get their material's. */
  private fillColors(variant: Variant, faceHasColors: Uint8Array, materials: number[]): Variant {
    const known = cached(this.filled, variant, () => new Map<string, Variant>());
    return cached(known, materials.join(), () => {
      const { mesh } = variant;
      this.spend(mesh.positions.length + pieceCount(mesh));
      const { indices, elements, slots } = mesh;
      const colors = mesh.colors?.slice();
      if (!colors || !indices || !elements) return variant;
      const paints = materials.map((index) =>
        [...this.assembly.scene.materials[index].color, 1].map((c) => Math.round(255 * c)),
      );
      indices.forEach((vertex, corner) => {
        const piece = Math.floor(corner / CORNERS.triangles);
        if (!faceHasColors[elements[piece]]) colors.set(paints[slots?.[piece] ?? 0], 4 * vertex);
      });
      return { ...variant, mesh: { ...mesh, colors }, index: NONE };
    });
  }
}
