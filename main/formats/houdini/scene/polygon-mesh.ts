/** Faces, polylines and points as meshes. */
import type { Mesh } from '../../../../shared/document/scene';
import { triangulatePolygon } from '../../../geometry/polygon';
import { cornerNormals, linkCorners, type Corners } from './corner-normals';
import { gatherPositions, lookUp, rowsOf, type DrawContext, type Drawn } from './drawn';
import type { VertexRuns } from './faces';
import type { Channel } from './shading';

/** How many earlier corners at its point a corner is compared with, when looking for one to share a vertex. */
const MOST_CANDIDATES = 16;

/** Where a primitive has many faces, `hasEdges` outlines each of them. */
export function polygonMesh(name: string, faces: VertexRuns, context: DrawContext, hasEdges: boolean): Drawn {
  const { geometry, shading } = context;
  const corners = linkCorners(geometry, faces);
  const normals = cornerNormals(geometry, faces, corners, shading.normal);
  const { vertexOfCorner, cornerOfVertex } = weld(faces, corners, normals, context);
  const primitives = lookUp(faces.primitives.values, lookUp(corners.faces, cornerOfVertex));
  const rows = rowsOf(geometry, lookUp(faces.vertices.values, cornerOfVertex), primitives);
  const indices = new Uint32Array(3 * (faces.vertices.length - 2 * faces.count));
  const elements = new Uint32Array(indices.length / 3);
  const starts = faces.starts.values;
  for (let face = 0, at = 0; face < faces.count; face++) {
    const end = triangulatePolygon(
      geometry.positions,
      corners.points,
      starts[face],
      starts[face + 1] - starts[face],
      indices,
      at,
    );
    // Houdini's front faces wind clockwise.
    for (; at < end; at += 3) {
      const second = vertexOfCorner[indices[at + 1]];
      indices[at] = vertexOfCorner[indices[at]];
      indices[at + 1] = vertexOfCorner[indices[at + 2]];
      indices[at + 2] = second;
      elements[at / 3] = faces.primitives.values[face];
    }
  }
  const mesh: Mesh = {
    name,
    kind: 'triangles',
    positions: gatherPositions(geometry.positions, rows.point),
    normals: gatherPositions(normals, cornerOfVertex) as Float32Array,
    indices,
    elements,
    edges: hasEdges ? faceEdges(faces, vertexOfCorner) : undefined,
  };
  return { mesh: shading.apply(mesh, rows), rows };
}

/** Corners share a vertex where nothing tells them apart. With vertex attributes or groups, something may. */
function weld(
  faces: VertexRuns,
  { next, faces: faceOf }: Corners,
  normals: Float32Array,
  { geometry, shading }: DrawContext,
): { vertexOfCorner: Uint32Array; cornerOfVertex: Uint32Array } {
  const vertices = faces.vertices.values;
  const areVerticesDistinct = geometry.attributes.vertex.length + geometry.groups.vertex.length > 0;
  const byPrimitive = [shading.color, shading.alpha, shading.uv].filter(
    (channel): channel is Channel => channel?.owner === 'primitive',
  );
  const areAlike = (a: number, b: number): boolean => {
    if (areVerticesDistinct && vertices[a] !== vertices[b]) return false;
    for (let k = 0; k < 3; k++) if (normals[3 * a + k] !== normals[3 * b + k]) return false;
    for (let i = 0; i < byPrimitive.length; i++) {
      const { values, size } = byPrimitive[i];
      const [first, second] = [size * faces.primitives.values[faceOf[a]], size * faces.primitives.values[faceOf[b]]];
      for (let k = 0; k < Math.min(size, 3); k++) if (values[first + k] !== values[second + k]) return false;
    }
    return true;
  };
  const vertexOfCorner = new Uint32Array(next.length);
  for (let last = 0; last < next.length; last++) {
    if (next[last] > last) continue;
    const first = next[last];
    for (let corner = first, isDone = false; !isDone; isDone = corner === last, corner = next[corner]) {
      let twin = first;
      for (let tries = 1; twin !== corner && !areAlike(twin, corner); tries++)
        twin = tries < MOST_CANDIDATES ? next[twin] : corner;
      vertexOfCorner[corner] = twin;
    }
  }
  const cornerOfVertex = new Uint32Array(next.length);
  let count = 0;
  for (let corner = 0; corner < next.length; corner++) {
    const twin = vertexOfCorner[corner];
    if (twin === corner) cornerOfVertex[count] = corner;
    vertexOfCorner[corner] = twin === corner ? count++ : vertexOfCorner[twin];
  }
  return { vertexOfCorner, cornerOfVertex: cornerOfVertex.subarray(0, count) };
}

function faceEdges({ starts, count }: VertexRuns, vertexOfCorner: Uint32Array): Uint32Array {
  const edges = new Uint32Array(2 * vertexOfCorner.length);
  for (let face = 0, corner = 0; face < count; face++) {
    for (const end = starts.values[face + 1]; corner < end; corner++) {
      edges[2 * corner] = vertexOfCorner[corner];
      edges[2 * corner + 1] = vertexOfCorner[corner + 1 < end ? corner + 1 : starts.values[face]];
    }
  }
  return edges;
}

/** The primitive of each entry of the runs. */
export function primitivesOf({ starts, primitives, count, vertices }: VertexRuns): Uint32Array {
  const owners = new Uint32Array(vertices.length);
  for (let run = 0; run < count; run++) owners.fill(primitives.values[run], starts.values[run], starts.values[run + 1]);
  return owners;
}

/** A segment between each two entries of a run. The positions default to those of the vertices' points. */
export function polylineMesh(name: string, lines: VertexRuns, context: DrawContext, positions?: Float64Array): Drawn {
  const { geometry, shading } = context;
  const rows = rowsOf(geometry, lines.vertices.finish(), primitivesOf(lines));
  const elements = new Uint32Array(lines.vertices.length - lines.count);
  const indices = new Uint32Array(2 * elements.length);
  for (let run = 0, segment = 0; run < lines.count; run++) {
    for (let at = lines.starts.values[run] + 1; at < lines.starts.values[run + 1]; at++, segment++) {
      indices[2 * segment] = at - 1;
      indices[2 * segment + 1] = at;
      elements[segment] = lines.primitives.values[run];
    }
  }
  const mesh: Mesh = {
    name,
    kind: 'lines',
    positions: positions ?? gatherPositions(geometry.positions, rows.point),
    indices,
    elements,
  };
  return { mesh: shading.apply(mesh, rows), rows };
}
