import type { Document, ReadOptions } from '../../../shared/document/document';
import { ReadError } from '../../../shared/document/problem';
import { emptyScene } from '../../../shared/document/scene';
import { Assembly } from './assembly/assembly';
import { InstanceBuilder } from './assembly/instances';
import type { PlacedItem } from './assembly/placed';
import { readContainer } from './container/container';
import { detailsOf, unitOf } from './details';
import { PrcFile } from './file';
import { exactGeometryOf, hasFaces, reportEmptyItems } from './geometry/item-bodies';
import { ModelUses } from './inspect/entity-uses';
import { FileOutline } from './inspect/file-outline';
import { Inspector } from './inspect/inspector';
import { ModelOutline } from './inspect/model-outline';
import { meshTables } from './inspect/tables';
import { Opening, UP_AXIS } from './opening';
import { ProblemList } from './problem-list';

export interface OpenedPrc {
  document: Document;
  assembly: Assembly;
}

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Document> {
  return (await readPrc(bytes, options)).document;
}

/** Also gives the assembly, to which a PDF adds its own views. */
export async function readPrc(bytes: Uint8Array, options: ReadOptions): Promise<OpenedPrc> {
  const file = new PrcFile(bytes, readContainer(bytes));
  const problems = new ProblemList();
  for (const problem of file.container.problems) problems.add(problem);
  const opening = new Opening(file, problems, options);
  await opening.readStructure();

  const assembly = new Assembly(file, emptyScene(), problems);
  const instances = new InstanceBuilder(assembly, () => undefined);
  const items = assembly.nodes.filter((node): node is PlacedItem => node.kind === 'item');
  if (options.remesh) await opening.readGeometry();
  await opening.placeStoredMeshes(
    assembly,
    instances,
    options.remesh ? items.filter((item) => !hasFaces(item)) : items,
  );
  if (!options.remesh) await opening.readGeometry();
  const [fault] = problems.finish().filter(({ severity }) => severity === 'error');
  if (fault && assembly.nodes.length === 0) throw new ReadError(fault.message, fault.where, fault.place);

  const inspector = new Inspector(file);
  const model = new ModelOutline(assembly, instances, inspector);
  const exact = await exactGeometryOf(items, assembly, instances, inspector);
  exact?.place(items, options);
  model.faceGroups = exact && ((item, face) => exact.faceGroups(item, face));
  reportEmptyItems(items, problems);
  const stored = new FileOutline(inspector, new ModelUses(assembly, () => undefined));
  const unit = unitOf(assembly);
  const document: Document = {
    format: 'prc',
    description: `PRC, version ${file.container.header.authoringVersion}`,
    unit: unit.fromCad ? unit.mm : null,
    upAxis: UP_AXIS,
    details: { ...detailsOf(assembly, unit), exactFaces: 0, exactFacesMeshed: 0, ...exact?.counts },
    problems: problems.finish(),
    scene: assembly.scene,
    outline: {
      model: model.root(options.fileName),
      file: stored.root(options.fileName),
      nodeOfElement: (instance, element) => model.nodeOfElement(instance, element),
    },
    source: stored.source(),
    tables: meshTables(instances.origins, ({ instance }, element) => model.nodeOfElement(instance, element)),
    exact,
    preferredStyle: assembly.scene.instances.some(({ role }) => role === 'edges') ? 'edges' : undefined,
    stored: file,
  };
  return { document, assembly };
}
