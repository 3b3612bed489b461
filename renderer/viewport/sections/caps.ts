import earcut from 'earcut';
import { emptyBounds } from '../../../shared/bounds';
import type { Matrix, Mesh, Rgb } from '../../../shared/document/scene';
import type { SectionPlane } from '../../../shared/document/view';
import { fromAxes, IDENTITY, invert, multiply } from '../../../shared/matrix';
import { cross, normalize, perpendicular } from '../../../shared/vector';
import { displayedMatrix, isShown, themedPaint, type Paint, type Placement } from '../drawing/placement';
import { includeBox, meshBounds } from '../meshes/extent';
import type { DrawMesh } from '../meshes/submesh';
import { joinOpenParts, type JoinedParts } from './joined-parts';
import { regionsOf, ringsOf, type Region } from './slice';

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
function meshesOf({ outline, holes }: Region, sourcePiece: number): [DrawMesh, DrawMesh] {
  const rings = [outline, ...holes];
  const flat = rings.flatMap(({ points }) => points);
  const positions = Float64Array.from({ length: (flat.length / 2) * 3 }, (_, i) =>
    i % 3 === 2 ? 0 : flat[i - Math.floor(i / 3)],
  );
  const starts: number[] = [];
  const border: number[] = [];
  for (const { points } of rings) {
    const [first, count] = [border.length / 2, points.length / 2];
    starts.push(first);
    for (let i = 0; i < count; i++) border.push(first + i, first + ((i + 1) % count));
  }
  const indices = Uint32Array.from(earcut(flat, starts.slice(1)));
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
      positions,
      indices: edges,
      sourcePieces: new Uint32Array(edges.length / 2).fill(sourcePiece),
    },
  ];
}

interface Cut {
  toPlane: Matrix;
  fromPlane: Matrix;
  ownPlane: number;
}

function regionsAt(mesh: Mesh, displayed: Matrix, { toPlane }: Cut): Region[] {
  const matrix = multiply(toPlane, displayed);
  const bounds = includeBox(emptyBounds(), meshBounds(mesh), matrix);
  return bounds[2] <= 0 && bounds[5] > 0 ? regionsOf(ringsOf(mesh, matrix)) : [];
}

/** The cap takes its colour from `piece` of the part, and a click on it picks that. */
function capOf(region: Region, part: Placement, piece: number, { fromPlane, ownPlane }: Cut): Placement[] {
  const { mesh, pose, instance } = part;
  const placed = { matrix: multiply(invert(pose.motion) ?? IDENTITY, fromPlane), pose, instance };
  const [fill, border] = meshesOf(region, mesh.sourcePieces?.[piece] ?? piece);
  const paint: Paint = {
    name: 'cap',
    color: colorAt(part, piece),
    opacity: 1,
    specular: [0, 0, 0],
    hatched: true,
    ownPlane,
  };
  return [
    { ...placed, mesh: fill, paints: [paint] },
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

/** Hatched faces, in each part's own colour, where the planes cut closed shells. */
export function capsOf(parts: readonly Placement[], planes: readonly SectionPlane[]): Placement[] {
  if (planes.length === 0) return [];
  const surfaces = parts.filter((part) => part.mesh.kind === 'triangles' && isShown(part));
  const joined = joinOpenParts(surfaces);
  return planes.flatMap((plane, ownPlane) => {
    const fromPlane = planeFrame(plane);
    const toPlane = invert(fromPlane);
    if (!toPlane) return [];
    const cut = { toPlane, fromPlane, ownPlane };
    return [
      ...surfaces.flatMap((part) => capsOfPart(part, cut)),
      ...joined.flatMap((together) => capsOfJoined(together, cut)),
    ];
  });
}
