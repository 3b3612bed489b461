import { diagonalOf } from '../../../shared/bounds';
import { pieceCount, type Mesh, type Vec3 } from '../../../shared/document/scene';
import { add, cross, length, normalize, scale, subtract, vectorAt } from '../../../shared/vector';
import { meshBounds } from '../meshes/extent';

/** A larger mesh gets a normal on every second face, every third, and so on. */
export const MOST_NORMALS = 50_000;

interface Face {
  area: number;
  /** Sums over its triangles, weighted by area. */
  middle: Vec3;
  normal: Vec3;
  largest: { area: number; middle: Vec3; normal: Vec3 };
}

function facesOf(mesh: Mesh): Face[] {
  const count = pieceCount(mesh);
  const highest = mesh.elements?.reduce((most, element) => Math.max(most, element), 0) ?? count;
  const stride = Math.ceil(Math.min(highest + 1, count) / MOST_NORMALS);
  const faces = new Map<number, Face>();
  for (let piece = 0; piece < count; piece++) {
    const element = mesh.elements?.[piece] ?? piece;
    if (element % stride !== 0) continue;
    const [a, b, c] = [0, 1, 2].map((i) =>
      vectorAt(mesh.positions, (mesh.indices?.[piece * 3 + i] ?? piece * 3 + i) * 3),
    );
    const normal = scale(cross(subtract(b, a), subtract(c, a)), 0.5);
    const triangle = { area: length(normal), middle: scale(add(add(a, b), c), 1 / 3), normal };
    if (!(triangle.area > 0)) continue;
    const face = faces.get(element) ?? { area: 0, middle: [0, 0, 0], normal: [0, 0, 0], largest: triangle };
    faces.set(element, {
      area: face.area + triangle.area,
      middle: add(face.middle, scale(triangle.middle, triangle.area)),
      normal: add(face.normal, normal),
      largest: triangle.area > face.largest.area ? triangle : face.largest,
    });
  }
  return [...faces.values()];
}

/** A line out of the front of each element. The middle of a curved one is off it, so its largest triangle stands in. */
export function faceNormals(mesh: Mesh): Mesh {
  const faces = facesOf(mesh);
  const size = diagonalOf(meshBounds(mesh));
  const positions = new Float64Array(faces.length * 6);
  faces.forEach((face, i) => {
    const isFlat = length(face.normal) > face.area * 0.98;
    const foot = isFlat ? scale(face.middle, 1 / face.area) : face.largest.middle;
    const reach = Math.min(Math.max(Math.sqrt(face.area) * 0.8, size * 0.01), size * 0.08);
    positions.set([...foot, ...add(foot, scale(normalize(isFlat ? face.normal : face.largest.normal), reach))], i * 6);
  });
  return { name: 'normals', kind: 'lines', positions };
}
