/** Writes any document as PRC, with plain meshes in one file structure. */
import { createHash } from 'node:crypto';
import type { Mesh } from '../../../../shared/document/scene';
import type { ExportJob, ExportSubject, Writer } from '../../../../shared/export';
import { countOf } from '../../../../shared/numbers';
import { UserError } from '../../../../shared/user-error';
import { MOST_SECTION_BYTES } from '../container/inflate';
import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';
import { writeContainer } from './container';
import { EntityWriter } from './entity-writer';
import { Numbering, writeGlobals } from './globals';
import { planAssembly, type Plan, type PlannedOccurrence } from './plan';
import { writeTriangles, writeWire } from './tessellation';
import { writeTree } from './tree';

export interface EncodedPrc {
  bytes: Uint8Array;
  /** With these, a PDF can name the occurrences. */
  structureId: number[];
  root: PlannedOccurrence;
  uniqueIds: Map<PlannedOccurrence, number>;
}

/** Gives the section, and the number in it of each shape's tessellation. */
function writeTessellations(
  job: ExportJob,
  { shapes }: Plan,
  styleOf: (material: number) => number,
): [Uint8Array, number[]] {
  let count = 0;
  const numbers = shapes.map(({ mesh }) => (mesh.kind === 'points' ? NONE : count++));
  const writer = new EntityWriter().begin(TYPE.tessellation).unsigned(count);
  shapes.forEach((shape, at) => {
    job.progress((0.7 * at) / shapes.length);
    if (shape.mesh.kind === 'triangles') writeTriangles(writer, shape, styleOf);
    if (shape.mesh.kind === 'lines') writeWire(writer, shape);
    if (writer.byteLength >= MOST_SECTION_BYTES) {
      throw new UserError('The meshes take more than the 256 MiB that a PRC section may; export a part of the model');
    }
  });
  return [writer.noUserData().finish(), numbers];
}

function emptySection(type: number): Uint8Array {
  return new EntityWriter().begin(type).emptyLists(1).noUserData().finish();
}

/** Made from the content, so that the same model gives the same file. */
function idOf(sections: Uint8Array[]): number[] {
  const digest = sections.reduce((hash, section) => hash.update(section), createHash('sha256')).digest();
  return [0, 4, 8, 12].map((at) => digest.readUInt32LE(at));
}

function writeModelFile(unit: number | null, structureId: number[], root: number): Uint8Array {
  const writer = new EntityWriter()
    .emptyLists(1)
    .begin(TYPE.modelFile)
    .boolean(unit !== null)
    .double(unit ?? 1);
  return writer.unsigned(1).uniqueId(structureId).index(root).boolean(true).unsigned(0).noUserData().finish();
}

export function encodePrc(job: ExportJob): EncodedPrc {
  const { scene } = job.document;
  const plan = planAssembly(job);
  if (plan.notFinite > 0) {
    job.warn(
      `Left out for lack of a finite position: ${countOf(plan.notFinite, 'triangle, segment or point', 'triangles, segments or points')}.`,
    );
  }
  let lastId = 0;
  const nextId = (): number => ++lastId;
  const styles = new Numbering<number>();
  const styleOf = (material: number): number => (scene.materials[material] ? styles.of(material) : NONE);
  const [tessellation, tessellations] = writeTessellations(job, plan, styleOf);
  for (const shape of plan.shapes) shape.materials.forEach(styleOf);
  const [globals, files] = writeGlobals(
    scene,
    styles.keys.map((material) => scene.materials[material]),
    nextId,
  );
  const tree = writeTree({ plan, unit: job.unit, tessellations, styleOf, nextId });
  const sections = [globals, tree.bytes, tessellation, emptySection(TYPE.geometry), emptySection(TYPE.extraGeometry)];
  const id = idOf(sections);
  job.progress(0.7);
  const bytes = writeContainer({ id, files, sections }, writeModelFile(job.unit, id, tree.root));
  return { bytes, structureId: id, root: plan.root, uniqueIds: tree.uniqueIds };
}

/** What PRC output lacks, whether it stands alone or in a PDF. */
export function modelLosses({ document, placements }: ExportSubject): string[] {
  const { scene, tablesHold } = document;
  const anyMesh = (test: (mesh: Mesh) => unknown): boolean =>
    placements.some(({ instance }) => test(scene.meshes[instance.mesh]));
  const losses: [boolean, string][] = [
    [anyMesh((mesh) => mesh.parameters), 'Exact surfaces are written as triangles.'],
    [scene.annotations.length > 0, 'Markups, directions and coordinate systems are left out.'],
    [scene.volumes.length > 0, 'Volumes are left out.'],
    [scene.layers.length > 0, 'Layers are not kept.'],
    [
      anyMesh((mesh) => mesh.kind === 'points' && (mesh.colors ?? mesh.radii)),
      'Points lose their own colours and sizes.',
    ],
    [
      tablesHold === 'attributes',
      'Groups are left out, and so are attributes other than normals, colours and texture coordinates.',
    ],
  ];
  return losses.filter(([applies]) => applies).map(([, loss]) => loss);
}

export function modelObstacle({ placements }: ExportSubject): string | undefined {
  return placements.length === 0 ? 'There are no triangles, lines or points to write' : undefined;
}

export const prcWriter: Writer = {
  obstacle: modelObstacle,
  losses: (subject) => [
    ...modelLosses(subject),
    ...(subject.document.scene.views.length > 0 ? ['Stored views are left out.'] : []),
  ],
  write(job: ExportJob): void {
    job.output.write(encodePrc(job).bytes);
  },
};
