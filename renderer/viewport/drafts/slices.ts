/** Cuts a frame into slices of about equal cost, in the order in which three.js would draw it whole. */
import { LineSegments, Mesh, Points, type InstancedBufferGeometry, type Material, type Object3D } from 'three';

type Drawable = (Mesh | LineSegments | Points) & { geometry: InstancedBufferGeometry; material: Material };

/** Several whole drawables, or a range of the corners of one. */
export interface Slice {
  drawables: Drawable[];
  range?: { start: number; count: number };
  pieces: number;
}

const cornersOf = (drawable: Drawable): number => (drawable instanceof Mesh ? 3 : drawable instanceof Points ? 1 : 2);

/** In one copy. */
function piecesOf(drawable: Drawable): number {
  const { index, attributes, drawRange } = drawable.geometry;
  return Math.floor(Math.min((index ?? attributes.position).count, drawRange.count) / cornersOf(drawable));
}

const drawnPiecesOf = (drawable: Drawable): number => piecesOf(drawable) * drawable.geometry.instanceCount;

function drawablesOf(root: Object3D): Drawable[] {
  const drawables: Drawable[] = [];
  root.traverseVisible((object) => {
    if (object instanceof Mesh || object instanceof LineSegments || object instanceof Points) drawables.push(object);
  });
  return drawables;
}

/** The triangles, lines and points that drawing `root` hands to the GPU, over all copies and passes. */
export function drawnPieces(root: Object3D): number {
  return drawablesOf(root).reduce((sum, drawable) => sum + drawnPiecesOf(drawable), 0);
}

export function slicesOf(root: Object3D, mostPieces: number): Slice[] {
  const ordered = drawablesOf(root).sort(
    (a, b) => +a.material.transparent - +b.material.transparent || a.renderOrder - b.renderOrder || a.id - b.id,
  );
  const slices: Slice[] = [];
  for (const drawable of ordered) {
    const [pieces, last] = [drawnPiecesOf(drawable), slices.at(-1)];
    if (pieces > mostPieces) slices.push(...rangesOf(drawable, mostPieces));
    else if (!last || last.range || last.pieces + pieces > mostPieces) slices.push({ drawables: [drawable], pieces });
    else {
      last.drawables.push(drawable);
      last.pieces += pieces;
    }
  }
  return slices;
}

function rangesOf(drawable: Drawable, mostPieces: number): Slice[] {
  const [all, corners, copies] = [piecesOf(drawable), cornersOf(drawable), drawable.geometry.instanceCount];
  const each = Math.max(Math.floor(mostPieces / copies), 1);
  return Array.from({ length: Math.ceil(all / each) }, (_, slice) => {
    const count = Math.min(each, all - slice * each);
    const range = { start: slice * each * corners, count: count * corners };
    return { drawables: [drawable], range, pieces: count * copies };
  });
}
