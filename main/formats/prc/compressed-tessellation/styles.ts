import { NONE } from '../stream/meaning';
import { damaged } from '../tessellation/routines';
import type { CompressedTessellation } from './read-compressed';

/** Styles are stored in the order in which the walk first meets each face, not by face number. */
export function triangleStyles(mesh: CompressedTessellation): Int32Array | undefined {
  const { styles, triangleFaces, hasTriangleStyles } = mesh;
  if (!styles.some((style) => style !== 0)) return undefined;
  const ofTriangle = mesh.workspace.array(Int32Array, triangleFaces.length);
  if (!mesh.hasFaces && !hasTriangleStyles) return ofTriangle.fill(styles[0] - 1);
  const entryOfFace = mesh.workspace.array(Int32Array, mesh.faceCount).fill(NONE);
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
