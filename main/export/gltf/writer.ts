import { Document as Gltf, Logger, NodeIO, VertexLayout, type JSONDocument } from '@gltf-transform/core';
import { KHRMaterialsUnlit } from '@gltf-transform/extensions';
import type { ExportJob, ExportSubject, Sink, Writer } from '../../../shared/export';
import { UserError } from '../../../shared/user-error';
import { lossesExcept } from '../losses';
import { BinaryLayout, paddingAfter } from './binary-layout';
import { addNodes } from './nodes';

const GLB = { magic: 0x46546c67, version: 2, json: 0x4e4f534a, binary: 0x004e4942, mostBytes: 2 ** 32 - 1 };
const SLICE_BYTES = 16 << 20;

async function build(job: ExportJob): Promise<JSONDocument & { layout: BinaryLayout }> {
  const gltf = new Gltf().setLogger(new Logger(Logger.Verbosity.SILENT));
  const layout = new BinaryLayout(gltf);
  gltf.getRoot().getAsset().generator = 'Shapescope';
  addNodes(gltf, layout, job);
  const io = new NodeIO().setVertexLayout(VertexLayout.SEPARATE).registerExtensions([KHRMaterialsUnlit]);
  return { ...(await io.setLogger(gltf.getLogger()).writeJSON(gltf)), layout };
}

function writeBuffer(job: ExportJob, sink: Sink, { pieces, byteLength }: BinaryLayout): void {
  let written = 0;
  for (const bytes of pieces) {
    for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
      job.progress(0.5 + (0.5 * (written + start)) / byteLength);
      sink.write(bytes.subarray(start, start + SLICE_BYTES));
    }
    written += bytes.length;
  }
}

function words(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, i) => view.setUint32(4 * i, value, true));
  return new Uint8Array(view.buffer);
}

async function writeGlb(job: ExportJob): Promise<void> {
  const { json, resources, layout } = await build(job);
  layout.apply(json, resources);
  const text = new TextEncoder().encode(JSON.stringify(json));
  const spaces = ' '.repeat(paddingAfter(text.length));
  const total = 20 + text.length + spaces.length + (layout.byteLength > 0 ? 8 + layout.byteLength : 0);
  if (total > GLB.mostBytes) throw new UserError('A .glb file cannot be larger than 4 GB');

  const start = words(GLB.magic, GLB.version, total, text.length + spaces.length, GLB.json);
  for (const chunk of [start, text, spaces]) job.output.write(chunk);
  if (layout.byteLength > 0) job.output.write(words(layout.byteLength, GLB.binary));
  writeBuffer(job, job.output, layout);
}

async function writeGltf(job: ExportJob): Promise<void> {
  const { json, resources, layout } = await build(job);
  layout.apply(json);
  const openFor = (holder: { uri?: string }, suffix: string): Sink => {
    const { name, sink } = job.openSideFile(suffix);
    holder.uri = encodeURIComponent(name);
    return sink;
  };
  json.images?.forEach((image, position) => {
    const bytes = resources[image.uri!];
    openFor(image, `-${position + 1}.${image.mimeType === 'image/png' ? 'png' : 'jpg'}`).write(bytes);
  });
  if (layout.byteLength > 0) writeBuffer(job, openFor(json.buffers![0], '.bin'), layout);
  job.output.write(JSON.stringify(json, null, 1));
}

function losses(subject: ExportSubject): string[] {
  return lossesExcept(subject, ['lines', 'points', 'names', 'hierarchy', 'colors', 'normals', 'textures', 'unit']);
}

export const glbWriter: Writer = { obstacle: () => undefined, losses, write: writeGlb };
export const gltfWriter: Writer = { obstacle: () => undefined, losses, write: writeGltf };
