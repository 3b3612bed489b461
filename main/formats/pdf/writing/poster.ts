/** The picture that a PDF shows until the model is activated, and in viewers that cannot show 3D. */
import { CORNERS, type Material, type Matrix, type Mesh, type Scene } from '../../../../shared/document/scene';
import type { StoredCamera } from '../../../../shared/document/view';
import type { Placement } from '../../../../shared/export';
import { fromAxes, invert, multiply, normalMatrix, transformPoints } from '../../../../shared/matrix';
import { choosePieces, vertexAt } from '../../prc/write/shapes';
import { cameraAxes } from './overview';
import { Raster, VERTEX_SIZE } from './raster';

const PLAIN: Material = { name: '', color: [0.7, 0.7, 0.7], opacity: 1 };
const THICKNESS = { lines: 2, points: 5 };

/** For a normal in the camera's frame, from either side: a lamp above the left shoulder, and one at the eye. */
function brightness(x: number, y: number, z: number): number {
  const size = (z > 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z) || 1;
  return 0.32 + 0.5 * Math.max(0, (-0.45 * x + 0.65 * y - 0.61 * z) / size) - (0.28 * z) / size;
}

function flatBrightness(p: Float64Array, a: number, b: number, c: number): number {
  const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
  const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
  return brightness(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
}

class Poster {
  readonly raster: Raster;
  /** To x right, y up and z away from the eye. */
  private readonly toCamera: Matrix;
  private readonly focalLength: number;
  private readonly vertices = new Float32Array(3 * VERTEX_SIZE);

  constructor(
    private readonly scene: Scene,
    camera: StoredCamera,
    width: number,
    height: number,
  ) {
    this.raster = new Raster(width, height);
    this.toCamera = invert(fromAxes(...cameraAxes(camera), camera.eye)) ?? new Float64Array(16);
    this.focalLength = height / 2 / Math.tan(camera.extent / 2);
  }

  draw({ instance, matrix, elements }: Placement, isOpaquePass: boolean): void {
    const materials = instance.materials.map((material) => this.scene.materials[material] ?? PLAIN);
    if (!isOpaquePass && materials.every(({ opacity }) => opacity >= 1)) return;
    const mesh = this.scene.meshes[instance.mesh];
    const toCamera = multiply(this.toCamera, matrix);
    const positions = transformPoints(toCamera, mesh.positions);
    const normals = mesh.normals && transformPoints(normalMatrix(toCamera), mesh.normals);
    for (const piece of choosePieces(mesh, elements).pieces) {
      const material = materials[mesh.slots?.[piece] ?? 0] ?? PLAIN;
      if (material.opacity >= 1 === isOpaquePass) this.drawPiece(mesh, piece, material, positions, normals);
    }
  }

  private drawPiece(
    mesh: Mesh,
    piece: number,
    material: Material,
    positions: Float64Array,
    normals?: Float64Array,
  ): void {
    const { raster, vertices, focalLength } = this;
    const isLit = mesh.kind === 'triangles' && !material.unlit;
    let light = 1;
    if (isLit && !normals) {
      light = flatBrightness(
        positions,
        3 * vertexAt(mesh, piece, 0),
        3 * vertexAt(mesh, piece, 1),
        3 * vertexAt(mesh, piece, 2),
      );
    }
    for (let corner = 0, to = 0; corner < CORNERS[mesh.kind]; corner++) {
      const vertex = vertexAt(mesh, piece, corner);
      const at = 3 * vertex;
      if (isLit && normals) light = brightness(normals[at], normals[at + 1], normals[at + 2]);
      const nearness = focalLength / positions[at + 2];
      vertices[to++] = raster.width / 2 + positions[at] * nearness;
      vertices[to++] = raster.height / 2 - positions[at + 1] * nearness;
      vertices[to++] = nearness;
      for (let k = 0; k < 3; k++) vertices[to++] = light * (mesh.colors?.[4 * vertex + k] ?? 255 * material.color[k]);
    }
    raster.opacity = Math.min(material.opacity, 1);
    if (mesh.kind === 'triangles') raster.triangle(vertices, 0, VERTEX_SIZE, 2 * VERTEX_SIZE);
    else raster.segment(vertices, 0, mesh.kind === 'lines' ? VERTEX_SIZE : 0, THICKNESS[mesh.kind]);
  }
}

/** RGB rows from the top. The camera is a perspective one, for the height, with the whole model in front of it. */
export function drawPoster(
  scene: Scene,
  placements: Placement[],
  camera: StoredCamera,
  [width, height]: [number, number],
  progress: (fraction: number) => void,
): Uint8Array {
  const poster = new Poster(scene, camera, 2 * width, 2 * height);
  placements.forEach((placement, at) => {
    progress(at / placements.length);
    poster.draw(placement, true);
  });
  for (const placement of placements) poster.draw(placement, false);
  return poster.raster.halved();
}
