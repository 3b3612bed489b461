import { emptyBounds } from '../../../shared/bounds';
import type { Matrix, Mesh, Rgb } from '../../../shared/document/scene';
import type { SectionPlane } from '../../../shared/document/view';
import { Growable } from '../../../shared/growable';
import { fromAxes, IDENTITY, invert, multiply } from '../../../shared/matrix';
import { cross, normalize, perpendicular } from '../../../shared/vector';
import { displayedMatrix, isShown, themedPaint, type Paint, type Placement } from '../drawing/placement';
import { includeBox, meshBounds } from '../meshes/extent';
import type { DrawMesh } from '../meshes/submesh';
import { Deadline, TooIntricate } from './deadline';
import { fill } from './fill';
import { joinOpenParts, type JoinedParts } from './joined-parts';
import { regionsOf, ringsOf, type Region } from './slice';

const MOST_MILLISECONDS = 3000;

/** From the plane's own coordinates, in which it is z = 0, to the model's. */
export function planeFrame({ point, normal }: SectionPlane): Matrix {
  const z = normalize(normal);
  const x = perpendicular(z);
  return fromAxes(x, cross(z, x), z, point);
}

function colorAt({ mesh, paints }: Placement, piece: number): Rgb {
  const at = (mesh.indices?.[piece * 3] ?? piece * 3) * 4;
  const { colors } = mesh;
  if (colors) return [colors[at] / 255, colors[at + 1] / 255, colors[at + 2] / 255];
  return (paints[mesh.slots?.[piece] ?? 0] ?? paints[0])?.color ?? [0.7, 0.7, 0.7];
}

/** The filled region and its border, in the plane's coordinates. */
function meshesOf({ outline, holes }: Region, sourcePiece: number, deadline: Deadline): [DrawMesh, DrawMesh] {
  const rings = [outline, ...holes].map(({ points }) => points);
  const vertices = new Growable(Float64Array);
  const border: number[] = [];
  for (const ring of rings) {
    const [first, count] = [border.length / 2, ring.length / 2];
    for (let i = 0; i < count; i++) {
      vertices.push3(ring[2 * i], ring[2 * i + 1], 0);
      border.push(first + i, first + ((i + 1) % count));
    }
  }
  const borderCount = vertices.length / 3;
  fill(rings, vertices, deadline);
  const positions = vertices.finish();
  const indices = new Uint32Array(positions.length / 3 - borderCount).map((_, corner) => borderCount + corner);
  const edges = Uint32Array.from(border);
  return [
    {
      name: 'cap',
      kind: 'triangles',
      positions,
      indices,
      edges,
      sourcePieces: new Uint32Array(indices.length / 3).fill(sourcePiece),
    },
    {
      name: 'cap',
      kind: 'lines',
      positions: positions.subarray(0, 3 * borderCount),
      indices: edges,
      sourcePieces: new Uint32Array(edges.length / 2).fill(sourcePiece),
    },
  ];
}

interface Cut {
  toPlane: Matrix;
  fromPlane: Matrix;
  ownPlane: number;
  deadline: Deadline;
}

function regionsAt(mesh: Mesh, displayed: Matrix, { toPlane, deadline }: Cut): Region[] {
  const matrix = multiply(toPlane, displayed);
  const bounds = includeBox(emptyBounds(), meshBounds(mesh), matrix);
  return bounds[2] <= 0 && bounds[5] > 0 ? regionsOf(ringsOf(mesh, matrix, deadline), deadline) : [];
}

/** The cap takes its colour from `piece` of the part, and a click on it picks that. */
function capOf(region: Region, part: Placement, piece: number, { fromPlane, ownPlane, deadline }: Cut): Placement[] {
  const { mesh, pose, instance } = part;
  const placed = { matrix: multiply(invert(pose.motion) ?? IDENTITY, fromPlane), pose, instance };
  const [face, border] = meshesOf(region, mesh.sourcePieces?.[piece] ?? piece, deadline);
  const paint: Paint = {
    name: 'cap',
    color: colorAt(part, piece),
    opacity: 1,
    specular: [0, 0, 0],
    hatched: true,
    ownPlane,
  };
  return [
    { ...placed, mesh: face, paints: [paint] },
    { ...placed, mesh: border, paints: [themedPaint('edge', { ownPlane, lineWidth: 1.4, opacity: 0.9 })] },
  ];
}

function capsOfPart(part: Placement, cut: Cut): Placement[] {
  return regionsAt(part.mesh, displayedMatrix(part), cut).flatMap((region) =>
    capOf(region, part, region.outline.piece, cut),
  );
}

function capsOfJoined({ mesh, parts, owners, pieces }: JoinedParts, cut: Cut): Placement[] {
  return regionsAt(mesh, parts[0].pose.motion, cut).flatMap((region) =>
    capOf(region, parts[owners[region.outline.piece]], pieces[region.outline.piece], cut),
  );
}

/**
 * Hatched faces, in each part's own colour, where the planes cut closed shells. Parts that are not reached in time are
 * left open, and `onTooIntricate` is called.
 */
export function capsOf(
  parts: readonly Placement[],
  planes: readonly SectionPlane[],
  onTooIntricate: () => void,
  milliseconds: number = MOST_MILLISECONDS,
): Placement[] {
  if (planes.length === 0) return [];
  const surfaces = parts.filter((part) => part.mesh.kind === 'triangles' && isShown(part));
  const joined = joinOpenParts(surfaces);
  const deadline = new Deadline(milliseconds);
  const caps: Placement[][] = [];
  try {
    planes.forEach((plane, ownPlane) => {
      const fromPlane = planeFrame(plane);
      const toPlane = invert(fromPlane);
      if (!toPlane) return;
      const cut = { toPlane, fromPlane, ownPlane, deadline };
      for (const part of surfaces) caps.push(capsOfPart(part, cut));
      for (const together of joined) caps.push(capsOfJoined(together, cut));
    });
  } catch (error) {
    if (!(error instanceof TooIntricate)) throw error;
    onTooIntricate();
  }
  return caps.flat();
}
