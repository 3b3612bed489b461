import type { Footprint } from '../../../shared/document/outline';
import { pieceCount } from '../../../shared/document/scene';
import type { PaletteColor } from '../drawing/palette';
import { placeShape, themedPaint, type Placement } from '../drawing/placement';
import { edgesOf } from '../meshes/edges';
import { piecesOfElements, submesh } from '../meshes/submesh';
import type { Model } from './model';

/** A larger selection is plain enough without an outline, which takes time to find. */
const MOST_OUTLINED = 100_000;

/** Copies of the elements that a footprint names, to draw over them. Whole instances light up by their pose. */
export function elementHighlights(model: Model, footprint: Footprint, highlight: 'selected' | 'related'): Placement[] {
  const color = highlight === 'selected' ? 'accent' : 'related';
  const thin = [themedPaint(color, { lineWidth: 3, pointSize: 8 })];
  const outline = [themedPaint(color, { lineWidth: 2 })];
  return footprint.instances.flatMap(({ instance, elements }): Placement[] => {
    const drawn = model.drawn[instance];
    if (!elements || !drawn) return [];
    const mesh = submesh(drawn.mesh, piecesOfElements(drawn.mesh, elements));
    const { matrix, paints } = drawn;
    // A chosen edge shows even in the style that draws no edges.
    const pose = model.scene.instances[instance].role === 'edges' ? alwaysVisible(drawn.pose) : drawn.pose;
    if (mesh.kind !== 'triangles') return [{ mesh, matrix, pose, highlight, paints: thin }];
    const faces = { mesh, matrix, pose, highlight, paints };
    if (pieceCount(mesh) > MOST_OUTLINED) return [faces];
    const border = edgesOf({ ...mesh, edges: undefined, elements: new Uint32Array(pieceCount(mesh)) });
    return [faces, { ...faces, mesh: border, paints: outline }];
  });
}

function alwaysVisible(pose: Placement['pose']): Placement['pose'] {
  return Object.create(pose, { visible: { value: true } }) as Placement['pose'];
}

/** The loose points and lines of a footprint. */
export function footprintMarks({ points, segments }: Footprint, color: PaletteColor): Placement[] {
  const paint = themedPaint(color, { lineWidth: 3.5, pointSize: points && points.length > 3000 ? 4 : 9, unlit: true });
  const highlight = color === 'accent' ? 'selected' : 'related';
  return [
    ...(segments?.length ? [placeShape('lines', segments, paint)] : []),
    ...(points?.length ? [placeShape('points', points, paint)] : []),
  ].map((placement) => ({ ...placement, highlight }));
}
