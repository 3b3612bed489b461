/** Colours and texture coordinates of a compressed mesh (8.8.9.5, 8.8.9.6). They follow the walk's order. */
import { Bytes, damaged, Integers, NONE, Symbols, unfilled } from './memory';
import { VertexLists } from './vertex-lists';

/** Where the walk's corner a, b or c (0, 1 or 2) is among a triangle's counter-clockwise corners. */
function cornerAt(keepsOrder: Bytes, triangle: i32, corner: i32): i32 {
  return 3 * triangle + (corner === 0 || keepsOrder[triangle] === 1 ? corner : 3 - corner);
}

/** Red, green, blue and alpha for each corner. `values` has five for each: whether there is alpha, then those four. */
export function assignColors(values: Symbols, isOnFace: Bytes, triangleFaces: Integers, keepsOrder: Bytes): Bytes {
  const colors = unfilled<u8>(12 * triangleFaces.length).fill(255);
  let next = 0;
  for (let triangle = 0, count = triangleFaces.length; triangle < count; triangle++) {
    if (isOnFace[triangleFaces[triangle]] === 0) continue;
    if (next + 15 > values.length) damaged('it has too few colours for its corners');
    for (let corner = 0; corner < 3; corner++, next += 5) {
      const at = 4 * cornerAt(keepsOrder, triangle, corner);
      for (let k = 0, channels = values[next] === 0 ? 3 : 4; k < channels; k++) {
        colors[at + k] = u8(values[next + 1 + k]);
      }
    }
  }
  return colors;
}

/**
 * The number of a pair for each corner, or NONE. A corner takes the next pair, or, if its bit is set, refers to one
 * that its vertex has had, counting from the oldest.
 */
// prettier-ignore
export function assignUvs(
  cornerBits: Bytes, references: Integers, pairCount: i32, isOnFace: Bytes | null,
  triangleFaces: Integers, corners: Integers, keepsOrder: Bytes, vertexCount: i32,
): Integers {
  const indices = unfilled<i32>(corners.length);
  if (isOnFace) indices.fill(NONE);
  const lists = new VertexLists(vertexCount, pairCount);
  const counts = new StaticArray<i32>(vertexCount);
  let bit = 0;
  let nextReference = 0;
  for (let triangle = 0, count = triangleFaces.length; triangle < count; triangle++) {
    if (isOnFace && isOnFace[triangleFaces[triangle]] === 0) continue;
    for (let side = 0; side < 3; side++, bit++) {
      const corner = cornerAt(keepsOrder, triangle, side);
      const vertex = corners[corner];
      if (bit >>> 3 >= cornerBits.length || ((i32(cornerBits[bit >>> 3]) >> (bit & 7)) & 1) === 0) {
        if (lists.length === pairCount) damaged('it has too few texture coordinates');
        counts[vertex]++;
        indices[corner] = lists.add(vertex);
        continue;
      }
      const steps = nextReference < references.length ? counts[vertex] - 1 - references[nextReference++] : NONE;
      if (steps < 0) damaged('a corner refers to texture coordinates that its vertex does not have');
      indices[corner] = lists.backFromNewest(vertex, steps);
    }
  }
  return indices;
}
