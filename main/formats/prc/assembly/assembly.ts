import type { Scene } from '../../../../shared/document/scene';
import { cached, lazy } from '../../../../shared/lazy';
import type { Reference } from '../entities/references';
import type { PrcFile, Structure } from '../file';
import type { ProblemList } from '../problem-list';
import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';
import { INITIAL_GRAPHICS } from '../stream/section-reader';
import { OccurrenceResolver } from './occurrences';
import { EMPTY_SCOPE } from './overrides';
import type { Placed, PlacedItem } from './placed';
import { recordsOf, Walk } from './walk';

/** The unfolded assembly of a file, and the scene that is being built from it. */
export class Assembly {
  readonly roots: Placed[];
  /** Each node comes before its children. */
  readonly nodes: Placed[];
  private readonly walk: Walk;
  private readonly layers = new Map<number, number>();

  private readonly nodesByRecord = lazy(() => {
    const index = new Map<object, Placed[]>();
    for (const node of this.nodes) {
      for (const record of recordsOf(node)) cached(index, record, (): Placed[] => []).push(node);
    }
    return index;
  });

  /** Needs the model file, globals and trees only. Throws a ReadError if the assembly is past a limit. */
  constructor(
    readonly file: PrcFile,
    readonly scene: Scene,
    readonly problems: ProblemList,
  ) {
    this.walk = new Walk(file);
    for (const root of new OccurrenceResolver(file, problems).roots()) {
      this.walk.addOccurrence(root, undefined, EMPTY_SCOPE);
    }
    this.roots = this.walk.roots;
    this.nodes = this.walk.nodes;
  }

  /** Every placement of an occurrence, part or item. A prototype is placed wherever its instances are. */
  placementsOf(record: object): readonly Placed[] {
    return this.nodesByRecord().get(record) ?? [];
  }

  /** The placements of what a reference names; for a face or an edge, those of its item. */
  placementsOfTarget(reference: Reference, holder: Structure): readonly Placed[] {
    if (reference.type === TYPE.referenceOnBase) {
      const target = this.file.entityOf(reference, holder);
      return target ? this.placementsOf(target.entity) : [];
    }
    const items = reference.target ? this.file.itemsOfBody(reference.target, holder) : [];
    return items.flatMap((item) => this.placementsOf(item));
  }

  /** The index into `Scene.layers` of a stored layer number, which is added on first use. */
  layerIndex(layer: number): number | undefined {
    if (layer === NONE) return undefined;
    return cached(this.layers, layer, () => this.scene.layers.push({ name: `Layer ${layer}`, visible: true }) - 1);
  }

  /** Shows a tessellation whose item was lost with a damaged tree. */
  addLooseTessellation(structure: Structure, tessellation: number): PlacedItem {
    const item = {
      type: TYPE.polyBrepModel,
      bit: NONE,
      attributes: [],
      name: `Tessellation ${tessellation} of structure ${structure.index + 1}, placement lost`,
      uniqueId: NONE,
      graphics: INITIAL_GRAPHICS,
      coordinateSystem: NONE,
      tessellation,
    };
    return this.walk.addItem(structure, item, undefined, EMPTY_SCOPE);
  }
}
