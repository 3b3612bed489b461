import type { TriangleTessellation } from '../tessellation/decoded';
import { damaged } from '../tessellation/routines';
import { addressOf } from '../tessellation/workspace';
import type { CompressedTessellation, StoredColors, StoredTexture } from './read-compressed';
import { triangleStyles } from './styles';

interface Walk {
  points: Float64Array;
  /** Three vertices for each triangle, counter-clockwise. */
  corners: Uint32Array;
  /** For each triangle, whether its corners are in the order in which they were met. */
  keepsOrder: Uint8Array;
  normals: Float64Array | undefined;
  normalIndices: Uint32Array | undefined;
  isUsedUp: boolean;
}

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

function traverse(mesh: CompressedTessellation): Walk {
  const { workspace, triangleFaces, normals: stored } = mesh;
  const { routines } = workspace;
  const points = workspace.float64(mesh.steps.length);
  const corners = workspace.uint32(3 * triangleFaces.length);
  const keepsOrder = mesh.isReversed ?? workspace.uint8(triangleFaces.length);
  const normals = stored && workspace.float64(3 * (stored.angles.length >> 1));
  const normalIndices = stored && workspace.uint32(corners.length);
  const origin = workspace.float64(3);
  origin.set(mesh.origin);
  // prettier-ignore
  const normalDecoder = stored ? routines.storedNormals(
    addressOf(stored.bits), addressOf(stored.angles), stored.angleBits, addressOf(stored.isFacePlanar),
    addressOf(triangleFaces), addressOf(points), addressOf(normals), addressOf(normalIndices),
  ) : 0;
  // prettier-ignore
  const isUsedUp = routines.traverse(
    addressOf(mesh.steps), mesh.tolerance, addressOf(origin), addressOf(mesh.edgeStatus), addressOf(mesh.isReference),
    addressOf(mesh.references), normalDecoder, addressOf(points), addressOf(corners), addressOf(keepsOrder),
  ) === 1;
  return { points, corners, keepsOrder, normals, normalIndices, isUsedUp };
}

function uvIndices(
  { workspace, triangleFaces }: CompressedTessellation,
  stored: StoredTexture,
  walk: Walk,
): Uint32Array {
  // prettier-ignore
  const indices = workspace.routines.assignUvs(
    addressOf(stored.cornerBits), addressOf(stored.references), stored.uvs.length >> 1, addressOf(stored.isOnFace),
    addressOf(triangleFaces), addressOf(walk.corners), addressOf(walk.keepsOrder), walk.points.length / 3,
  );
  return workspace.view(Uint32Array, indices);
}

function cornerColors(
  { workspace, triangleFaces }: CompressedTessellation,
  stored: StoredColors,
  walk: Walk,
): Uint8Array {
  // prettier-ignore
  const colors = workspace.routines.assignColors(
    addressOf(stored.values), addressOf(stored.isOnFace), addressOf(triangleFaces), addressOf(walk.keepsOrder),
  );
  return workspace.view(Uint8Array, colors);
}

function rebuild(mesh: CompressedTessellation, walk: Walk): TriangleTessellation {
  const { workspace, triangleFaces, texture, colors } = mesh;
  // Without faces, the numbers only group the normals; they stay where colours are told apart by them.
  const keepsFaces = mesh.hasFaces || mesh.faceCount <= 1 || colors?.isOnFace.includes(0);
  const faceCount = keepsFaces ? mesh.faceCount : 1;
  return {
    kind: 'triangles',
    points: walk.points,
    triangles: walk.corners,
    normals: walk.normals,
    normalIndices: walk.normalIndices,
    creaseAngle: mesh.creaseAngle,
    uvs: texture?.uvs,
    uvIndices: texture && uvIndices(mesh, texture, walk),
    cornerColors: colors && cornerColors(mesh, colors, walk),
    faceHasColors: keepsFaces ? colors?.isOnFace : undefined,
    faceCount,
    triangleFaces: keepsFaces
      ? workspace.view(Uint32Array, addressOf(triangleFaces))
      : workspace.uint32(triangleFaces.length).fill(0),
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
  const walk = traverse(mesh);
  if (!walk.isUsedUp) warn?.('A compressed mesh stores more than its triangles use, so its shape may be wrong');
  return rebuild(mesh, walk);
}
