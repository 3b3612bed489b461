import {
  Primitive,
  type Accessor,
  type Document as Gltf,
  type GLTF,
  type Mesh as GltfMesh,
} from '@gltf-transform/core';
import { boundsOf, centerOf } from '../../../shared/bounds';
import { CORNERS, type MeshKind, type Scene, type Texture, type Vec3 } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { IDENTITY, transformPoints, translation } from '../../../shared/matrix';
import { length, scale } from '../../../shared/vector';
import { isTooFarFor32Bits } from '../precision';
import { piecesBySlot, placedNormals, transformedUvs, type PreparedMesh } from '../prepared-mesh';
import type { BinaryLayout } from './binary-layout';
import { GltfMaterials, textureOf, toLinear, type Usage } from './materials';

const MODES: Record<MeshKind, GLTF.MeshPrimitiveMode> = {
  triangles: Primitive.Mode.TRIANGLES,
  lines: Primitive.Mode.LINES,
  points: Primitive.Mode.POINTS,
};
const LINEAR_WORDS = Uint16Array.from({ length: 256 }, (_, byte) => Math.round(toLinear(byte / 255) * 0xffff));

/** A mesh's accessors, which its variants in other materials share. */
interface Geometry {
  /** What has been subtracted from the positions. */
  origin: Vec3;
  attributes: Record<string, Accessor>;
  slots: Map<number, Accessor>;
  uvs: Map<string, Accessor>;
  usage: Usage;
  variants: Map<string, GltfMesh>;
}

/** A mesh far from its origin is centred, to keep its digits. */
function originOf({ positions }: PreparedMesh): Vec3 {
  const bounds = positions instanceof Float64Array ? boundsOf(positions) : null;
  return bounds && isTooFarFor32Bits(bounds) ? centerOf(bounds) : [0, 0, 0];
}

function singlePositions({ positions }: PreparedMesh, origin: Vec3): Float32Array {
  if (positions instanceof Float32Array) return positions;
  return new Float32Array(length(origin) > 0 ? transformPoints(translation(scale(origin, -1)), positions) : positions);
}

function indicesBySlot(mesh: PreparedMesh): [number, Uint32Array][] {
  if (!mesh.slots) return [[0, mesh.indices]];
  const corners = CORNERS[mesh.kind];
  return [...piecesBySlot(mesh)].map(([slot, pieces]) => [
    slot,
    new Uint32Array(pieces.length * corners).map(
      (_, i) => mesh.indices[pieces[Math.floor(i / corners)] * corners + (i % corners)],
    ),
  ]);
}

export class GltfMeshes {
  private readonly geometries = new Map<PreparedMesh, Geometry>();
  private readonly materials: GltfMaterials;

  constructor(
    private readonly gltf: Gltf,
    private readonly layout: BinaryLayout,
    private readonly scene: Scene,
  ) {
    this.materials = new GltfMaterials(gltf, scene);
  }

  /** The glTF mesh for a mesh in these materials, and where its origin lies in the mesh's coordinates. */
  get(mesh: PreparedMesh, materials: number[]): { mesh: GltfMesh; origin: Vec3 } {
    const geometry = cached(this.geometries, mesh, () => this.makeGeometry(mesh));
    const variant = cached(geometry.variants, materials.join(), () => this.makeVariant(mesh, geometry, materials));
    return { mesh: variant, origin: geometry.origin };
  }

  private makeGeometry(mesh: PreparedMesh): Geometry {
    const { normals, colors } = mesh;
    const origin = originOf(mesh);
    const attributes: Geometry['attributes'] = {
      POSITION: this.layout.accessor('VEC3', singlePositions(mesh, origin)),
    };
    if (normals) attributes.NORMAL = this.layout.accessor('VEC3', placedNormals(normals, IDENTITY));
    if (colors) {
      const words = new Uint16Array(colors.length);
      for (let i = 0; i < words.length; i++) words[i] = i % 4 === 3 ? colors[i] * 257 : LINEAR_WORDS[colors[i]];
      attributes.COLOR_0 = this.layout.accessor('VEC4', words).setNormalized(true);
    }
    // The largest value of an index type is reserved for restarting strips.
    const isSmall = mesh.positions.length / 3 < 0xffff;
    const slots = new Map(
      indicesBySlot(mesh).map(([slot, indices]) => [
        slot,
        this.layout.accessor('SCALAR', isSmall ? new Uint16Array(indices) : indices),
      ]),
    );
    const hasAlpha = colors?.some((value, i) => i % 4 === 3 && value < 255) ?? false;
    const usage = { hasUvs: mesh.uvs !== undefined, hasColors: colors !== undefined, hasAlpha };
    return { origin, attributes, slots, uvs: new Map(), usage, variants: new Map() };
  }

  private makeVariant(mesh: PreparedMesh, geometry: Geometry, materials: number[]): GltfMesh {
    const variant = this.gltf.createMesh(mesh.name);
    for (const [slot, indices] of geometry.slots) {
      const primitive = this.gltf.createPrimitive().setMode(MODES[mesh.kind]).setIndices(indices);
      for (const [semantic, accessor] of Object.entries(geometry.attributes))
        primitive.setAttribute(semantic, accessor);
      const transform = textureOf(this.scene.materials[materials[slot]], true)?.transform;
      if (mesh.uvs)
        primitive.setAttribute(
          'TEXCOORD_0',
          cached(geometry.uvs, String(transform), () => this.uvAccessor(mesh.uvs!, transform)),
        );
      variant.addPrimitive(primitive.setMaterial(this.materials.get(materials[slot], geometry.usage)));
    }
    return variant;
  }

  /** In glTF, v = 0 is the top of the picture. */
  private uvAccessor(uvs: Float32Array, transform: Texture['transform']): Accessor {
    return this.layout.accessor(
      'VEC2',
      transformedUvs(uvs, transform).map((value, i) => (i % 2 ? 1 - value : value)),
    );
  }
}
