import type { Document, ReadOptions } from '../../../shared/document/document';
import { ReadError } from '../../../shared/document/problem';
import { emptyScene } from '../../../shared/document/scene';
import { Assembly } from './assembly/assembly';
import { InstanceBuilder } from './assembly/instances';
import type { Placed, PlacedItem } from './assembly/placed';
import { checkFile } from './check/check-format';
import { strayIndices } from './check/indices';
import { readContainer } from './container/container';
import { detailsOf, refuseIfTooLarge, unitOf } from './details';
import { PrcFile } from './file';
import type { ExactGeometry } from './geometry/exact-geometry';
import { exactGeometryOf, hasFaces, reportEmptyItems } from './geometry/item-bodies';
import { ModelUses } from './inspect/entity-uses';
import { FileOutline } from './inspect/file-outline';
import { Inspector } from './inspect/inspector';
import { ModelOutline } from './inspect/model-outline';
import { meshTables } from './inspect/tables';
import { Opening, UP_AXIS } from './opening';
import { Pictures } from './presentation/pictures';
import type { Presentation } from './presentation/present';
import { ProblemList } from './problem-list';

export interface OpenedPrc {
  document: Document;
  assembly: Assembly;
  /** Absent where the file has nothing but shapes. */
  presentation?: Presentation;
}

interface Parts {
  assembly: Assembly;
  instances: InstanceBuilder;
  inspector: Inspector;
  pictures: Pictures;
  exact: ExactGeometry | undefined;
}

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Document> {
  return (await readPrc(bytes, options)).document;
}

/** Also gives what a PDF needs to add its own views. */
export async function readPrc(bytes: Uint8Array, options: ReadOptions): Promise<OpenedPrc> {
  const file = new PrcFile(bytes, readContainer(bytes));
  const problems = new ProblemList();
  for (const problem of file.container.problems) problems.add(problem);
  const opening = new Opening(file, problems, options);
  await opening.readStructure();

  const assembly = new Assembly(file, emptyScene(), problems);
  const pictures = new Pictures(file, assembly.scene, problems);
  const instances = new InstanceBuilder(assembly, (structure, application) =>
    pictures.textureOf(structure, application),
  );
  const items = assembly.nodes.filter((node): node is PlacedItem => node.kind === 'item');
  if (options.remesh) await opening.readGeometry();
  await opening.placeStoredMeshes(
    assembly,
    instances,
    options.remesh ? items.filter((item) => !hasFaces(item)) : items,
  );
  if (!options.remesh) await opening.readGeometry();
  const fault = assembly.nodes.length === 0 && problems.finish().find(({ severity }) => severity === 'error');
  if (fault) throw new ReadError(fault.message, fault.where, fault.place);

  const inspector = new Inspector(file);
  const exact = await exactGeometryOf(items, assembly, instances, inspector);
  exact?.place(items, options);
  refuseIfTooLarge(assembly);
  reportEmptyItems(items, problems);
  for (const structure of file.structures) for (const problem of strayIndices(structure, false)) problems.add(problem);
  const presentation = assembly.nodes.some(hasPresentation)
    ? (await import('./presentation/present')).present(assembly, pictures, inspector)
    : undefined;
  return { document: documentOf({ assembly, instances, inspector, pictures, exact }, options), assembly, presentation };
}

function hasPresentation(node: Placed): boolean {
  if (node.kind === 'item') return !!(node.entity.direction || node.entity.matrix);
  if (node.kind === 'part') return node.entity.markupData.markups.length + node.entity.views.length > 0;
  return node.chain.some(
    ({ entity }) => entity.markupData.markups.length + entity.views.length + entity.sceneParameters.length > 0,
  );
}

function documentOf({ assembly, instances, inspector, pictures, exact }: Parts, { fileName }: ReadOptions): Document {
  const { file, scene } = assembly;
  const model = new ModelOutline(assembly, instances, inspector, exact);
  const stored = new FileOutline(inspector, new ModelUses(assembly, pictures));
  const unit = unitOf(assembly);
  const problems = assembly.problems.finish();
  return {
    format: 'prc',
    description: `PRC, version ${file.container.header.authoringVersion}`,
    unit: unit.fromCad ? unit.mm : null,
    upAxis: UP_AXIS,
    details: { ...detailsOf(assembly, unit), exactFaces: 0, exactFacesMeshed: 0, ...exact?.counts },
    problems,
    scene,
    outline: {
      model: model.root(fileName),
      file: stored.root(fileName),
      nodeOfElement: (instance, element) => model.nodeOfElement(instance, element),
    },
    source: stored.source(),
    tables: meshTables(instances.origins, ({ instance }, element) => model.nodeOfElement(instance, element)),
    tablesHold: 'meshes',
    exact,
    preferredStyle: scene.instances.some(({ role }) => role === 'edges') ? 'edges' : undefined,
    checkFormat: () => checkFile(file, problems),
    stored: file,
  };
}
