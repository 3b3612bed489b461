import type { ExportJob, ExportSubject, Placement, Writer } from '../../shared/export';
import { determinant, IDENTITY, transformPoints } from '../../shared/matrix';
import { formatFloat32 } from '../../shared/numbers';
import { lossesExcept } from './losses';
import { meshPreparer } from './prepared-mesh';

/** A normal and three corners as 32-bit floats, and two unused bytes. */
const FACET_BYTES = 50;
const FACETS_PER_CHUNK = 8192;
/** It must not begin with "solid", which marks the text form. */
const HEADER = 'Binary STL written by Shapescope'.padEnd(80);

function surfaces({ document, placements }: ExportSubject): Placement[] {
  return placements.filter(({ instance }) => document.scene.meshes[instance.mesh].kind === 'triangles');
}

/** Writes the facets of the corners from `first` up to `end`. `turn` is 1, or 2 to reverse their winding. */
function encodeFacets(
  view: DataView,
  p: Float32Array | Float64Array,
  indices: Uint32Array,
  first: number,
  end: number,
  turn: number,
): void {
  for (let corner = first, at = 0; corner < end; corner += 3, at += FACET_BYTES) {
    const a = 3 * indices[corner];
    const b = 3 * indices[corner + turn];
    const c = 3 * indices[corner + 3 - turn];
    const ax = p[a],
      ay = p[a + 1],
      az = p[a + 2];
    const bx = p[b],
      by = p[b + 1],
      bz = p[b + 2];
    const cx = p[c],
      cy = p[c + 1],
      cz = p[c + 2];
    const nx = (by - ay) * (cz - az) - (bz - az) * (cy - ay);
    const ny = (bz - az) * (cx - ax) - (bx - ax) * (cz - az);
    const nz = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
    const inverse = 1 / (Math.sqrt(nx * nx + ny * ny + nz * nz) || 1);
    view.setFloat32(at, nx * inverse, true);
    view.setFloat32(at + 4, ny * inverse, true);
    view.setFloat32(at + 8, nz * inverse, true);
    view.setFloat32(at + 12, ax, true);
    view.setFloat32(at + 16, ay, true);
    view.setFloat32(at + 20, az, true);
    view.setFloat32(at + 24, bx, true);
    view.setFloat32(at + 28, by, true);
    view.setFloat32(at + 32, bz, true);
    view.setFloat32(at + 36, cx, true);
    view.setFloat32(at + 40, cy, true);
    view.setFloat32(at + 44, cz, true);
  }
}

function facetsAsText(view: DataView, count: number): string {
  const triple = (at: number): string =>
    [0, 4, 8].map((step) => formatFloat32(view.getFloat32(at + step, true))).join(' ');
  let text = '';
  for (let at = 0; at < count * FACET_BYTES; at += FACET_BYTES) {
    const corners = [12, 24, 36].map((step) => `    vertex ${triple(at + step)}\n`).join('');
    text += `facet normal ${triple(at)}\n  outer loop\n${corners}  endloop\nendfacet\n`;
  }
  return text;
}

function write(job: ExportJob): void {
  const { output, options } = job;
  const prepare = meshPreparer(job);
  const parts = surfaces(job).map((placement) => ({ mesh: prepare(placement), matrix: placement.matrix }));
  const total = parts.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);
  const chunk = new Uint8Array(FACETS_PER_CHUNK * FACET_BYTES);
  const view = new DataView(chunk.buffer);

  output.write(options.text ? 'solid model\n' : HEADER);
  view.setUint32(0, total, true);
  if (!options.text) output.write(chunk.subarray(0, 4));
  let written = 0;
  for (const { mesh, matrix } of parts) {
    const positions = matrix === IDENTITY ? mesh.positions : transformPoints(matrix, mesh.positions);
    const turn = determinant(matrix) < 0 ? 2 : 1;
    for (let first = 0; first < mesh.indices.length; first += 3 * FACETS_PER_CHUNK) {
      const count = Math.min(FACETS_PER_CHUNK, (mesh.indices.length - first) / 3);
      encodeFacets(view, positions, mesh.indices, first, first + 3 * count, turn);
      output.write(options.text ? facetsAsText(view, count) : chunk.subarray(0, count * FACET_BYTES));
      job.progress((written += count) / total);
    }
  }
  if (options.text) output.write('endsolid model\n');
}

export const stlWriter: Writer = {
  obstacle: (subject) =>
    surfaces(subject).length > 0 ? undefined : 'STL holds only triangles, and there are none to write.',
  losses: (subject) => lossesExcept(subject, []),
  write,
};
