/** Breaches of the standard that do not stop a file from being read, and are not looked for on opening. */
import type { Problem } from '../../../../shared/document/problem';
import type { Matrix } from '../../../../shared/document/scene';
import { bytePlace } from '../../../../shared/document/source';
import { determinant } from '../../../../shared/matrix';
import type { SectionSpan } from '../container/container';
import type { Item } from '../entities/items';
import type { Reference } from '../entities/references';
import { forEachTreeEntity, type PrcFile, type Structure, type TreeEntity } from '../file';
import { locate, ProblemList } from '../problem-list';
import type { Occurrence } from '../sections/tree';
import { TYPE, typeName } from '../stream/entity-types';
import { strayIndices } from './indices';

const TRIANGLE_TYPES: number[] = [TYPE.tess3d, TYPE.tess3dCompressed];

/** The types of tessellation that each type of entity can be drawn with. */
const TESSELLATION_TYPES: Record<number, number[] | undefined> = {
  [TYPE.brepModel]: TRIANGLE_TYPES,
  [TYPE.polyBrepModel]: TRIANGLE_TYPES,
  [TYPE.curve]: [TYPE.tess3dWire],
  [TYPE.polyWire]: [TYPE.tess3dWire],
  [TYPE.markup]: [TYPE.tessMarkup],
  [TYPE.leader]: [TYPE.tessMarkup],
};

function referencesOf(entity: TreeEntity): (Reference | undefined)[] {
  if ('entityReferences' in entity) return entity.entityReferences.map(({ target }) => target);
  if ('entities' in entity) return entity.entities.map(({ target }) => target);
  if ('target' in entity) return [entity.target, entity.occurrence];
  if ('markup' in entity) return [entity.markup];
  if ('leaders' in entity) return [...entity.linkedItems, ...entity.leaders];
  if ('plane' in entity) return [...entity.linkedItems, ...entity.annotations];
  return 'linkedItems' in entity ? entity.linkedItems : [];
}

class StructureCheck {
  private readonly tree: SectionSpan;

  constructor(
    private readonly file: PrcFile,
    private readonly structure: Structure,
    private readonly problems: ProblemList,
  ) {
    this.tree = structure.frame.sections.tree;
  }

  run(): void {
    this.checkHeader();
    this.checkGlobals();
    this.structure.tree.occurrences.forEach((occurrence, index) => this.checkOccurrence(occurrence, index));
    forEachTreeEntity(this.structure.tree, (entity) => {
      if ('tessellation' in entity) this.checkTessellationType(entity);
      if ('coordinateSystem' in entity && 'tessellation' in entity) this.checkItem(entity);
      for (const reference of referencesOf(entity)) if (reference) this.checkReference(reference);
    });
    this.checkGeometry();
  }

  private report(severity: Problem['severity'], message: string, span: SectionSpan, bit: number): void {
    this.problems.add({ severity, message, ...locate(span, bit) });
  }

  private checkHeader(): void {
    const { frame, index } = this.structure;
    const field = frame.header?.fields.find(({ name }) => name === 'unique_id_file');
    if (!field) return;
    const at = {
      where: `structure ${index + 1}, header, byte ${field.start}`,
      place: bytePlace(field.start, field.end),
    };
    if (field.value !== frame.id) {
      const message = `The structure calls itself "${field.value}", but the file header calls it "${frame.id}"`;
      this.problems.add({ severity: 'error', message, ...at });
    }
    if (this.file.structureOf(frame.id) !== this.structure) {
      this.problems.add({ severity: 'error', message: `Two structures have the identifier "${frame.id}"`, ...at });
    }
  }

  private checkGlobals(): void {
    const { globals, frame } = this.structure;
    const span = frame.sections.globals;
    for (const { file, bit } of globals.pictures) {
      if (frame.header && !frame.header.files[file]) {
        this.report('error', `A picture is kept in the uncompressed file ${file}, which does not exist`, span, bit);
      }
    }
    for (const material of globals.materials) {
      if (material.type !== TYPE.textureApplication) continue;
      if (globals.materials[material.material]?.type === TYPE.textureApplication) {
        const message = `A texture application is based on material ${material.material}, which is a texture application too`;
        this.report('error', message, span, material.bit);
      }
    }
    for (const { matrix, bit } of globals.coordinateSystems) this.checkMatrix(matrix, span, bit);
  }

  private checkMatrix(matrix: Matrix | undefined, span: SectionSpan, bit: number): void {
    const stray = matrix?.find((value) => !Number.isFinite(value));
    if (stray !== undefined) this.report('error', `A transformation holds ${stray}`, span, bit);
    else if (matrix && determinant(matrix) === 0) this.report('warning', 'A transformation flattens space', span, bit);
  }

  private checkOccurrence({ location, children, unit, name, bit }: Occurrence, index: number): void {
    this.checkMatrix(location, this.tree, bit);
    const late = children.find((child) => child > index);
    if (late !== undefined) {
      this.report('warning', `The occurrence "${name ?? ''}" is stored before its child ${late}`, this.tree, bit);
    }
    if (unit.fromCad && !(unit.mm > 0 && unit.mm < Infinity)) {
      this.report('warning', `The occurrence "${name ?? ''}" has a unit of ${unit.mm} mm`, this.tree, bit);
    }
  }

  private checkTessellationType({ type, tessellation, bit }: Pick<Item, 'type' | 'tessellation' | 'bit'>): void {
    const stored = this.structure.tessellations[tessellation]?.type;
    if (stored === undefined || (TESSELLATION_TYPES[type]?.includes(stored) ?? true)) return;
    const isUndrawn = stored === TYPE.tessMarkup || TESSELLATION_TYPES[type]?.includes(TYPE.tessMarkup);
    const message = `${typeName(type)} uses tessellation ${tessellation}, which is a ${typeName(stored)}`;
    this.report(isUndrawn ? 'error' : 'warning', message, this.tree, bit);
  }

  private checkItem({ body, matrix, bit }: Item): void {
    this.checkMatrix(matrix, this.tree, bit);
    const { contexts, damagedStreams, frame } = this.structure;
    const bodies = body && contexts[body.context]?.bodies;
    if (!bodies || body.body < bodies.length || damagedStreams.has(frame.sections.geometry.stream)) return;
    const message = `index_body is ${body.body}, but context ${body.context} has ${bodies.length} bodies`;
    this.report('error', message, this.tree, bit);
  }

  /** Writers that leave entities out keep the references to them, so a dangling one is only a warning. */
  private checkReference(reference: Reference): void {
    if (reference.type !== TYPE.referenceOnBase || this.file.entityOf(reference, this.structure)) return;
    const message = `A reference names ${typeName(reference.targetType)} ${reference.uniqueId}, which is not in the file`;
    this.report('warning', message, this.tree, reference.bit);
  }

  private checkGeometry(): void {
    const { contexts, extraContexts, damagedStreams, frame } = this.structure;
    const { geometry, 'extra geometry': extra } = frame.sections;
    if (damagedStreams.has(geometry.stream) || damagedStreams.has(extra.stream)) return;
    contexts.forEach((context, index) => {
      for (const { severity, message, bit } of this.file.geometryReader?.checkContext(context, extraContexts[index]) ??
        []) {
        this.report(severity, message, geometry, bit);
      }
    });
    if (contexts.length === extraContexts.length) return;
    const message = `The extra geometry describes ${extraContexts.length} contexts, but there are ${contexts.length}`;
    this.report('error', message, extra, 0);
  }
}

/** `found` is what opening reported. */
export function checkFile(file: PrcFile, found: Problem[]): Problem[] {
  const problems = new ProblemList();
  const strict = file.structures.flatMap((structure) => strayIndices(structure, true));
  // Of two problems with the same words and place, the list keeps the first.
  for (const problem of [...strict, ...found]) problems.add(problem);
  const unit = file.modelFile?.unit;
  if (file.modelFile && unit?.fromCad && !(unit.mm > 0 && unit.mm < Infinity)) {
    const place = locate(file.container.modelFile, file.modelFile.bit);
    problems.add({ severity: 'error', message: `The model file has a unit of ${unit.mm} mm`, ...place });
  }
  for (const structure of file.structures) new StructureCheck(file, structure, problems).run();
  return problems.finish();
}
