/** Writes the patches of a BezierView file again, with their own types and groups. */
import { lastAtOrBefore } from '../../../shared/binary-search';
import type { Matrix } from '../../../shared/document/scene';
import type { ExportSubject } from '../../../shared/export';
import { cached } from '../../../shared/lazy';
import { multiply, scaling, uniformScale } from '../../../shared/matrix';
import { transformWeightedPoints } from '../../geometry/transform-forms';
import type { LineWriter } from '../text/writing';
import type { BezierFile, GroupLine } from './model';

/** For each chosen patch, its chosen faces by their number in the file. */
function chosenPatches(file: BezierFile, { document, placements }: ExportSubject): Map<number, Set<number>> {
  const polyhedra = [...file.patches.keys()].filter((index) => file.patches[index].type.shape === 'polyhedron');
  const ownerOf = (face: number): number =>
    polyhedra[lastAtOrBefore(polyhedra.length, (at) => file.patches[polyhedra[at]].firstExtra, face)];
  const chosen = new Map<number, Set<number>>();
  for (const { instance, elements } of placements) {
    const mesh = document.scene.meshes[instance.mesh];
    for (const element of elements ?? new Set(mesh.elements)) {
      cached(chosen, mesh.parameters ? element : ownerOf(element), () => new Set()).add(element);
    }
  }
  return chosen;
}

function writePatch(out: LineWriter, file: BezierFile, index: number, conversion: Matrix, faces?: Set<number>): void {
  const patch = file.patches[index];
  const { type, firstExtra, extraCount } = patch;
  const isPolyhedron = type.shape === 'polyhedron';
  const written = isPolyhedron
    ? Array.from({ length: extraCount }, (_, at) => firstExtra + at).filter((face) => faces?.has(face) !== false)
    : [];
  out.line(String(type.code));
  out.line((isPolyhedron ? [patch.pointCount, written.length] : patch.sizes).join(' '));
  out.rows(transformWeightedPoints(conversion, file.pointsOf(patch)), 4, type.isRational ? 4 : 3);
  for (const face of written) out.line([file.cornersOf(face).length, ...file.cornersOf(face)].join(' '));
  if (!type.hasNormals) return;
  // A conversion only turns and scales; normals take the turn alone.
  const turn = multiply(scaling(1 / (uniformScale(conversion) ?? 1)), conversion);
  out.rows(transformWeightedPoints(turn, file.normalsOf(patch)), 4, 3);
}

export function writeStored(
  out: LineWriter,
  file: BezierFile,
  subject: ExportSubject,
  onProgress: (fraction: number) => void,
): void {
  const { patches, groups, groupLines } = file;
  const chosen = subject.isWhole ? undefined : chosenPatches(file, subject);
  const writeGroupLine = ({ group, colorNumber, depth }: Omit<GroupLine, 'start' | 'end'>): void =>
    out.line(`Group ${colorNumber} ${groups[group].name}${depth ? ` ${depth}` : ''}`);
  let nextLine = 0;
  let current = -1;
  patches.forEach(({ start, group }, index) => {
    if (chosen?.has(index) === false) return;
    while (!chosen && groupLines[nextLine]?.start < start) writeGroupLine(groupLines[nextLine++]);
    if (chosen && group !== current && groups[group].name)
      writeGroupLine({ group, colorNumber: groups[group].colorNumber });
    current = group;
    onProgress(index / patches.length);
    writePatch(out, file, index, subject.conversion, chosen?.get(index));
  });
  if (!chosen) groupLines.slice(nextLine).forEach(writeGroupLine);
}
