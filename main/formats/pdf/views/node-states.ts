/** The 3D node dictionaries of a view (ISO 32000, 13.6.4.7), applied to a PRC assembly. */
import { cached, lazy } from '../../../../shared/lazy';
import { fromAxes } from '../../../../shared/matrix';
import { vectorAt } from '../../../../shared/vector';
import type { Assembly } from '../../prc/assembly/assembly';
import type { Placed } from '../../prc/assembly/placed';
import type { Held, TreeEntity } from '../../prc/file';
import type { PlacedMarkup } from '../../prc/presentation/markups';
import type { Presentation } from '../../prc/presentation/present';
import { Targets } from '../../prc/presentation/targets';
import { ViewChanges } from '../../prc/presentation/view-changes';
import type { PlacedView } from '../../prc/presentation/views';
import { TYPE } from '../../prc/stream/entity-types';
import type { Dictionary } from '../dictionary';
import { parseNodeName, type NamedReference } from '../node-name';

/** What a name stands for; at most one of the lists has entries. */
interface Named {
  nodes: readonly Placed[];
  markups: readonly PlacedMarkup[];
  views: readonly PlacedView[];
}

function indexBy<Entry, Key>(entries: Entry[], keyOf: (entry: Entry) => Key): () => Map<Key, Entry[]> {
  return lazy(() => {
    const index = new Map<Key, Entry[]>();
    for (const entry of entries) cached(index, keyOf(entry), (): Entry[] => []).push(entry);
    return index;
  });
}

export class NodeStates {
  /** Names that stand for nothing in the model. */
  readonly unknown = new Set<string>();
  private readonly targets: Targets;
  private readonly known = new Map<string, Named>();
  private readonly nodesByName: () => Map<string, Placed[]>;
  private readonly markupsByName: () => Map<string | null, PlacedMarkup[]>;
  private readonly viewsByRecord: () => Map<object, PlacedView[]>;

  constructor(
    private readonly assembly: Assembly,
    private readonly presentation: Presentation | undefined,
  ) {
    this.targets = presentation?.targets ?? new Targets(assembly);
    this.nodesByName = indexBy(assembly.nodes, ({ name }) => name);
    this.markupsByName = indexBy(presentation?.markups.all ?? [], ({ entity }) => entity.name);
    this.viewsByRecord = indexBy(presentation?.views.all ?? [], ({ entity }): object => entity);
  }

  /** The model's own view that a view of the PDF was made from. */
  sourceOf(view: Dictionary): PlacedView | undefined {
    return this.find(view.text('IN') ?? '').views[0];
  }

  changesOf(view: Dictionary): ViewChanges {
    const source = this.sourceOf(view);
    const views = this.presentation?.views;
    const changes = (source ? views?.changesOf(source) : views?.unchanged()) ?? new ViewChanges(new Set());
    const states = view
      .dictionaries('NA')
      .map((state) => ({ state, name: state.text('N') ?? '', isShown: state.boolean('V') }));
    // Hiding the other views hides their markups, but not those that they share with this one.
    for (const { name, isShown } of states) {
      for (const other of isShown === undefined ? [] : this.find(name).views)
        changes.showMarkups(views?.markupsOf(other) ?? [], isShown === true);
    }
    if (source && views) changes.showMarkups(views.markupsOf(source), true);
    for (const { state, name, isShown } of states) {
      const { nodes, markups, views: named } = this.find(name);
      if (nodes.length + markups.length + named.length === 0) this.unknown.add(name);
      if (isShown !== undefined) changes.showMarkups(markups, isShown);
      for (const node of nodes) applyState(state, node, changes);
    }
    return changes;
  }

  private find(text: string): Named {
    return cached(this.known, text, () => {
      const { name, references } = parseNodeName(text);
      const [target, occurrence] = references.map((reference) => this.entityOf(reference));
      if (!target) return this.findByName(name);
      const origins = occurrence ? this.assembly.placementsOf(occurrence.entity) : [undefined];
      const { targets, presentation } = this;
      return {
        nodes: origins.flatMap((origin) =>
          targets.nearest(this.assembly.placementsOf(target.entity), origin, (node) => node),
        ),
        markups: origins.flatMap((origin) => presentation?.markups.placementsOf(target, origin) ?? []),
        views: origins.flatMap((origin) =>
          targets.nearest(this.viewsByRecord().get(target.entity) ?? [], origin, ({ node }) => node),
        ),
      };
    });
  }

  /** An occurrence often shares its name with its part and item; the outermost is meant. */
  private findByName(name: string): Named {
    const nodes = (this.nodesByName().get(name) ?? []).filter(({ parent }) => parent?.name !== name);
    return { nodes, markups: nodes.length > 0 ? [] : (this.markupsByName().get(name) ?? []), views: [] };
  }

  private entityOf({ structureId, type, uniqueId }: NamedReference): Held<TreeEntity> | undefined {
    const { file } = this.assembly;
    const structure = file.structureOf(structureId);
    const reference = { type: TYPE.referenceOnBase, bit: 0, targetType: type, structure: undefined, uniqueId };
    const found = structure && file.entityOf(reference, structure);
    return found?.entity.type === type ? found : undefined;
  }
}

function applyState(state: Dictionary, node: Placed, changes: ViewChanges): void {
  const isShown = state.boolean('V');
  const opacity = state.number('O') ?? 1;
  const m = state.numbers('M', 12);
  if (isShown !== undefined) changes.show(node, isShown);
  // Writers put 1 on every node, without meaning to make glass opaque.
  if (opacity < 1) changes.fade(node, Math.max(opacity, 0));
  if (m) changes.move(node, fromAxes(vectorAt(m, 0), vectorAt(m, 3), vectorAt(m, 6), vectorAt(m, 9)));
}
