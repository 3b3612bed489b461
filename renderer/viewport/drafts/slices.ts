/** Cuts a frame into slices of about equal cost, in the order in which three.js would draw it whole. */
import { LineSegments, Mesh, Points, type InstancedBufferGeometry, type Object3D } from 'three';
import type { Drawable } from '../drawing/batch-set';

type InstancedDrawable = Drawable & { geometry: InstancedBufferGeometry };

/** So many steps of a ray through smoke take as long as a triangle. */
const STEPS_PER_PIECE = 40;
/** And so many pixels of a heap. */
const PIXELS_PER_PIECE = 30;

/** Several whole drawables, or a part of one. */
export interface Slice {
  drawables: InstancedDrawable[];
  /** In triangles, lines or points. */
  cost: number;
  /** Of its corners. */
  range?: { start: number; count: number };
  copies?: { start: number; count: number };
  /** Of the pane's rows, as shares of its height. */
  band?: [number, number];
}

export const cornersOf = (drawable: Drawable): number =>
  drawable instanceof Mesh ? 3 : drawable instanceof Points ? 1 : 2;

/** In one copy. */
export function piecesOf(drawable: Drawable): number {
  const { index, attributes, drawRange } = drawable.geometry;
  return Math.floor(Math.min((index ?? attributes.position).count, drawRange.count) / cornersOf(drawable));
}

const marchingCost = ({ material }: InstancedDrawable, pixels: number): number =>
  (Number(material.userData.stepsPerPixel ?? 0) * pixels) / STEPS_PER_PIECE;

const fillingCost = ({ userData }: InstancedDrawable, pixels: number): number =>
  (Number(userData.layers ?? 0) * pixels) / PIXELS_PER_PIECE;

const ownCost = (drawable: InstancedDrawable, pixels: number): number =>
  piecesOf(drawable) * drawable.geometry.instanceCount + marchingCost(drawable, pixels) + fillingCost(drawable, pixels);

function drawablesOf(root: Object3D): InstancedDrawable[] {
  const drawables: InstancedDrawable[] = [];
  root.traverseVisible((object) => {
    if (object instanceof Mesh || object instanceof LineSegments || object instanceof Points) drawables.push(object);
  });
  return drawables;
}

/** Of drawing `root` in a pane of so many pixels, over all copies and passes. */
export function costOf(root: Object3D, pixels: number): number {
  return drawablesOf(root).reduce((sum, drawable) => sum + ownCost(drawable, pixels), 0);
}

function* rangesOf(drawable: InstancedDrawable, cost: number, mostCost: number): Generator<Slice> {
  const [allPieces, corners, allCopies] = [piecesOf(drawable), cornersOf(drawable), drawable.geometry.instanceCount];
  const costOfOne = cost / (allPieces * allCopies);
  const fitting = Math.max(Math.floor(mostCost / costOfOne), 1);
  const piecesEach = Math.max(Math.floor(fitting / allCopies), 1);
  for (let piece = 0; piece < allPieces; piece += piecesEach) {
    const pieces = Math.min(piecesEach, allPieces - piece);
    const range = { start: piece * corners, count: pieces * corners };
    for (let start = 0; start < allCopies; start += fitting) {
      const count = Math.min(fitting, allCopies - start);
      yield { drawables: [drawable], cost: pieces * count * costOfOne, range, copies: { start, count } };
    }
  }
}

function bandsOf(drawable: InstancedDrawable, cost: number, mostCost: number): Slice[] {
  const length = Math.ceil(cost / mostCost);
  return Array.from({ length }, (_, at) => ({
    drawables: [drawable],
    cost: cost / length,
    band: [at / length, (at + 1) / length],
  }));
}

/** They are made as they are taken, since a heap can have millions. */
export function* slicesOf(root: Object3D, pixels: number, mostCost: number): Generator<Slice> {
  const ordered = drawablesOf(root).sort(
    (a, b) => +a.material.transparent - +b.material.transparent || a.renderOrder - b.renderOrder || a.id - b.id,
  );
  let open: Slice | undefined;
  for (const drawable of ordered) {
    const cost = ownCost(drawable, pixels);
    if (open && open.cost + cost > mostCost) {
      yield open;
      open = undefined;
    }
    if (cost > mostCost) {
      yield* (marchingCost(drawable, pixels) > 0 ? bandsOf : rangesOf)(drawable, cost, mostCost);
      continue;
    }
    open ??= { drawables: [], cost: 0 };
    open.drawables.push(drawable);
    open.cost += cost;
  }
  if (open) yield open;
}

/** Narrows a slice's drawables to their part of it while `render` runs. */
export function during({ drawables, range, copies }: Slice, render: () => void): void {
  if (!range || !copies) return render();
  const [{ geometry, material }] = drawables;
  const { drawRange, instanceCount } = geometry;
  Object.assign(geometry, { drawRange: range, instanceCount: copies.count });
  material.uniforms.firstRecord.value += copies.start;
  render();
  material.uniforms.firstRecord.value -= copies.start;
  Object.assign(geometry, { drawRange, instanceCount });
}
