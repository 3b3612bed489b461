import type { Curve, Surface } from '../../../shared/document/exact';
import type { Vec3 } from '../../../shared/document/scene';
import type { BrepBody, BrepLoop } from '../brep/body';
import { BodyMesher } from '../brep/body-mesher';
import { segment } from '../curves/conics';
import { reverseCurve } from '../curves/wrappers';
import { curvePoint, gapBetween, surfacePoint } from '../points';
import type { SurfaceMesh } from './surface-mesh';

/** The border of the whole domain. */
export function domainLoop({ domainU, domainV }: Surface): Curve[] {
  const corner = (i: number): Vec3 => [domainU[((i + 1) >> 1) & 1], domainV[(i >> 1) & 1], 0];
  return [0, 1, 2, 3].map((i) => segment(corner(i), corner(i + 1)));
}

const endOf = (curve: Curve, end: number): Vec3 => curvePoint(curve, curve.domain[end]);

/** The curves head to tail, with straight lines across any gaps. */
function closeLoop(curves: Curve[], negligible: number): Curve[] {
  const reach = (point: Vec3, curve: Curve): number =>
    Math.min(...[0, 1].map((end) => gapBetween(point, endOf(curve, end))));
  const chain: Curve[] = [];
  for (const curve of curves) {
    const miss = (end: number): number =>
      chain.length > 0
        ? gapBetween(endOf(chain[chain.length - 1], 1), endOf(curve, end))
        : reach(endOf(curve, 1 - end), curves[1] ?? curve);
    chain.push(miss(1) + negligible < miss(0) ? reverseCurve(curve) : curve);
  }
  return chain.flatMap((curve, i) => {
    const [end, start] = [endOf(curve, 1), endOf(chain[(i + 1) % chain.length], 0)];
    return gapBetween(end, start) > negligible ? [curve, segment(end, start)] : [curve];
  });
}

/**
 * Meshes the part of a surface that lies within an odd number of loops, each a list of curves in the parameter plane.
 * Returns why the mesh is missing or misses the deviation, if it does.
 */
export function tessellateTrimmed(
  into: SurfaceMesh,
  surface: Surface,
  loops: Curve[][],
  deviation: number,
): string | undefined {
  const { domainU, domainV } = surface;
  const size = Math.min(domainU[1] - domainU[0], domainV[1] - domainV[0]);
  const body: BrepBody = { vertices: [], edges: [], faces: [], tolerance: 1e-4 * deviation };
  const toLoop = (curves: Curve[]): BrepLoop => {
    const first = body.vertices.length;
    const coedges = closeLoop(curves, size < Infinity ? 1e-6 * size : 1e-9).map((uvCurve, i, all) => {
      const [u, v] = endOf(uvCurve, 0);
      body.vertices.push(surfacePoint(surface, u, v));
      return {
        edge: body.edges.push({ start: first + i, end: first + ((i + 1) % all.length) }) - 1,
        reversed: false,
        uvCurve,
      };
    });
    return { coedges };
  };
  body.faces.push({ surface, loops: loops.map(toLoop), reversed: into.flipped, shell: 0 });
  const mesher = new BodyMesher(body, { deviation, isPlanar: true, element: into.element });
  mesher.meshInto(into);
  return mesher.faceFaults.get(0);
}
