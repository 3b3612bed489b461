import type { TriangleTessellation } from '../tessellation/decoded';
import { damaged } from './arithmetic';
import { cornerColors, triangleStyles, uvIndices } from './attributes';
import type { CompressedTessellation } from './read-compressed';
import { Traversal } from './traversal';

/** A face number may have no triangle, but one stray number must not decide the size of every table. */
function mostFaces(mesh: CompressedTessellation): number {
  return mesh.normals ? mesh.normals.isFacePlanar.length : 1024 + 16 * mesh.triangleFaces.length;
}

function checkSizes(mesh: CompressedTessellation): void {
  if (mesh.steps.length % 3 !== 0) throw damaged('its coordinates do not come in threes');
  if (mesh.edgeStatus.length < mesh.triangleFaces.length) throw damaged('it has too few edge flags for its triangles');
  if (mesh.faceCount > mostFaces(mesh)) throw damaged('a face number is out of range');
}

function faceBehaviours({ behaviours }: CompressedTessellation, faceCount: number): Uint16Array | undefined {
  if (!behaviours || behaviours.length === faceCount) return behaviours;
  const ofFace = new Uint16Array(faceCount);
  ofFace.set(behaviours.subarray(0, faceCount));
  return ofFace;
}

function rebuild(mesh: CompressedTessellation, walk: Traversal): TriangleTessellation {
  const { triangleFaces, texture, colors } = mesh;
  // Without faces, the numbers only group the normals; they stay where colours are told apart by them.
  const keepsFaces = mesh.hasFaces || mesh.faceCount <= 1 || colors?.isOnFace.includes(0);
  const faceCount = keepsFaces ? mesh.faceCount : 1;
  return {
    kind: 'triangles',
    points: walk.points,
    triangles: walk.corners,
    normals: walk.normals?.vectors,
    normalIndices: walk.normals && walk.cornerNormals,
    creaseAngle: mesh.creaseAngle,
    uvs: texture?.uvs,
    uvIndices: texture && uvIndices(mesh, texture, walk.corners, walk.keepsOrder),
    cornerColors: colors && cornerColors(colors, triangleFaces, walk.keepsOrder),
    faceHasColors: keepsFaces ? colors?.isOnFace : undefined,
    faceCount,
    triangleFaces: keepsFaces ? new Uint32Array(triangleFaces) : new Uint32Array(triangleFaces.length),
    triangleStyles: triangleStyles(mesh),
    faceBehaviours: faceBehaviours(mesh, faceCount),
  };
}

/** Rebuilds the mesh. A ReadError loses this mesh alone; what is only suspicious goes to `warn`. */
export function reconstructTessellation(
  mesh: CompressedTessellation,
  warn?: (message: string) => void,
): TriangleTessellation {
  checkSizes(mesh);
  const walk = new Traversal(mesh);
  walk.run();
  if (!walk.isUsedUp()) warn?.('A compressed mesh stores more than its triangles use, so its shape may be wrong');
  return rebuild(mesh, walk);
}
