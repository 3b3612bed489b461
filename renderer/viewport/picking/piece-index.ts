import { BufferAttribute, BufferGeometry, type Box3 } from 'three';
import { LineSegmentsBVH, MeshBVH, PointsBVH, type GeometryBVH } from 'three-mesh-bvh';
import { CORNERS, pieceCount, type Mesh } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';

/** Below this, trying every piece is quicker than building a tree. */
const FEW_PIECES = 256;
/** A large mesh gets a tree for each run of so many pieces, so that no pick waits for them all. */
const RUN = 32_768;

const TREE_KINDS = { triangles: MeshBVH, lines: LineSegmentsBVH, points: PointsBVH };
const TREES = new WeakMap<Mesh, GeometryBVH[]>();

function buildTree({ kind, positions, indices }: Mesh, first: number, end: number): GeometryBVH {
  const [from, to] = [first * CORNERS[kind], end * CORNERS[kind]];
  const geometry = new BufferGeometry();
  const vertices = indices ? positions : positions.subarray(from * 3, to * 3);
  geometry.setAttribute('position', new BufferAttribute(vertices, 3));
  if (indices) geometry.setIndex(new BufferAttribute(indices.subarray(from, to), 1));
  // Indirect, because the order of the pieces maps them to their elements.
  return new TREE_KINDS[kind](geometry, { indirect: true, verbose: false, setBoundingBox: false });
}

/**
 * Visits at least the pieces whose boxes pass `mayHold`. Trees are built as they are needed, until
 * `deadline`; the pieces of runs that have none yet are all visited.
 */
export function visitPieces(
  mesh: Mesh,
  mayHold: (box: Box3) => boolean,
  visit: (piece: number) => void,
  deadline: number,
): void {
  const count = pieceCount(mesh);
  const trees = count < FEW_PIECES ? undefined : cached(TREES, mesh, (): GeometryBVH[] => []);
  for (let first = 0; first < count; first += RUN) {
    const end = Math.min(first + RUN, count);
    if (trees && performance.now() < deadline) trees[first / RUN] ??= buildTree(mesh, first, end);
    const tree = trees?.[first / RUN] as
      (GeometryBVH & { resolvePrimitiveIndex(position: number): number }) | undefined;
    if (!tree) {
      for (let piece = first; piece < end; piece++) visit(piece);
      continue;
    }
    tree.shapecast({
      intersectsBounds: mayHold,
      intersectsRange(offset, length) {
        for (let i = offset; i < offset + length; i++) visit(first + tree.resolvePrimitiveIndex(i));
        return false;
      },
    });
  }
}
