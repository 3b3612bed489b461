/** Views (8.7.3), as stored views of the scene. */
import type { Matrix } from '../../../../shared/document/scene';
import type { StoredView } from '../../../../shared/document/view';
import { lazy } from '../../../../shared/lazy';
import { multiply } from '../../../../shared/matrix';
import { sceneTotals } from '../../../geometry/scene-totals';
import { heldStyle } from '../assembly/appearance';
import { opacityOf } from '../assembly/materials';
import type { Placed } from '../assembly/placed';
import { coordinateSystemAt } from '../assembly/walk';
import { BEHAVIOUR } from '../entities/base';
import type { View } from '../entities/markups';
import type { LinkedItem } from '../entities/references';
import type { Held } from '../file';
import { TYPE } from '../stream/entity-types';
import type { Markups, PlacedMarkup } from './markups';
import { cameraFacing, settingOf } from './scene-setting';
import type { Targets } from './targets';
import { ViewChanges } from './view-changes';
import { layersFilteredOut, nodesFilteredOut } from './view-filters';

export interface PlacedView extends Held<View> {
  /** The part or occurrence that holds it. */
  node: Placed;
  /** What its camera, lights and clipping planes are relative to. */
  frame: Matrix;
  /** Its entry of `Scene.views`, if it has one. */
  stored?: StoredView;
}

export class Views {
  /** In the order of the walk. */
  readonly all: PlacedView[] = [];
  private readonly bounds = lazy(() => sceneTotals(this.targets.assembly.scene).bounds);
  private readonly layers = lazy(() => {
    const ofMarkups = this.markups.all.map(({ entity }) => entity.graphics.layer);
    return new Set([...this.targets.assembly.nodes.map(({ appearance }) => appearance.layer), ...ofMarkups]);
  });

  /** The markups that the file shows and that belong to no view, such as general notes. They stay in every view. */
  private readonly standing = lazy(() => {
    const changes = this.unchanged();
    for (const view of this.all) changes.showMarkups(this.markupsOf(view), false);
    return changes;
  });

  constructor(
    private readonly targets: Targets,
    private readonly markups: Markups,
  ) {}

  /** The model as the file shows it. */
  unchanged(): ViewChanges {
    const { annotations } = this.targets.assembly.scene;
    const shown = this.markups.all.flatMap(({ annotation }) =>
      annotation !== undefined && annotations[annotation].visible ? annotation : [],
    );
    return new ViewChanges(new Set(shown));
  }

  markupsOf({ structure, entity, node }: PlacedView): PlacedMarkup[] {
    return this.targets
      .entities(entity.annotations, structure)
      .flatMap((held) => this.markups.placementsOf(held, node));
  }

  /** Call only once every markup and view is placed. */
  changesOf(view: PlacedView): ViewChanges {
    const { structure, entity, node } = view;
    const changes = this.standing().copy();
    changes.showMarkups(this.markupsOf(view), true);
    for (const filter of entity.filters.filter(({ isActive }) => isActive)) {
      for (const hidden of nodesFilteredOut({ structure, entity: filter }, node, this.targets))
        changes.show(hidden, false);
    }
    for (const link of this.targets.linkedItems(entity.linkedItems, structure)) this.applyLink(link, node, changes);
    return changes;
  }

  storedViewOf(view: PlacedView, name: string): StoredView {
    const { structure, entity, node } = view;
    const { assembly } = this.targets;
    const setting = entity.parameters && settingOf(entity.parameters, structure, view.frame);
    const bounds = setting?.camera ? null : this.bounds();
    const changes = this.changesOf(view);
    const layers = entity.filters.flatMap((filter) =>
      filter.isActive ? layersFilteredOut(filter, this.layers()) : [],
    );
    return {
      name,
      isDefault: false,
      ...setting,
      camera: bounds ? cameraFacing(multiply(node.matrix, entity.plane), bounds) : setting?.camera,
      overrides: changes.finish(),
      annotations: [...changes.annotations],
      hiddenLayers: layers.length > 0 ? layers.flatMap((layer) => assembly.layerIndex(layer) ?? []) : undefined,
    };
  }

  private applyLink(link: Held<LinkedItem>, holder: Placed, changes: ViewChanges): void {
    const { structure, entity } = link;
    if (entity.target?.type !== TYPE.referenceOnBase) return;
    const isShown = (entity.graphics.behaviour & (BEHAVIOUR.show | BEHAVIOUR.removed)) === BEHAVIOUR.show;
    const location = coordinateSystemAt(structure, entity.coordinateSystem);
    const opacity = opacityOf(heldStyle(structure, entity.graphics.style));
    for (const node of this.targets.nodesOf(link, holder)) {
      changes.show(node, isShown);
      if (location) changes.move(node, location);
      if (opacity < 1) changes.fade(node, opacity);
    }
    for (const target of this.targets.entities([entity.target], structure)) {
      for (const origin of this.targets.originsOf(link, holder))
        changes.showMarkups(this.markups.placementsOf(target, origin), isShown);
    }
  }
}
