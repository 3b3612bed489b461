import type { MeshKind } from '../../../shared/document/scene';
import type { ExportJob, Writer } from '../../../shared/export';
import { formatFloat32 } from '../../../shared/numbers';
import { lossesExcept } from '../losses';
import { baked, meshPreparer } from '../prepared-mesh';
import { writeLines } from '../text-lines';
import { vertexProperties, type Part, type PlyType, type PropertySet } from './vertex-properties';

const ROWS_PER_CHUNK = 8192;

const TYPES: Record<PlyType, { bytes: number; put(view: DataView, at: number, value: number): void }> = {
  uchar: { bytes: 1, put: (view, at, value) => view.setUint8(at, value) },
  int: { bytes: 4, put: (view, at, value) => view.setInt32(at, value, true) },
  uint: { bytes: 4, put: (view, at, value) => view.setUint32(at, value, true) },
  float: { bytes: 4, put: (view, at, value) => view.setFloat32(at, value, true) },
  double: { bytes: 8, put: (view, at, value) => view.setFloat64(at, value, true) },
};

interface Field {
  type: PlyType;
  at(row: number): number;
}

function writeRows(job: ExportJob, count: number, fields: Field[], fraction: number): void {
  if (job.options.text) {
    const cell = ({ type, at }: Field, row: number): string =>
      type === 'float' ? formatFloat32(Math.fround(at(row))) : String(at(row));
    return writeLines(
      job.output,
      count,
      (row) => fields.map((field) => cell(field, row)).join(' '),
      () => job.progress(fraction),
    );
  }
  const stride = fields.reduce((sum, { type }) => sum + TYPES[type].bytes, 0);
  const chunk = new Uint8Array(Math.min(count, ROWS_PER_CHUNK) * stride);
  const view = new DataView(chunk.buffer);
  for (let first = 0; first < count; first += ROWS_PER_CHUNK) {
    const rows = Math.min(ROWS_PER_CHUNK, count - first);
    let offset = 0;
    for (const { type, at } of fields) {
      const { put, bytes } = TYPES[type];
      for (let row = 0; row < rows; row++) put(view, row * stride + offset, at(first + row));
      offset += bytes;
    }
    job.output.write(chunk.subarray(0, rows * stride));
    job.progress(fraction);
  }
}

function header(job: ExportJob, parts: Part[], sets: PropertySet[]): string {
  const corners = (kind: MeshKind): number =>
    parts.reduce((sum, { mesh }) => sum + (mesh.kind === kind ? mesh.indices.length : 0), 0);
  const faces = [`element face ${corners('triangles') / 3}`, 'property list uchar int vertex_indices'];
  const edges = [`element edge ${corners('lines') / 2}`, 'property int vertex1', 'property int vertex2'];
  return [
    'ply',
    `format ${job.options.text ? 'ascii' : 'binary_little_endian'} 1.0`,
    'comment Written by Shapescope',
    `element vertex ${parts.reduce((sum, { mesh }) => sum + mesh.positions.length / 3, 0)}`,
    ...sets.flatMap(({ names, type }) => names.map((name) => `property ${type} ${name}`)),
    ...faces,
    ...(corners('lines') > 0 ? edges : []),
    'end_header\n',
  ].join('\n');
}

function write(job: ExportJob): void {
  const prepare = meshPreparer(job);
  const parts = job.placements.map((placement) => ({ placement, mesh: prepare(placement) }));
  const sets = vertexProperties(job, parts);
  job.output.write(header(job, parts, sets));

  let vertices = 0;
  const written = parts.map(({ placement, mesh: stored }, position) => {
    const mesh = baked(stored, placement.matrix);
    const fields = sets.flatMap(({ names, type, valuesOf }) => {
      const values = valuesOf({ placement, mesh });
      return names.map((_, i): Field => ({ type, at: values ? (row) => values[row * names.length + i] : () => 0 }));
    });
    const count = mesh.positions.length / 3;
    writeRows(job, count, fields, (0.8 * position) / parts.length);
    return { kind: mesh.kind, indices: mesh.indices, first: (vertices += count) - count };
  });

  for (const [wanted, corners] of [
    ['triangles', 3],
    ['lines', 2],
  ] as const) {
    for (const { indices, first } of written.filter(({ kind }) => kind === wanted)) {
      const ends = Array.from({ length: corners }, (_, i): Field => ({
        type: 'int',
        at: (row) => first + indices[row * corners + i],
      }));
      writeRows(job, indices.length / corners, corners === 3 ? [{ type: 'uchar', at: () => 3 }, ...ends] : ends, 0.9);
    }
  }
}

export const plyWriter: Writer = {
  obstacle: () => undefined,
  losses: (subject) => lossesExcept(subject, ['lines', 'points', 'colors', 'normals', 'pointAttributes']),
  write,
};
