import type { Matrix, Vec3 } from '../../../shared/document/scene';
import { fromAxes, IDENTITY, multiply, scaling, translation } from '../../../shared/matrix';
import { MIRROR_PLANES, type Header } from './model';

/** An object as stored, or one of its mirror images. */
export interface Copy {
  /** The mirrors that made it, in words; none for the object as stored. */
  mirrors: string[];
  matrix: Matrix;
}

/** By symmetry code. */
const MIRRORS: (Matrix | undefined)[] = [undefined, scaling(1, -1, 1), scaling(1, 1, -1), scaling(-1, 1, 1)];

/** Exact at quarter turns, so that points that should meet do. */
function cosineAndSine(degrees: number): [number, number] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const [cosine, sine] = [Math.cos(radians), Math.sin(radians)];
  return degrees % 90 === 0 ? [Math.round(cosine) + 0, Math.round(sine) + 0] : [cosine, sine];
}

/** About the fixed axes x, then y, then z (Appendix C). */
function rotation(degrees: Vec3): Matrix {
  const [[cx, sx], [cy, sy], [cz, sz]] = degrees.map(cosineAndSine);
  const aboutX = fromAxes([1, 0, 0], [0, cx, sx], [0, -sx, cx], [0, 0, 0]);
  const aboutY = fromAxes([cy, 0, -sy], [0, 1, 0], [sy, 0, cy], [0, 0, 0]);
  const aboutZ = fromAxes([cz, sz, 0], [-sz, cz, 0], [0, 0, 1], [0, 0, 0]);
  return multiply(aboutZ, multiply(aboutY, aboutX));
}

/** The standard scales after it translates, so the offset is scaled too. */
function localToGlobal(header: Header): Matrix {
  const scale = header.scale.every((factor) => factor === 0) ? IDENTITY : scaling(...header.scale);
  const matrix = multiply(scale, multiply(translation(header.translation), rotation(header.rotation)));
  return matrix.every((value, index) => value === IDENTITY[index]) ? IDENTITY : matrix;
}

/** One, two or four copies, the stored one first. */
export function copiesOf(header: Header): Copy[] {
  const placed = localToGlobal(header);
  const copies: Copy[] = [{ mirrors: [], matrix: placed }];
  const local = MIRRORS[header.localSymmetry];
  if (local)
    copies.push({ mirrors: [`local ${MIRROR_PLANES[header.localSymmetry]}`], matrix: multiply(placed, local) });
  const global = MIRRORS[header.globalSymmetry];
  if (!global) return copies;
  const plane = `global ${MIRROR_PLANES[header.globalSymmetry]}`;
  const mirrored = copies.map((copy) => ({ mirrors: [...copy.mirrors, plane], matrix: multiply(global, copy.matrix) }));
  return [...copies, ...mirrored];
}
