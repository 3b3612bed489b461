/** Entity references (8.4.5) and active filters (8.3.12), which change the subtree of the occurrence that holds them. */
import { cached } from '../../../../shared/lazy';
import type { EntityReference, Filter } from '../entities/references';
import type { Held, PrcFile } from '../file';
import type { Occurrence } from '../sections/tree';
import { TYPE } from '../stream/entity-types';
import { NONE } from '../stream/meaning';

/** By face number. */
export type FaceOverrides = Map<number, Held<EntityReference>>;

interface ActiveFilter {
  filter: Filter;
  layers: Set<number>;
  entities: Set<object>;
}

/** What one occurrence changes, by the record that is changed. */
interface Changes {
  entities: Map<object, Held<EntityReference>>;
  faces: Map<object, FaceOverrides>;
  filters: ActiveFilter[];
}

/** The changes in force at a node, from the outermost occurrence inwards. The outermost wins. */
export type Scope = readonly Changes[];

export const EMPTY_SCOPE: Scope = [];

export class ScopeBuilder {
  private readonly changes = new Map<Occurrence, Changes>();

  constructor(private readonly file: PrcFile) {}

  enter(outer: Scope, chain: Held<Occurrence>[]): Scope {
    let scope = outer;
    for (const holder of chain) {
      const { entityReferences, displayFilters } = holder.entity;
      if (entityReferences.length === 0 && displayFilters.length === 0) continue;
      scope = [...scope, cached(this.changes, holder.entity, () => this.changesOf(holder))];
    }
    return scope;
  }

  private changesOf({ structure, entity: occurrence }: Held<Occurrence>): Changes {
    const changes: Changes = { entities: new Map(), faces: new Map(), filters: [] };
    for (const entity of occurrence.entityReferences) {
      const reference = entity.target;
      if (reference?.type === TYPE.referenceOnBase) {
        const target = this.file.entityOf(reference, structure);
        if (target) changes.entities.set(target.entity, { structure, entity });
      } else if (reference?.targetType === TYPE.face && reference.target?.indices.length === 1) {
        for (const item of this.file.itemsOfBody(reference.target, structure)) {
          const faces = cached(changes.faces, item, (): FaceOverrides => new Map());
          faces.set(reference.target.indices[0], { structure, entity });
        }
      }
    }
    // Only one filter may be active.
    const filter = occurrence.displayFilters.find(({ isActive }) => isActive);
    if (!filter) return changes;
    const entities = filter.entities.flatMap(({ target }) =>
      target?.type === TYPE.referenceOnBase ? (this.file.entityOf(target, structure)?.entity ?? []) : [],
    );
    changes.filters.push({ filter, layers: new Set(filter.layers), entities: new Set(entities) });
    return changes;
  }
}

export function overrideOf(scope: Scope, entity: object): Held<EntityReference> | undefined {
  for (const changes of scope) {
    const override = changes.entities.get(entity);
    if (override) return override;
  }
  return undefined;
}

export function faceOverridesOf(scope: Scope, item: object): FaceOverrides[] | undefined {
  if (scope.length === 0) return undefined;
  const found = scope.flatMap((changes) => changes.faces.get(item) ?? []);
  return found.length > 0 ? found : undefined;
}

/**
 * Whether a filter hides something that is drawn, given the records on its path. Writers leave
 * empty inclusive filters active, so an empty list filters nothing.
 */
export function isFilteredOut(scope: Scope, layer: number, path: () => object[]): boolean {
  return scope.some(({ filters }) =>
    filters.some(
      ({ filter, layers, entities }) =>
        (layers.size > 0 && layer !== NONE && layers.has(layer) !== filter.layersAreInclusive) ||
        (entities.size > 0 && path().some((entity) => entities.has(entity)) !== filter.entitiesAreInclusive),
    ),
  );
}
