/** Chooses how the primitives of one kind become meshes that they share. */
import type { Drawn, DrawContext } from './drawn';
import { addFan, addGrid, addOuterFaces, addSoup, addStrip, VertexRuns } from './faces';
import { particleMesh } from './point-mesh';
import { polygonMesh, polylineMesh } from './polygon-mesh';
import { quadricMeshes } from './quadrics';
import { curveMesh, surfaceMesh } from './spline-mesh';

/** Some of the meshes may be empty. */
export type KindMesher = (kind: string, primitives: Uint32Array, context: DrawContext) => Drawn[];

export const KIND_MESHERS: ReadonlyMap<string, KindMesher> = new Map<string, KindMesher>([
  ...['Poly', 'PolySoup', 'Mesh', 'TriFan', 'TriStrip', 'Part'].map((kind) => [kind, linearMeshes] as const),
  ...['NURBCurve', 'BezierCurve'].map((kind) => [kind, curveMesh] as const),
  ...['NURBMesh', 'BezierMesh', 'TriBezier'].map((kind) => [kind, surfaceMesh] as const),
  ...['Circle', 'Sphere', 'Tube'].map((kind) => [kind, quadricMeshes] as const),
  ['Tetrahedron', tetrahedronMesh],
]);

function linearMeshes(kind: string, list: Uint32Array, context: DrawContext): Drawn[] {
  const { primitives } = context.geometry;
  const [faces, lines, points] = [new VertexRuns(), new VertexRuns(), new VertexRuns()];
  const starts = primitives.starts.values;
  for (let i = 0; i < list.length; i++) {
    const primitive = list[i];
    const size = starts[primitive + 1] - starts[primitive];
    const shape = primitives.shapeOf(primitive);
    if (shape?.type === 'soup') addSoup(faces, primitive, shape);
    else if (size === 0) continue;
    else if (size > 1 && shape?.type === 'grid')
      addGrid(faces, lines, primitive, shape, primitives.verticesOf(primitive));
    else if (size > 2 && kind === 'TriFan') addFan(faces, primitive, primitives.verticesOf(primitive));
    else if (size > 2 && kind === 'TriStrip') addStrip(faces, primitive, primitives.verticesOf(primitive));
    else {
      const runs = kind === 'Part' || size === 1 ? points : size > 2 && primitives.isClosed(primitive) ? faces : lines;
      runs.addRange(primitive, primitives.vertices.values, starts[primitive], starts[primitive + 1]);
    }
  }
  return [
    ...(faces.count > 0
      ? [
          {
            ...polygonMesh(kind, faces, context, kind !== 'Poly'),
            exact: kind === 'Mesh' ? context.geometry : undefined,
          },
        ]
      : []),
    ...(lines.count > 0 ? [polylineMesh(kind, lines, context)] : []),
    ...(points.count > 0 ? [particleMesh(kind, points, context)] : []),
  ];
}

function tetrahedronMesh(kind: string, list: Uint32Array, context: DrawContext): Drawn[] {
  const starts = context.geometry.primitives.starts.values;
  const whole = list.filter((primitive) => {
    const size = starts[primitive + 1] - starts[primitive];
    if (size !== 4) context.report(primitive, 'error', 'faulty tetrahedra', `is a tetrahedron with ${size} vertices`);
    return size === 4;
  });
  const faces = new VertexRuns();
  addOuterFaces(faces, context.geometry, whole);
  return [polygonMesh(kind, faces, context, true)];
}
