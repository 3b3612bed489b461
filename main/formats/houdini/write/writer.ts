/** Classic Houdini files, from a document of any format. */
import type { ExportJob, ExportSubject, Writer } from '../../../../shared/export';
import { IDENTITY } from '../../../../shared/matrix';
import { Geometry } from '../model/geometry';
import { SURFACE_COLOR, WIRE_COLOR } from '../scene/shading';
import { Draft } from './draft';
import { MeshElements } from './mesh-elements';
import { addPartGroups, partNameOf } from './parts';
import { planExport, type Plan } from './plan';
import { serialise } from './serialise';
import { carryLists, draftStored } from './stored-elements';

/** The share of the progress that building the geometry takes. */
const BUILDING = 0.3;

export const geoWriter: Writer = classicWriter(true);
export const bgeoWriter: Writer = classicWriter(false);

function classicWriter(isText: boolean): Writer {
  return {
    obstacle: (subject) =>
      subject.isWhole || subject.placements.length > 0 ? undefined : 'There is no geometry to write',
    losses: (subject) => planExport(subject).losses,
    write: (job) =>
      serialise(classicGeometry(job), isText, job.output, (done) => job.progress(BUILDING + (1 - BUILDING) * done)),
  };
}

function classicGeometry(job: ExportJob): Geometry {
  const { document } = job;
  const plan = planExport(job);
  const { source } = plan;
  const conversion = job.conversion.every((value, i) => value === IDENTITY[i]) ? IDENTITY : job.conversion;
  const isUnchanged = job.isWhole && conversion === IDENTITY && plan.primitives.length === source?.primitives.count;
  if (isUnchanged && source.isClassic) return source;
  const draft = new Draft();
  if (source) draftStored(draft, source, plan, conversion);
  const meshes = new MeshElements(
    draft,
    document.scene,
    plan.meshes.map(({ placement }) => placement),
  );
  const ends = plan.meshes.map(({ placement, primitive }, i) => {
    job.progress((BUILDING * i) / plan.meshes.length);
    meshes.add(placement, primitive);
    return draft.primitives.count;
  });
  const geometry = new Geometry();
  geometry.positions = draft.positions.finish();
  geometry.vertexPoints = draft.vertexPoints.finish();
  geometry.primitives = draft.primitives;
  if (source) carryLists(geometry, draft, source, conversion);
  meshes.addAttributes(geometry, !source || hasOwnColors(job, plan));
  if (source) return geometry;
  const ranges = plan.meshes.map(({ placement }, i) => ({
    name: partNameOf(document, placement.instance),
    end: ends[i],
  }));
  addPartGroups(geometry, ranges, (message) => job.warn(message));
  return geometry;
}

function hasOwnColors({ document: { scene } }: ExportSubject, plan: Plan): boolean {
  const isPlain = (material: number): boolean =>
    [SURFACE_COLOR, WIRE_COLOR].some((color) => String(color) === String(scene.materials[material].color));
  return plan.meshes.some(
    ({ placement: { instance } }) => scene.meshes[instance.mesh].colors || !instance.materials.every(isPlain),
  );
}
