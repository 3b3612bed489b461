/** Gives the corners of a tessellation normals where it has none, and turns them into vertices. */
import type { Measures } from '../../../geometry/scene-totals';
import type { TriangleTessellation } from './decoded';
import type { Address } from './routines';
import { addressOf, type Workspace } from './workspace';

const DEFAULT_CREASE_DEGREES = 45;

/** A point keeps its number as its first vertex; further vertices follow all the points. */
export interface Vertices {
  indices: Uint32Array;
  positions: Float64Array;
  normals: Float32Array;
  uvs?: Float32Array;
  colors?: Uint8Array;
  /** The point behind each vertex that follows the points. */
  extraPoints: Uint32Array;
  measures: Measures;
}

/** The normals, and an index into them for each corner. */
function normalsOf(source: TriangleTessellation, { routines }: Workspace): [Address, Address] {
  const { points, triangles, creaseAngle = DEFAULT_CREASE_DEGREES } = source;
  if (source.normals && source.normalIndices) return [addressOf(source.normals), addressOf(source.normalIndices)];
  // Triangles in one plane share their normals even at an angle of zero, which saves vertices.
  const limit = Math.min(Math.cos((Math.min(creaseAngle, 180) * Math.PI) / 180), 1 - 1e-6);
  const indices = routines.allocate(triangles.byteLength);
  return [routines.creaseNormals(addressOf(points), addressOf(triangles), limit, indices), indices];
}

function measuresOf(values: Float64Array): Measures {
  const bounds: Measures['bounds'] = [values[2], values[3], values[4], values[5], values[6], values[7]];
  return { area: values[0], usesAllVertices: values[1] === 0, bounds };
}

/** Uses `source.triangles` up. The result holds nothing of the workspace. */
export function weld(source: TriangleTessellation, workspace: Workspace): Vertices {
  const { routines } = workspace;
  const { points, triangles, uvs } = source;
  const [normals, normalIndices] = normalsOf(source, workspace);
  const uvIndices = addressOf(source.uvIndices);
  const colors = addressOf(source.cornerColors);
  // Faces without colours of their own are painted for each placement, so they must share no vertex.
  const faces = source.faceHasColors?.includes(0) ? addressOf(source.triangleFaces) : 0;
  const pointCount = Math.floor(points.length / 3);
  const welding = routines.weld(addressOf(triangles), pointCount, normalIndices, uvIndices, colors, faces);
  const extraPoints = routines.extraPointsOf(welding);
  const positions = routines.gatherPositions(welding, addressOf(points), extraPoints);
  return {
    indices: workspace.keep(Uint32Array, addressOf(triangles)),
    positions: workspace.keep(Float64Array, positions),
    normals: workspace.keep(Float32Array, routines.gatherNormals(welding, normals, normalIndices, positions)),
    uvs: uvs && workspace.keep(Float32Array, routines.gatherUvs(welding, addressOf(uvs), uvIndices)),
    colors: source.cornerColors && workspace.keep(Uint8Array, routines.gatherColors(welding, colors)),
    extraPoints: workspace.keep(Uint32Array, extraPoints),
    measures: measuresOf(workspace.view(Float64Array, routines.measure(welding, positions))),
  };
}
