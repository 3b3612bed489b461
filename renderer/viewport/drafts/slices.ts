/** Cuts a frame into slices of about equal cost, in the order in which three.js would draw it whole. */
import { LineSegments, Mesh, Points, type InstancedBufferGeometry, type Material, type Object3D } from 'three';

type Drawable = (Mesh | LineSegments | Points) & { geometry: InstancedBufferGeometry; material: Material };

/** So many steps of a ray through smoke take as long as a triangle. */
const STEPS_PER_PIECE = 40;

/** Several whole drawables, or a part of one. */
export interface Slice {
  drawables: Drawable[];
  /** In triangles, lines or points. */
  cost: number;
  /** Of its corners. */
  range?: { start: number; count: number };
  /** Of the pane's rows, as shares of its height. */
  band?: [number, number];
}

const cornersOf = (drawable: Drawable): number => (drawable instanceof Mesh ? 3 : drawable instanceof Points ? 1 : 2);

/** In one copy. */
function piecesOf(drawable: Drawable): number {
  const { index, attributes, drawRange } = drawable.geometry;
  return Math.floor(Math.min((index ?? attributes.position).count, drawRange.count) / cornersOf(drawable));
}

const marchingCost = ({ material }: Drawable, pixels: number): number =>
  (Number(material.userData.stepsPerPixel ?? 0) * pixels) / STEPS_PER_PIECE;

const ownCost = (drawable: Drawable, pixels: number): number =>
  piecesOf(drawable) * drawable.geometry.instanceCount + marchingCost(drawable, pixels);

function drawablesOf(root: Object3D): Drawable[] {
  const drawables: Drawable[] = [];
  root.traverseVisible((object) => {
    if (object instanceof Mesh || object instanceof LineSegments || object instanceof Points) drawables.push(object);
  });
  return drawables;
}

/** Of drawing `root` in a pane of so many pixels, over all copies and passes. */
export function costOf(root: Object3D, pixels: number): number {
  return drawablesOf(root).reduce((sum, drawable) => sum + ownCost(drawable, pixels), 0);
}

function rangesOf(drawable: Drawable, mostCost: number): Slice[] {
  const [all, corners, copies] = [piecesOf(drawable), cornersOf(drawable), drawable.geometry.instanceCount];
  const each = Math.max(Math.floor(mostCost / copies), 1);
  return Array.from({ length: Math.ceil(all / each) }, (_, slice) => {
    const count = Math.min(each, all - slice * each);
    const range = { start: slice * each * corners, count: count * corners };
    return { drawables: [drawable], cost: count * copies, range };
  });
}

function bandsOf(drawable: Drawable, cost: number, mostCost: number): Slice[] {
  const length = Math.ceil(cost / mostCost);
  return Array.from({ length }, (_, at) => ({
    drawables: [drawable],
    cost: cost / length,
    band: [at / length, (at + 1) / length],
  }));
}

export function slicesOf(root: Object3D, pixels: number, mostCost: number): Slice[] {
  const ordered = drawablesOf(root).sort(
    (a, b) => +a.material.transparent - +b.material.transparent || a.renderOrder - b.renderOrder || a.id - b.id,
  );
  const slices: Slice[] = [];
  let open: Slice | undefined;
  for (const drawable of ordered) {
    const cost = ownCost(drawable, pixels);
    if (cost > mostCost) {
      const isMarched = marchingCost(drawable, pixels) > 0;
      for (const part of isMarched ? bandsOf(drawable, cost, mostCost) : rangesOf(drawable, mostCost))
        slices.push(part);
      open = undefined;
      continue;
    }
    if (!open || open.cost + cost > mostCost) slices.push((open = { drawables: [], cost: 0 }));
    open.drawables.push(drawable);
    open.cost += cost;
  }
  return slices;
}
