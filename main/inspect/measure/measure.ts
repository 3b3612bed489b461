import { centerOf } from '../../../shared/bounds';
import type { Document } from '../../../shared/document/document';
import type { ExactShapes, Surface } from '../../../shared/document/exact';
import type { NodeId } from '../../../shared/document/outline';
import { pieceCount, type Matrix, type Mesh } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import type { Measures } from '../../../shared/ipc/decoder-requests';
import { cached } from '../../../shared/lazy';
import { determinant, multiply, transformPoints, translation } from '../../../shared/matrix';
import { add, cross, distance, dot, scale, subtract, vectorAt } from '../../../shared/vector';
import { TotalsBuilder } from '../../geometry/scene-totals';
import { cornerVertex, elementOfPiece } from '../../geometry/sub-mesh';
import { Topology } from '../mesh-topology';
import { measuredMeshes, type PlacedMesh } from '../outline/footprints';
import { addCurveLength, addSurface } from './exact-integrals';
import { Mass, SurfaceMoments } from './moments';

/** Quadrature cells to spend on one mesh, shared among its faces. */
const CELL_BUDGET = 4096;
const MOST_PARTS = 16;

const closedMeshes = new WeakMap<Mesh, boolean>();

/** The middle piece of each element, which is seldom one of the slivers at its border. */
function piecesByElement(mesh: Mesh): Map<number, number> {
  const pieces = new Map<number, number>();
  for (let first = 0, end = 1, count = pieceCount(mesh); first < count; first = end++) {
    const element = elementOfPiece(mesh, first);
    while (end < count && elementOfPiece(mesh, end) === element) end++;
    pieces.set(element, (first + end) >> 1);
  }
  return pieces;
}

/** 1 where a triangle of the surface faces the way of Su x Sv, else -1. */
function facing(mesh: Mesh, piece: number, surface: Surface): number {
  const vertices = [0, 1, 2].map((corner) => cornerVertex(mesh, piece, corner));
  const [a, b, c] = vertices.map((vertex) => vectorAt(mesh.positions, 3 * vertex));
  const [u, v] = [0, 1].map((axis) =>
    vertices.reduce((sum, vertex) => sum + mesh.parameters![2 * vertex + axis] / 3, 0),
  );
  const derivatives = new Float64Array(18);
  surface.evaluate(u, v, 1, derivatives);
  const normal = cross(vectorAt(derivatives, 3), vectorAt(derivatives, 6));
  return dot(normal, cross(subtract(b, a), subtract(c, a))) < 0 ? -1 : 1;
}

/** Adds up placed meshes in coordinates around `origin`, which keeps the digits of a model far from zero. */
class Measurer {
  readonly points = new Mass();
  readonly length = new Mass();
  readonly area = new Mass();
  readonly volume = new Mass();
  isExact = true;
  /** Meshes that are open by themselves may close one another, as the halves of a mirrored body do. */
  private readonly openVolume = new Mass();
  private readonly openCorners = new Growable(Float64Array);

  constructor(
    private readonly exact: ExactShapes | undefined,
    private readonly toLocal: Matrix,
  ) {}

  add(placed: PlacedMesh): void {
    const matrix = multiply(this.toLocal, placed.instance.matrix);
    const positions = transformPoints(matrix, placed.mesh.positions);
    if (placed.mesh.kind === 'triangles') return this.addTriangles(placed, matrix, positions);
    if (placed.mesh.kind === 'lines') return this.addLines(placed, matrix, positions);
    for (let piece = pieceCount(placed.mesh) - 1; piece >= 0; piece--) {
      this.points.add(1, ...vectorAt(positions, 3 * cornerVertex(placed.mesh, piece, 0)));
    }
  }

  /** False if something is left open, so that there is no volume. */
  closeVolume(): boolean {
    this.volume.include(this.openVolume, Math.sign(this.openVolume.amount));
    const isOpen = this.openCorners.length > 0 && !new Topology(this.openCorners.finish(), undefined).isClosed();
    return this.area.amount > 0 && !isOpen;
  }

  private addLines({ mesh, instance }: PlacedMesh, matrix: Matrix, positions: Float64Array): void {
    const curves = new Map(
      [...piecesByElement(mesh).keys()].map((element) => [element, this.exact?.curve(instance.mesh, element)]),
    );
    for (const curve of curves.values()) if (curve) addCurveLength(this.length, curve, matrix);
    for (let piece = pieceCount(mesh) - 1; piece >= 0; piece--) {
      if (curves.get(elementOfPiece(mesh, piece))) continue;
      const [a, b] = [0, 1].map((corner) => vectorAt(positions, 3 * cornerVertex(mesh, piece, corner)));
      this.length.add(distance(a, b), ...scale(add(a, b), 0.5));
      this.isExact = false;
    }
  }

  private addTriangles(placed: PlacedMesh, matrix: Matrix, positions: Float64Array): void {
    const { mesh } = placed;
    const sign = determinant(matrix) < 0 ? -1 : 1;
    const moments = new SurfaceMoments();
    if (!this.addWholeSurfaces(moments, placed, matrix, sign)) {
      moments.addTriangles(positions, mesh.indices, sign);
      this.isExact = false;
    }
    this.area.include(moments.area);
    if (cached(closedMeshes, mesh, () => new Topology(mesh.positions, mesh.indices).isClosed())) {
      // Some writers wind a whole part inwards.
      return this.volume.include(moments.volume, Math.sign(moments.volume.amount));
    }
    this.openVolume.include(moments.volume);
    for (let piece = pieceCount(mesh) - 1; piece >= 0; piece--) {
      for (let step = 0; step < 3; step++) {
        const at = 3 * cornerVertex(mesh, piece, 1 + sign * (step - 1));
        this.openCorners.push3(positions[at], positions[at + 1], positions[at + 2]);
      }
    }
  }

  /** Integrates the exact surfaces, if every element has one that is not trimmed. */
  private addWholeSurfaces(
    moments: SurfaceMoments,
    { mesh, instance }: PlacedMesh,
    matrix: Matrix,
    sign: number,
  ): boolean {
    if (!mesh.parameters || !this.exact) return false;
    const faces: { surface: Surface; piece: number }[] = [];
    for (const [element, piece] of piecesByElement(mesh)) {
      const face = this.exact.surface(instance.mesh, element);
      if (!face || face.trimmed) return false;
      faces.push({ surface: face.surface, piece });
    }
    const parts = Math.min(MOST_PARTS, Math.ceil(Math.sqrt(CELL_BUDGET / faces.length)));
    for (const { surface, piece } of faces)
      addSurface(moments, surface, matrix, sign * facing(mesh, piece, surface), parts);
    return true;
  }
}

/** The centroid is that of the volume or, where there is none, of the area, the length or the points. */
export function measure(document: Document, nodes: NodeId[]): Measures {
  const meshes = measuredMeshes(document, nodes);
  const totals = new TotalsBuilder();
  for (const { mesh, instance } of meshes) totals.add(mesh, instance.matrix);
  const { triangles, bounds } = totals.finish();
  if (!bounds) return { triangles, area: 0, length: 0, volume: null, centroid: null, bounds, isExact: false };

  const origin = centerOf(bounds);
  const measurer = new Measurer(document.exact, translation(scale(origin, -1)));
  for (const placed of meshes) measurer.add(placed);
  const isClosed = measurer.closeVolume();
  const { volume, area, length, points } = measurer;
  const weightiest = [...(isClosed ? [volume] : []), area, length, points].find(({ amount }) => amount > 0);
  return {
    triangles,
    area: area.amount,
    length: length.amount,
    volume: isClosed ? volume.amount : null,
    centroid: weightiest ? add(origin, weightiest.centroid()) : null,
    bounds,
    isExact: measurer.isExact && points.amount === 0,
  };
}
