import type { Matrix, Mesh } from '../../../shared/document/scene';
import { Growable } from '../../../shared/growable';
import { determinant, transformPoint } from '../../../shared/matrix';
import { add, cross, dot, length, normalize, subtract, vectorAt } from '../../../shared/vector';
import { vertexAt } from '../../geometry/analysis/elements';
import type { LineWriter, Part } from '../text/writing';

/** Larger faces stay triangles, which spares a search for their outline. */
const MOST_CORNERS = 64;

function isFlat({ positions }: Mesh, outline: number[]): boolean {
  const spokes = outline.map((vertex) =>
    subtract(vectorAt(positions, 3 * vertex), vectorAt(positions, 3 * outline[0])),
  );
  const area = spokes.map((spoke, at) => cross(spoke, spokes[(at + 1) % spokes.length])).reduce(add);
  return spokes.every((spoke) => Math.abs(dot(spoke, normalize(area))) < 1e-6 * Math.sqrt(length(area)));
}

/** The polygon that was cut into these triangles: a quadrilateral, or a flat face with no hole. */
function polygonOf({ mesh, first, end }: Part): number[] | undefined {
  const corners = end - first + 2;
  if (corners === 3 || corners > MOST_CORNERS) return undefined;
  const sides: [number, number][] = [];
  for (let corner = 3 * first; corner < 3 * end; corner++) {
    sides.push([vertexAt(mesh, corner), vertexAt(mesh, corner % 3 === 2 ? corner - 2 : corner + 1)]);
  }
  const next = new Map(sides.filter(([from, to]) => !sides.some(([a, b]) => a === to && b === from)));
  const outline = [sides[0][0]];
  while (outline.length <= corners) outline.push(next.get(outline[outline.length - 1]) ?? -1);
  const isOneLoop = outline.pop() === outline[0] && new Set(outline).size === corners && !outline.includes(-1);
  return isOneLoop && ((corners === 4 && !mesh.parameters) || isFlat(mesh, outline)) ? outline : undefined;
}

/** Gathers the faces of one placed mesh, and writes them as a polyhedron of the vertices that they use. */
export class PolyhedronWriter {
  /** Each face as its size and then its corners. */
  private readonly faces = new Growable(Uint32Array);
  private readonly used = new Growable(Uint32Array);
  private readonly numbers: Int32Array;
  private readonly isMirrored: boolean;
  private faceCount = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly matrix: Matrix,
  ) {
    this.numbers = new Int32Array(mesh.positions.length / 3).fill(-1);
    this.isMirrored = determinant(matrix) < 0;
  }

  add(part: Part): void {
    const polygon = polygonOf(part);
    if (polygon) return this.addFace(polygon);
    for (let triangle = part.first; triangle < part.end; triangle++) {
      this.addFace([0, 1, 2].map((corner) => vertexAt(this.mesh, 3 * triangle + corner)));
    }
  }

  writeTo(out: LineWriter): void {
    if (this.faceCount === 0) return;
    out.line(`1\n${this.used.length} ${this.faceCount}`);
    for (const vertex of this.used.finish())
      out.line(transformPoint(this.matrix, vectorAt(this.mesh.positions, 3 * vertex)).join(' '));
    const faces = this.faces.finish();
    for (let at = 0; at < faces.length; at += 1 + faces[at]) out.line(faces.subarray(at, at + 1 + faces[at]).join(' '));
  }

  private addFace(corners: number[]): void {
    this.faceCount++;
    this.faces.push(corners.length);
    // The first corner stays first, so that a quadrilateral is cut along the same diagonal again.
    for (const vertex of this.isMirrored ? [corners[0], ...corners.slice(1).reverse()] : corners) {
      if (this.numbers[vertex] < 0) {
        this.numbers[vertex] = this.used.length;
        this.used.push(vertex);
      }
      this.faces.push(this.numbers[vertex]);
    }
  }
}
