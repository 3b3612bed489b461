import type { Mesh } from '../../../../shared/document/scene';
import { countOf, formatMeasure } from '../../../../shared/numbers';
import { meshBody } from '../../../geometry/brep/mesh-body';
import type { TriangleBudget } from '../../../geometry/tessellation/accuracy';
import type { ExactBody } from './exact-body';

export interface MeshOptions {
  name: string;
  /** In the part's units. Defaults to a share of the body's size. */
  deviation?: number;
  budget?: TriangleBudget;
  onProgress?: (fraction: number) => void;
}

export interface BodyFault {
  /** Such as "face 12 is not meshed: its loop does not close". */
  message: string;
  /** In the geometry section. */
  bit: number;
  kind: 'faces' | 'edges';
  element: number;
}

/** Each mesh has the numbers of its faces, edges or vertices as elements, and is absent where it would be empty. */
export interface MeshedBody {
  faces?: Mesh;
  /** Outlines the faces, or is all there is of a wire body. */
  edges?: Mesh;
  vertices?: Mesh;
  facesMeshed: number;
  faults: BodyFault[];
}

/** In the coordinates of the part. */
export function meshExactBody(body: ExactBody, { name, deviation, ...options }: MeshOptions): MeshedBody {
  const { brep, records, faceFaults, edgeFaults } = body.built();
  const { scale } = body.context;
  const meshed = meshBody(brep, { name, deviation: deviation && deviation / scale, scale, ...options });
  // The reader's reason says more than the kernel's "no surface".
  const faceReasons = new Map([...meshed.faceFaults, ...faceFaults]);
  const faults: BodyFault[] = [];
  const drawn = new Set(faceReasons.size > 0 ? meshed.faces.elements : []);
  for (const [face, reason] of faceReasons) {
    faults.push({
      message: `face ${face} is ${drawn.has(face) ? 'drawn only roughly' : 'not meshed'}: ${reason}`,
      bit: (records.faces[face] ?? body.stored).bit,
      kind: 'faces',
      element: face,
    });
  }
  for (const [edge, reason] of meshed.edgeFaults) {
    faults.push({
      message: `edge ${edge} is not drawn: ${edgeFaults.get(edge) ?? reason}`,
      bit: records.edges[edge].bit,
      kind: 'edges',
      element: edge,
    });
  }
  if (meshed.repairedEdges.size > 0) faults.push(repairSummary(body, meshed.repairedEdges));
  const corners: Mesh = { name, kind: 'points', positions: Float64Array.from(brep.vertices.flat()) };
  const [faces, edges, vertices] = [meshed.faces, meshed.edges, corners].map((mesh) => scaled(mesh, scale));
  if (faces && edges) faces.edges = new Uint32Array();
  return { faces, edges, vertices: faces && vertices, facesMeshed: brep.faces.length - faceReasons.size, faults };
}

/** Leads to the edge that was moved furthest. */
function repairSummary(body: ExactBody, moved: Map<number, number>): BodyFault {
  const [edge, distance] = [...moved].reduce((most, entry) => (entry[1] > most[1] ? entry : most));
  const farthest = formatMeasure(distance * body.context.scale, 3);
  const message = `${countOf(moved.size, 'edge')} lay off the faces and had to be moved onto them, by up to ${farthest}`;
  return { message, bit: body.built().records.edges[edge].bit, kind: 'edges', element: edge };
}

function scaled(mesh: Mesh, factor: number): Mesh | undefined {
  if ((mesh.indices ?? mesh.positions).length === 0) return undefined;
  return factor === 1 ? mesh : { ...mesh, positions: mesh.positions.map((value) => value * factor) };
}
