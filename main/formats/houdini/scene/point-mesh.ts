/** Particles, and the points that no primitive uses. */
import type { Mesh } from '../../../../shared/document/scene';
import type { AttributeClass, Geometry } from '../model/geometry';
import { gatherPositions, rowsOf, type DrawContext, type Drawn } from './drawn';
import type { VertexRuns } from './faces';
import { primitivesOf } from './polygon-mesh';
import { copyChannel, findChannel, Shading, type Rows } from './shading';

const LOOSE_OWNERS: AttributeClass[] = ['point', 'detail'];

export function particleMesh(name: string, particles: VertexRuns, { geometry, shading }: DrawContext): Drawn {
  const rows = rowsOf(geometry, particles.vertices.finish(), primitivesOf(particles));
  const mesh = pointMesh(name, geometry, rows);
  mesh.radii ??= radiiOfSystems(geometry, particles);
  return { mesh: shading.apply({ ...mesh, elements: rows.primitive }, rows), rows };
}

/** The elements of this mesh are point numbers. */
export function loosePointMesh(geometry: Geometry): Drawn | undefined {
  const point = geometry.vertexPoints.length > 0 ? unusedPoints(geometry) : undefined;
  if ((point?.length ?? geometry.pointCount) === 0) return undefined;
  const rows: Rows = { point };
  const mesh = pointMesh('Points', geometry, rows, LOOSE_OWNERS);
  mesh.radii ??= usableRadius(geometry.particles?.size);
  return {
    mesh: new Shading(geometry, LOOSE_OWNERS).apply({ ...mesh, elements: point }, rows),
    rows,
    arePointsLoose: true,
  };
}

function unusedPoints({ vertexPoints, pointCount, primitives }: Geometry): Uint32Array {
  const isUsed = new Uint8Array(pointCount);
  const { values: vertices, length } = primitives.vertices;
  for (let i = 0; i < length; i++) isUsed[vertexPoints[vertices[i]]] = 1;
  let count = 0;
  for (let point = 0; point < pointCount; point++) count += 1 - isUsed[point];
  const unused = new Uint32Array(count);
  for (let point = 0, at = 0; at < count; point++) if (!isUsed[point]) unused[at++] = point;
  return unused;
}

function isEveryPoint(points: Uint32Array, count: number): boolean {
  if (points.length !== count) return false;
  for (let i = 0; i < count; i++) if (points[i] !== i) return false;
  return true;
}

/** Where the mesh is every point in order, as it usually is, it shares the stored arrays. */
function pointMesh(name: string, geometry: Geometry, rows: Rows, owners?: AttributeClass[]): Mesh {
  const isWhole = !rows.point || isEveryPoint(rows.point, geometry.pointCount);
  const positions = isWhole ? geometry.positions : gatherPositions(geometry.positions, rows.point!);
  const mesh: Mesh = { name, kind: 'points', positions };
  const scale = findChannel(geometry, 'pscale', 1, owners);
  if (!scale) return mesh;
  const { values } = scale;
  if (isWhole && scale.owner === 'point' && scale.size === 1 && values instanceof Float32Array && areUsable(values)) {
    return { ...mesh, radii: values };
  }
  const radii = new Float32Array(positions.length / 3);
  copyChannel(scale, rows, radii.length, (i, from) => (radii[i] = usableRadius(values[from]) ?? 0));
  return { ...mesh, radii };
}

function areUsable(radii: Float32Array): boolean {
  for (let i = 0; i < radii.length; i++) if (!(radii[i] >= 0 && radii[i] < Infinity)) return false;
  return true;
}

function usableRadius(size: number | undefined): number | undefined {
  return size && Number.isFinite(size) ? Math.abs(size) : undefined;
}

/** A modern file has settings for each particle system, a classic one for the whole file. */
function radiiOfSystems(geometry: Geometry, { primitives, starts, count, vertices }: VertexRuns): Mesh['radii'] {
  const radiusOf = (run: number): number | undefined => {
    const shape = geometry.primitives.shapeOf(primitives.values[run]);
    return usableRadius(shape?.type === 'particles' ? shape.settings.size : geometry.particles?.size);
  };
  if (primitives.finish().every((_, run) => radiusOf(run) === radiusOf(0))) return radiusOf(0);
  const radii = new Float32Array(vertices.length);
  for (let run = 0; run < count; run++) radii.fill(radiusOf(run) ?? 0, starts.values[run], starts.values[run + 1]);
  return radii;
}
