/** A file may split one solid over several meshes, as a tube with its caps or the mirrored halves of a body. */
import { pieceCount, type Mesh } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { cached } from '../../../shared/lazy';
import { determinant, IDENTITY, transformPoints } from '../../../shared/matrix';
import type { Placement } from '../drawing/placement';
import { indicesOf } from '../meshes/weld';
import { solidsOf } from './closed-pieces';

/** Joining is done on the window's own thread, so it is left out for a model with more open triangles than this. */
const MOST_TRIANGLES = 500_000;

export interface JoinedParts {
  /** In model coordinates, before the motion that the parts share. */
  mesh: Mesh;
  parts: Placement[];
  /** For each piece of the mesh, a position in `parts` and that part's own piece. */
  owners: Uint32Array;
  pieces: Uint32Array;
}

/** By first part, so that dragging a plane does not join the same parts again. */
const JOINED = new WeakMap<Placement, JoinedParts>();

function join(parts: Placement[]): JoinedParts {
  const positions = new Growable(Float64Array);
  const [indices, owners, pieces] = [0, 1, 2].map(() => new Growable(Uint32Array));
  parts.forEach(({ mesh, matrix }, owner) => {
    const first = positions.length / 3;
    const turn = determinant(matrix) < 0 ? 2 : 1;
    const corners = indicesOf(mesh);
    positions.append(transformPoints(matrix, mesh.positions));
    solidsOf(mesh).isClosed.forEach((isClosed, piece) => {
      if (isClosed) return;
      indices.push3(
        first + corners[3 * piece],
        first + corners[3 * piece + turn],
        first + corners[3 * piece + 3 - turn],
      );
      owners.push(owner);
      pieces.push(piece);
    });
  });
  const mesh: Mesh = { name: '', kind: 'triangles', positions: positions.finish(), indices: indices.finish() };
  return { mesh, parts, owners: owners.finish(), pieces: pieces.finish() };
}

/** The triangles that close nothing in their own mesh, as one mesh for each set of parts that move together. */
export function joinOpenParts(parts: readonly Placement[]): JoinedParts[] {
  const open = parts.filter(({ mesh }) => solidsOf(mesh).isClosed.includes(0));
  if (open.reduce((sum, { mesh }) => sum + pieceCount(mesh), 0) > MOST_TRIANGLES) return [];
  const byMotion = new Map<string, Placement[]>();
  for (const part of open)
    cached(byMotion, part.pose.motion === IDENTITY ? '' : part.pose.motion.join(), () => []).push(part);
  return [...byMotion.values()]
    .filter((together) => together.length > 1)
    .map((together) => {
      const last = JOINED.get(together[0])?.parts;
      if (last?.length !== together.length || last.some((part, i) => part !== together[i]))
        JOINED.set(together[0], join(together));
      return JOINED.get(together[0])!;
    });
}
