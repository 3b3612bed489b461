import { CORNERS, pieceCount, type Material } from '../../../shared/document/scene';
import type { ExportJob, Placement, Writer } from '../../../shared/export';
import { cached } from '../../../shared/lazy';
import { formatFloat32, formatMeasure } from '../../../shared/numbers';
import { elementOfPiece } from '../../geometry/sub-mesh';
import { findNode } from '../../inspect/outline/nodes';
import { attributeTable } from '../../inspect/tables/columns';
import { rowsOfMesh } from '../../inspect/tables/row-locations';
import { lossesExcept } from '../losses';
import { baked, meshPreparer, piecesBySlot, transformedUvs, type PreparedMesh } from '../prepared-mesh';
import { uniqueNames, writeLines } from '../text-lines';
import { MaterialLibrary, objName } from './material-library';

const STATEMENTS = { triangles: 'f', lines: 'l', points: 'p' };
/** Enough for a micrometre at a thousand kilometres, and short of the noise that a transform leaves. */
const POSITION_DIGITS = 13;

/** Where a mesh's vertices, texture coordinates and normals start among the file's, which count from 1. */
interface Offsets {
  vertex: number;
  uv?: number;
  normal?: number;
}

function cornerText(vertex: number, offsets: Offsets): string {
  const uv = offsets.uv === undefined ? '' : offsets.uv + vertex;
  if (offsets.normal !== undefined) return `${offsets.vertex + vertex}/${uv}/${offsets.normal + vertex}`;
  return uv === '' ? String(offsets.vertex + vertex) : `${offsets.vertex + vertex}/${uv}`;
}

class ObjFile {
  private readonly library: MaterialLibrary;
  private readonly unique = uniqueNames();
  private readonly next = { vertex: 1, uv: 1, normal: 1 };
  private fraction = 0;

  constructor(private readonly job: ExportJob) {
    this.library = new MaterialLibrary(job);
  }

  write(): void {
    const { output, placements } = this.job;
    const prepare = meshPreparer(this.job);
    output.write(`# Written by Shapescope\nmtllib ${this.library.fileName}\n`);
    placements.forEach((placement, position) => {
      this.fraction = position / placements.length;
      const mesh = baked(prepare(placement), placement.matrix);
      if (mesh.indices.length > 0) this.writeObject(placement, mesh);
    });
  }

  private lines(count: number, line: (index: number) => string): void {
    writeLines(this.job.output, count, line, () => this.job.progress(this.fraction));
  }

  private writeObject(placement: Placement, mesh: PreparedMesh): void {
    const { document, output } = this.job;
    const name = this.unique(objName(findNode(document, placement.instance.node)?.name ?? mesh.name, 'object'));
    output.write(`o ${name}\n`);
    const offsets = this.writeVertices(mesh);
    const groupsOf = this.groupNames(placement);
    const uvOffsets = new Map<string, number>();
    const corners = CORNERS[mesh.kind];
    let current: string | undefined;
    for (const [slot, pieces] of piecesBySlot(mesh)) {
      const material = document.scene.materials[placement.instance.materials[slot]];
      if (mesh.uvs && mesh.kind === 'triangles') {
        offsets.uv = cached(uvOffsets, String(material.texture?.transform), () => this.writeUvs(mesh.uvs!, material));
      }
      const usemtl = `usemtl ${this.library.nameOf(material)}\n`;
      this.lines(pieces.length, (position) => {
        const piece = pieces[position];
        const group = `g ${name}${groupsOf(mesh.elements?.[piece] ?? piece)}\n`;
        let line =
          (group === current ? '' : group) + (group === current && position > 0 ? '' : usemtl) + STATEMENTS[mesh.kind];
        current = group;
        for (let corner = 0; corner < corners; corner++)
          line += ` ${cornerText(mesh.indices[piece * corners + corner], offsets)}`;
        return line;
      });
    }
  }

  private writeVertices({ positions, colors, normals, kind }: PreparedMesh): Offsets {
    const count = positions.length / 3;
    const offsets: Offsets = { vertex: this.next.vertex };
    const coordinate = (at: number): string =>
      Math.fround(positions[at]) === positions[at] && Math.abs(positions[at]) < 1e3
        ? formatFloat32(positions[at])
        : formatMeasure(positions[at], POSITION_DIGITS);
    const color = (vertex: number): string =>
      colors ? [0, 1, 2].map((i) => ` ${formatMeasure(colors[4 * vertex + i] / 255, 4)}`).join('') : '';
    this.lines(count, (v) => `v ${coordinate(3 * v)} ${coordinate(3 * v + 1)} ${coordinate(3 * v + 2)}${color(v)}`);
    this.next.vertex += count;
    if (!normals || kind !== 'triangles') return offsets;
    const rounded = (at: number): number => Math.round(normals[at] * 1e6) / 1e6;
    this.lines(count, (v) => `vn ${rounded(3 * v)} ${rounded(3 * v + 1)} ${rounded(3 * v + 2)}`);
    this.next.normal += count;
    return { ...offsets, normal: this.next.normal - count };
  }

  private writeUvs(stored: Float32Array, { texture }: Material): number {
    const uvs = transformedUvs(stored, texture?.transform);
    this.lines(uvs.length / 2, (v) => `vt ${formatFloat32(uvs[2 * v])} ${formatFloat32(uvs[2 * v + 1])}`);
    return (this.next.uv += uvs.length / 2) - uvs.length / 2;
  }

  /** For an element: the primitive groups that hold it, each after a space. */
  private groupNames({ instance }: Placement): (element: number) => string {
    const { document } = this.job;
    const table = attributeTable(document, 'primitives');
    const rows = table?.groups.length ? rowsOfMesh(table, instance.mesh) : undefined;
    if (!table || !rows) return () => '';
    const mesh = document.scene.meshes[instance.mesh];
    const rowOfElement = new Map<number, number>();
    for (let piece = 0; piece < pieceCount(mesh); piece++) rowOfElement.set(elementOfPiece(mesh, piece), rows[piece]);
    const groups = table.groups.map(({ name, members }) => ({ token: ` ${objName(name, 'group')}`, members }));
    return (element) =>
      groups.reduce((text, { token, members }) => (members[rowOfElement.get(element)!] ? text + token : text), '');
  }
}

export const objWriter: Writer = {
  obstacle: () => undefined,
  losses: (subject) => lossesExcept(subject, ['lines', 'points', 'names', 'colors', 'normals', 'textures']),
  write: (job) => new ObjFile(job).write(),
};
