import earcut from 'earcut';
import { emptyBounds } from '../../../shared/bounds';
import type { Matrix, Rgb } from '../../../shared/document/scene';
import type { SectionPlane } from '../../../shared/document/view';
import { fromAxes, IDENTITY, invert, multiply } from '../../../shared/matrix';
import { cross, normalize, perpendicular } from '../../../shared/vector';
import { displayedMatrix, isShown, themedPaint, type Paint, type Placement } from '../drawing/placement';
import { includeBox, meshBounds } from '../meshes/extent';
import type { DrawMesh } from '../meshes/submesh';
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

function capsOfPart(part: Placement, toPlane: Matrix, fromPlane: Matrix, ownPlane: number): Placement[] {
  const { mesh, pose, instance } = part;
  const matrix = multiply(toPlane, displayedMatrix(part));
  const bounds = includeBox(emptyBounds(), meshBounds(mesh), matrix);
  if (!(bounds[2] <= 0 && bounds[5] > 0)) return [];
  const placed = { matrix: multiply(invert(pose.motion) ?? IDENTITY, fromPlane), pose, instance };
  return regionsOf(ringsOf(mesh, matrix)).flatMap((region) => {
    const { piece } = region.outline;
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
  });
}

/** Hatched faces, in each part's own colour, where the planes cut its closed shells. */
export function capsOf(parts: readonly Placement[], planes: readonly SectionPlane[]): Placement[] {
  const solids = parts.filter((part) => part.mesh.kind === 'triangles' && isShown(part));
  return planes.flatMap((plane, index) => {
    const fromPlane = planeFrame(plane);
    const toPlane = invert(fromPlane);
    return toPlane ? solids.flatMap((part) => capsOfPart(part, toPlane, fromPlane, index)) : [];
  });
}
