/** Markups with their leaders (8.7.4, 8.7.5), as drawings that are placed wherever their holder is. */
import type { Drawing } from '../../../../shared/document/annotation';
import { childId } from '../../../../shared/document/node-id';
import type { NodeId } from '../../../../shared/document/outline';
import { ReadError } from '../../../../shared/document/problem';
import { cached } from '../../../../shared/lazy';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';
import { heldStyle } from '../assembly/appearance';
import type { Assembly } from '../assembly/assembly';
import { colorOf, linePatternOf, lineWidthOf } from '../assembly/materials';
import { overrideOf } from '../assembly/overrides';
import type { Placed } from '../assembly/placed';
import { appearanceBelow } from '../assembly/walk';
import { BEHAVIOUR } from '../entities/base';
import type { Leader, Markup } from '../entities/markups';
import type { Held, TreeEntity } from '../file';
import { locate } from '../problem-list';
import { TYPE } from '../stream/entity-types';
import type { MarkupTessellation } from '../tessellation/decoded';
import { Canvas, sizeOfDrawing, VertexBudget } from './canvas';
import { drawTessellation } from './drawing-codes';
import type { Pictures } from './pictures';
import { holdersOf, type Targets } from './targets';

export interface PlacedMarkup extends Held<Markup> {
  /** The part or occurrence that holds it. */
  node: Placed;
  id: NodeId;
  /** Index into `Scene.annotations`; absent where there is nothing to draw. */
  annotation: number | undefined;
  /** No view brings back a markup that is removed. */
  isRemoved: boolean;
}

const TESSELLATION_IS_HIDDEN = 0x01;

export function tessellationOf({ structure, entity }: Held<Markup | Leader>): MarkupTessellation | undefined {
  return structure.tessellations[entity.tessellation]?.markup;
}

export function markupName(markup: Held<Markup>): string {
  const tessellation = tessellationOf(markup);
  return markup.entity.name || tessellation?.label || tessellation?.texts.join(' ').trim().slice(0, 80) || 'markup';
}

export class Markups {
  /** In the order of the walk. */
  readonly all: PlacedMarkup[] = [];
  private readonly byRecord = new Map<object, PlacedMarkup[]>();
  private readonly drawings = new Map<Markup, { index?: number }>();
  private readonly budget = new VertexBudget();
  private readonly assembly: Assembly;
  private placedStrokes = 0;
  private placedVertices = 0;

  constructor(
    private readonly targets: Targets,
    private readonly pictures: Pictures,
  ) {
    this.assembly = targets.assembly;
  }

  /** Places the markups that a node holds, in groups of one type each, which become the children of `folder`. */
  place(node: Placed, folder: NodeId): PlacedMarkup[][] {
    const byType = new Map<number, Held<Markup>[]>();
    for (const { structure, entity: holder } of holdersOf(node)) {
      for (const entity of holder.markupData.markups)
        cached(byType, entity.markupType, (): Held<Markup>[] => []).push({ structure, entity });
    }
    const groups = [...byType].sort(([a], [b]) => a - b);
    return groups.map(([, group], kind) =>
      group.map((held, at) => this.placeOne(held, node, childId(folder, kind, at))),
    );
  }

  /** The placements, nearest to `origin`, of a markup or of the markups in an annotation. */
  placementsOf({ structure, entity }: Held<TreeEntity>, origin: Placed | undefined): readonly PlacedMarkup[] {
    if ('members' in entity && entity.type === TYPE.annotationSet) {
      return (entity.members ?? []).flatMap((member) => this.placementsOf({ structure, entity: member }, origin));
    }
    const record = 'markup' in entity ? this.assembly.file.entityOf(entity.markup, structure)?.entity : entity;
    return this.targets.nearest((record && this.byRecord.get(record)) ?? [], origin, ({ node }) => node);
  }

  leadersOf({ structure, entity }: Held<Markup>): Held<Leader>[] {
    return this.targets
      .entities(entity.leaders, structure)
      .filter((held): held is Held<Leader> => held.entity.type === TYPE.leader);
  }

  private placeOne(held: Held<Markup>, node: Placed, id: NodeId): PlacedMarkup {
    const { structure, entity } = held;
    const { scene } = this.assembly;
    if (this.all.length >= LIMITS.placements) {
      throw new ReadError(`Markups are placed more than the limit of ${groupDigits(LIMITS.placements)} times`);
    }
    const override = overrideOf(node.scope, entity);
    const { behaviour } = override?.entity.graphics ?? entity.graphics;
    const isRemoved = (behaviour & BEHAVIOUR.removed) !== 0;
    const drawing = cached(this.drawings, entity, () => ({ index: this.draw(held, id) })).index;
    const placed = {
      structure,
      entity,
      node,
      id,
      isRemoved,
      annotation: drawing === undefined ? undefined : scene.annotations.length,
    };
    if (drawing !== undefined) {
      this.countPlacement(scene.drawings[drawing]);
      const { color, layer } = appearanceBelow(node.appearance, structure, entity.graphics, override);
      const isShown =
        (behaviour & BEHAVIOUR.show) !== 0 && !((tessellationOf(held)?.behaviour ?? 0) & TESSELLATION_IS_HIDDEN);
      scene.annotations.push({
        drawing,
        node: id,
        matrix: node.matrix,
        // The colour of a part's faces would hide a markup against them.
        color: color === node.appearance.color ? undefined : colorOf(color),
        visible: node.isVisible && isShown && !isRemoved,
        role: 'markup',
        layer: this.assembly.layerIndex(layer),
      });
    }
    this.all.push(placed);
    cached(this.byRecord, entity, (): PlacedMarkup[] => []).push(placed);
    return placed;
  }

  private countPlacement(drawing: Drawing): void {
    const { strokes, vertices } = sizeOfDrawing(drawing);
    if ((this.placedStrokes += strokes) > LIMITS.placements) {
      throw new ReadError(`Markups place more than the limit of ${groupDigits(LIMITS.placements)} shapes and texts`);
    }
    if ((this.placedVertices += vertices) > LIMITS.placedElements) {
      throw new ReadError(`Markups place more than the limit of ${groupDigits(LIMITS.placedElements)} vertices`);
    }
  }

  /** The index into `Scene.drawings`. Whatever is not drawn becomes a problem. */
  private draw(markup: Held<Markup>, node: NodeId): number | undefined {
    const { scene, problems } = this.assembly;
    const canvas = new Canvas(this.budget);
    const reasons = new Set<string>();
    for (const held of [markup, ...this.leadersOf(markup)]) {
      const { structure, entity } = held;
      const tessellation = tessellationOf(held);
      const style = heldStyle(structure, entity.graphics.style);
      const pen = {
        color: held === markup ? undefined : colorOf(style),
        lineWidth: lineWidthOf(style),
        linePattern: linePatternOf(style),
      };
      const context = {
        canvas,
        structure,
        scene,
        pictures: this.pictures,
        skip: (reason: string) => reasons.add(reason),
      };
      try {
        if (tessellation) drawTessellation(context, tessellation, pen);
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        reasons.add(error.message);
      }
    }
    const drawing = canvas.finish();
    const isEmpty = drawing.blocks.length === 0;
    if (isEmpty || reasons.size > 0) {
      const [reason = 'the file stores no lines or text for it'] = reasons;
      const message = `Markup "${markupName(markup)}" is ${isEmpty ? 'not drawn' : 'drawn in part'}: ${reason}`;
      problems.add({
        severity: 'warning',
        message,
        node,
        ...locate(markup.structure.frame.sections.tree, markup.entity.bit),
      });
    }
    return isEmpty ? undefined : scene.drawings.push(drawing) - 1;
  }
}
