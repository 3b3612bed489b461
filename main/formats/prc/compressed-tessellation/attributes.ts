/** Styles, colours and texture coordinates of a compressed mesh (8.8.9.5, 8.8.9.6). They follow the walk's order. */
import { NONE } from '../stream/meaning';
import { NO_INDEX } from '../tessellation/decoded';
import { damaged } from './arithmetic';
import type { CompressedTessellation, StoredColors, StoredTexture } from './read-compressed';
import { VertexLists } from './vertex-lists';

/** Where the walk's corner a, b or c (0, 1 or 2) is among a triangle's counter-clockwise corners. */
function cornerAt(keepsOrder: Uint8Array, triangle: number, corner: number): number {
  return 3 * triangle + (corner === 0 || keepsOrder[triangle] === 1 ? corner : 3 - corner);
}

/** Styles are stored in the order in which the walk first meets each face, not by face number. */
export function triangleStyles(mesh: CompressedTessellation): Int32Array | undefined {
  const { styles, triangleFaces, hasTriangleStyles } = mesh;
  if (!styles.some((style) => style !== 0)) return undefined;
  const ofTriangle = mesh.workspace.int32(triangleFaces.length);
  if (!mesh.hasFaces && !hasTriangleStyles) return ofTriangle.fill(styles[0] - 1);
  const entryOfFace = mesh.workspace.int32(mesh.faceCount).fill(NONE);
  let next = 0;
  for (let triangle = 0; triangle < triangleFaces.length; triangle++) {
    const face = triangleFaces[triangle];
    if (entryOfFace[face] === NONE || hasTriangleStyles?.[face] === 1) {
      if (next === styles.length) throw damaged('it has too few styles for its faces');
      entryOfFace[face] = next++;
    }
    ofTriangle[triangle] = styles[entryOfFace[face]] - 1;
  }
  return ofTriangle;
}

export function cornerColors(stored: StoredColors, triangleFaces: Int32Array, keepsOrder: Uint8Array): Uint8Array {
  const { values, isOnFace } = stored;
  const colors = new Uint8Array(12 * triangleFaces.length).fill(255);
  let next = 0;
  for (let triangle = 0; triangle < triangleFaces.length; triangle++) {
    if (isOnFace[triangleFaces[triangle]] === 0) continue;
    if (next + 15 > values.length) throw damaged('it has too few colours for its corners');
    for (let corner = 0; corner < 3; corner++, next += 5) {
      const at = 4 * cornerAt(keepsOrder, triangle, corner);
      colors[at] = values[next + 1];
      colors[at + 1] = values[next + 2];
      colors[at + 2] = values[next + 3];
      if (values[next] !== 0) colors[at + 3] = values[next + 4];
    }
  }
  return colors;
}

/** Each corner takes the next pair, or refers to one that its vertex has had, counting from the oldest. */
function assignUvs(
  { cornerBits, references, uvs, isOnFace }: StoredTexture,
  triangleFaces: Int32Array,
  corners: Uint32Array,
  keepsOrder: Uint8Array,
  lists: VertexLists,
  counts: Int32Array,
  indices: Uint32Array,
): void {
  const pairCount = uvs.length >> 1;
  let bit = 0;
  let nextReference = 0;
  for (let triangle = 0; triangle < triangleFaces.length; triangle++) {
    if (isOnFace !== undefined && isOnFace[triangleFaces[triangle]] === 0) continue;
    const step = 2 - keepsOrder[triangle];
    for (let left = 3, side = 0; left > 0; left--, bit++, side = (side + step) % 3) {
      const corner = 3 * triangle + side;
      const vertex = corners[corner];
      if (((cornerBits[bit >>> 3] >> (bit & 7)) & 1) === 0) {
        if (lists.length === pairCount) throw damaged('it has too few texture coordinates');
        counts[vertex]++;
        indices[corner] = lists.add(vertex);
        continue;
      }
      const steps = counts[vertex] - 1 - references[nextReference++];
      if (!(steps >= 0)) throw damaged('a corner refers to texture coordinates that its vertex does not have');
      indices[corner] = lists.backFromNewest(vertex, steps);
    }
  }
}

export function uvIndices(
  { workspace, triangleFaces, steps }: CompressedTessellation,
  stored: StoredTexture,
  corners: Uint32Array,
  keepsOrder: Uint8Array,
): Uint32Array {
  const indices = workspace.uint32(corners.length);
  if (stored.isOnFace) indices.fill(NO_INDEX);
  const lists = new VertexLists(steps.length / 3, stored.uvs.length >> 1, workspace);
  assignUvs(stored, triangleFaces, corners, keepsOrder, lists, workspace.int32(steps.length / 3), indices);
  return indices;
}
