import {
  Document as Gltf,
  Format,
  GLB_BUFFER,
  Logger,
  NodeIO,
  VertexLayout,
  type JSONDocument,
} from '@gltf-transform/core';
import { KHRMaterialsUnlit } from '@gltf-transform/extensions';
import type { ExportJob, ExportSubject, Sink, Writer } from '../../../shared/export';
import { UserError } from '../../../shared/user-error';
import { lossesExcept } from '../losses';
import { addNodes } from './nodes';

const GLB = { magic: 0x46546c67, version: 2, json: 0x4e4f534a, binary: 0x004e4942, mostBytes: 2 ** 32 - 1 };
const SLICE_BYTES = 16 << 20;

function build(job: ExportJob): Gltf {
  const gltf = new Gltf().setLogger(new Logger(Logger.Verbosity.SILENT));
  gltf.getRoot().getAsset().generator = 'Shapescope';
  addNodes(gltf, job);
  return gltf;
}

function serialise(gltf: Gltf, format: Format): Promise<JSONDocument> {
  // Separate buffer views are plain copies; interleaving goes through every number.
  const io = new NodeIO().setVertexLayout(VertexLayout.SEPARATE).registerExtensions([KHRMaterialsUnlit]);
  return io.setLogger(gltf.getLogger()).writeJSON(gltf, { format });
}

function writeInSlices(job: ExportJob, sink: Sink, bytes: Uint8Array): void {
  for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
    job.progress(0.5 + (0.5 * start) / bytes.length);
    sink.write(bytes.subarray(start, start + SLICE_BYTES));
  }
}

function words(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, i) => view.setUint32(4 * i, value, true));
  return new Uint8Array(view.buffer);
}

/** The container is put together here, which spares one more copy of all the geometry. */
async function writeGlb(job: ExportJob): Promise<void> {
  const { json, resources } = await serialise(build(job), Format.GLB);
  const chunks = [
    { type: GLB.json, bytes: new TextEncoder().encode(JSON.stringify(json)), filler: 0x20 },
    ...(resources[GLB_BUFFER] ? [{ type: GLB.binary, bytes: resources[GLB_BUFFER], filler: 0 }] : []),
  ].map((chunk) => ({ ...chunk, padding: -chunk.bytes.length & 3 }));
  const total = chunks.reduce((sum, { bytes, padding }) => sum + 8 + bytes.length + padding, 12);
  if (total > GLB.mostBytes) throw new UserError('A .glb file cannot be larger than 4 GB');

  job.output.write(words(GLB.magic, GLB.version, total));
  for (const { type, bytes, filler, padding } of chunks) {
    job.output.write(words(bytes.length + padding, type));
    writeInSlices(job, job.output, bytes);
    job.output.write(new Uint8Array(padding).fill(filler));
  }
}

async function writeGltf(job: ExportJob): Promise<void> {
  const gltf = build(job);
  const root = gltf.getRoot();
  const sideFiles = [
    ...root.listBuffers().map((holder) => ({ holder, suffix: '.bin' })),
    ...root
      .listTextures()
      .map((holder, i) => ({ holder, suffix: `-${i + 1}.${holder.getMimeType() === 'image/png' ? 'png' : 'jpg'}` })),
  ].map(({ holder, suffix }) => {
    const { name, sink } = job.openSideFile(suffix);
    holder.setURI(encodeURIComponent(name));
    return { uri: holder.getURI(), sink };
  });
  const { json, resources } = await serialise(gltf, Format.GLTF);
  job.output.write(JSON.stringify(json, null, 1));
  for (const { uri, sink } of sideFiles) writeInSlices(job, sink, resources[uri]);
}

function losses(subject: ExportSubject): string[] {
  return lossesExcept(subject, ['lines', 'points', 'names', 'hierarchy', 'colors', 'normals', 'textures', 'unit']);
}

export const glbWriter: Writer = { obstacle: () => undefined, losses, write: writeGlb };
export const gltfWriter: Writer = { obstacle: () => undefined, losses, write: writeGltf };
