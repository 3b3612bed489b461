import type { Mesh } from '../../../shared/document/scene';
import { type TriangleBudget } from '../tessellation/accuracy';
import { SurfaceMesh } from '../tessellation/surface-mesh';
import type { BodyMesh, BrepBody } from './body';
import { BodyMesher, type MesherOptions } from './body-mesher';
import type { EdgePath } from './edge-path';
import { reportShells } from './shells';

export interface MeshBodyOptions extends Pick<MesherOptions, 'deviation' | 'scale' | 'onProgress'> {
  name: string;
  /** One for the whole file. */
  budget?: TriangleBudget;
}

function edgeLines(name: string, paths: (EdgePath | undefined)[]): Mesh {
  const drawn = paths.filter((path) => path !== undefined);
  const pointCount = drawn.reduce((sum, { points }) => sum + points.length, 0);
  const positions = new Float64Array(3 * pointCount);
  const elements = new Uint32Array(pointCount - drawn.length);
  const indices = new Uint32Array(2 * elements.length);
  let vertex = 0;
  let piece = 0;
  paths.forEach((path, edge) => {
    path?.points.forEach((point, i) => {
      for (let k = 0; k < 3; k++) positions[3 * vertex + k] = point[k];
      if (i > 0) {
        indices[2 * piece] = vertex - 1;
        indices[2 * piece + 1] = vertex;
        elements[piece++] = edge;
      }
      vertex++;
    });
  });
  return { name, kind: 'lines', positions, indices, elements };
}

/** Meshes the faces and edges of a body. Faces that share an edge share its points, so a closed shell comes out closed. */
export function meshBody(body: BrepBody, { name, budget, ...options }: MeshBodyOptions): BodyMesh {
  const mesher = new BodyMesher(body, options);
  const into = new SurfaceMesh(budget);
  mesher.meshInto(into);
  const faces = into.toMesh(name);
  const isLine = mesher.paths.map((path, edge) => path !== undefined || mesher.edgeFaults.has(edge));
  return {
    faces,
    edges: edgeLines(name, mesher.paths),
    faceFaults: mesher.faceFaults,
    edgeFaults: mesher.edgeFaults,
    repairedEdges: mesher.repairedEdges,
    shells: shellReporter(body, faces, isLine),
    deviation: mesher.deviation,
  };
}

/** Apart from `meshBody`, so that the closure does not keep the mesher alive. */
function shellReporter(body: BrepBody, faces: Mesh, isLine: boolean[]): BodyMesh['shells'] {
  return () => reportShells(body, faces, (edge) => isLine[edge]);
}
