/** Turns placed meshes into polygons, open polygons and particles, with their normals and colours. */
import { lastAtOrBefore } from '../../../../shared/binary-search';
import { CORNERS, pieceCount, type Mesh, type Scene } from '../../../../shared/document/scene';
import type { Placement } from '../../../../shared/export';
import { Growable } from '../../../../shared/growable';
import { determinant, normalMatrix, transformPoints } from '../../../../shared/matrix';
import { cross, normalize, subtract, vectorAt } from '../../../../shared/vector';
import { DistinctTriples } from '../../common/distinct-triples';
import type { AttributeClass, Geometry, NumericAttribute } from '../model/geometry';
import { findChannel, offsetIn, SURFACE_COLOR } from '../scene/shading';
import { NO_SOURCE, type Draft } from './draft';

function linearOf(display: number): number {
  return display <= 0.04045 ? display / 12.92 : ((display + 0.055) / 1.055) ** 2.4;
}

const LINEAR_OF_BYTE = Float32Array.from({ length: 256 }, (_, byte) => linearOf(byte / 255));

/** The meshes' elements come last in a draft, so their vertices' values are kept from the first of them on. */
export class MeshElements {
  private readonly firstVertex: number;
  private readonly normals = new Growable(Float32Array);
  private readonly colors = new Growable(Float32Array);
  private readonly alphas = new Growable(Float32Array);
  private readonly uvs = new Growable(Float32Array);
  private readonly meshes: Mesh[];
  private readonly hasUvs: boolean;

  constructor(
    private readonly draft: Draft,
    private readonly scene: Scene,
    placements: Placement[],
  ) {
    this.firstVertex = draft.vertexPoints.length;
    this.meshes = placements.map(({ instance }) => scene.meshes[instance.mesh]);
    this.hasUvs = this.meshes.some(({ uvs }) => uvs);
  }

  add({ instance, matrix, elements }: Placement, source: number): void {
    const { draft } = this;
    const mesh = this.scene.meshes[instance.mesh];
    const size = CORNERS[mesh.kind];
    const positions = transformPoints(matrix, mesh.positions);
    const normals = mesh.normals && transformPoints(normalMatrix(matrix), mesh.normals);
    const pointOf = this.welder(positions, mesh.kind !== 'points');
    const tints = instance.materials
      .map((index) => this.scene.materials[index])
      .map(({ color, opacity }) => [...color.map(linearOf), opacity]);
    // Houdini's front faces wind clockwise, which a mirror has seen to already.
    const corners = size === 3 && determinant(matrix) >= 0 ? [0, 2, 1] : [0, 1, 2].slice(0, size);
    const before = draft.vertexPoints.length;
    for (let piece = 0; piece < pieceCount(mesh); piece++) {
      const element = mesh.elements?.[piece] ?? piece;
      if (elements && elements[lastAtOrBefore(elements.length, (i) => elements[i], element)] !== element) continue;
      const vertices = corners.map((corner) => mesh.indices?.[size * piece + corner] ?? size * piece + corner);
      const flat = size === 3 && !normals ? clockwiseNormal(positions, vertices) : [0, 0, 0];
      for (const vertex of vertices) {
        draft.addVertex(pointOf(vertex), NO_SOURCE);
        this.normals.append(normals ? normalize(vectorAt(normals, 3 * vertex)) : flat);
        this.addLook(mesh, vertex, tints[mesh.slots?.[piece] ?? 0] ?? tints[0]);
      }
      if (size > 1) draft.endPrimitive('Poly', size === 3, source);
    }
    if (size === 1 && draft.vertexPoints.length > before) draft.endPrimitive('Part', true, source);
  }

  /** Gives a mesh vertex its point, which those at the same position share, so that faces are connected. */
  private welder(positions: Float64Array, isWelded: boolean): (vertex: number) => number {
    const { draft } = this;
    const first = draft.sources.point.length;
    const points = new Int32Array(positions.length / 3).fill(-1);
    const distinct = isWelded ? new DistinctTriples(points.length) : undefined;
    return (vertex) => {
      if (points[vertex] >= 0) return points[vertex];
      const [x, y, z] = vectorAt(positions, 3 * vertex);
      const next = draft.sources.point.length;
      points[vertex] = distinct ? first + distinct.offsetOf(x, y, z) / 3 : next;
      return points[vertex] === next ? draft.addPoint(x, y, z, NO_SOURCE) : points[vertex];
    };
  }

  private addLook({ colors, uvs }: Mesh, vertex: number, tint: number[]): void {
    for (let k = 0; k < 3; k++) this.colors.push(colors ? LINEAR_OF_BYTE[colors[4 * vertex + k]] : tint[k]);
    this.alphas.push(colors ? colors[4 * vertex + 3] / 255 : tint[3]);
    if (this.hasUvs) this.uvs.push3(uvs?.[2 * vertex] ?? 0, uvs?.[2 * vertex + 1] ?? 0, 0);
  }

  /** Adds N, Cd, Alpha and uv. `isColored` is false where the meshes have only the colours that the viewer chose. */
  addAttributes(geometry: Geometry, isColored: boolean): void {
    if (geometry.vertexPoints.length === this.firstVertex) return;
    const colorOwner = this.meshes.some(({ colors }) => colors) ? 'vertex' : 'primitive';
    const isPresent = (name: string): boolean => findChannel(geometry, name, 1) !== undefined;
    // Without N Houdini smooths the kept polygons itself, whereas a zero N would blacken them.
    if (this.meshes.some(({ kind }) => kind === 'triangles') && (this.firstVertex === 0 || isPresent('N'))) {
      this.overlay(geometry, 'N', 'vertex', [0, 0, 0], this.normals);
    }
    if (isColored || isPresent('Cd'))
      this.overlay(geometry, 'Cd', colorOwner, SURFACE_COLOR.map(linearOf), this.colors);
    if (isPresent('Alpha') || this.alphas.finish().some((alpha) => alpha < 1))
      this.overlay(geometry, 'Alpha', colorOwner, [1], this.alphas);
    if (this.hasUvs) this.overlay(geometry, 'uv', 'vertex', [0, 0, 0], this.uvs);
  }

  /** Replaces any attribute of this name by one that has its values for kept vertices, and `made` for the rest. */
  private overlay(
    geometry: Geometry,
    name: string,
    least: AttributeClass,
    defaults: number[],
    made: Growable<Float32Array>,
  ): void {
    const { primitives, vertexPoints, attributes } = geometry;
    const earlier = findChannel(geometry, name, 1);
    const owner = earlier?.owner === 'vertex' || earlier?.owner === 'point' ? 'vertex' : least;
    const size = defaults.length;
    const values = new Float32Array(size * geometry.count(owner));
    for (let primitive = 0, vertex = 0; primitive < primitives.count; primitive++) {
      for (; vertex < primitives.starts.values[primitive + 1]; vertex++) {
        const from = earlier ? offsetIn(earlier, vertex, vertexPoints[vertex], primitive) : 0;
        for (let k = 0, to = size * (owner === 'vertex' ? vertex : primitive); k < size; k++) {
          if (vertex >= this.firstVertex) values[to + k] = made.values[size * (vertex - this.firstVertex) + k];
          else values[to + k] = earlier && k < earlier.size ? earlier.values[from + k] : defaults[k];
        }
      }
    }
    if (earlier) attributes[earlier.owner] = attributes[earlier.owner].filter((attribute) => attribute.name !== name);
    const attribute: NumericAttribute = {
      type: 'numeric',
      name,
      size,
      storage: name === 'N' ? 'vector' : 'float',
      values,
      defaults,
    };
    attributes[owner].push(attribute);
  }
}

function clockwiseNormal(positions: Float64Array, vertices: number[]): number[] {
  const [a, b, c] = vertices.map((vertex) => vectorAt(positions, 3 * vertex));
  return normalize(cross(subtract(c, a), subtract(b, a)));
}
