import type { Vec3 } from '../../../shared/document/scene';
import type { SectionPlane } from '../../../shared/document/view';
import { dot, normalize, scale } from '../../../shared/vector';
import { flagPreference } from '../../state/preferences.svelte';
import { workspace } from '../../state/workspace.svelte';
import { MOST_PLANES } from '../drawing/shaders/common';

/** The plane where `axis` · p = `offset`. The side to which the axis points is cut away, unless it is flipped. */
export interface Section {
  axis: Vec3;
  offset: number;
  isFlipped: boolean;
}

export function sectionOf({ point, normal }: SectionPlane): Section {
  const unit = normalize(normal);
  const isFlipped = -Math.min(...unit) > Math.max(...unit);
  const axis = scale(unit, isFlipped ? -1 : 1);
  return { axis, offset: dot(axis, point), isFlipped };
}

class Sections {
  list = $state.raw<Section[]>([]);
  /** The next click on a face adds a plane there. */
  awaitsFace = $state(false);
  /** The panel and the handles are shown. */
  isEditing = $state(false);
  readonly caps = flagPreference('view.sectionCaps', true);
  readonly isFull: boolean = $derived(this.list.length >= MOST_PLANES);
  readonly planes: SectionPlane[] = $derived(
    this.list.map(({ axis, offset, isFlipped }) => ({
      point: scale(axis, offset),
      normal: scale(axis, isFlipped ? -1 : 1),
    })),
  );

  add(section: Section): void {
    if (!this.isFull) this.list = [...this.list, section];
    this.isEditing = true;
    this.awaitsFace = false;
  }

  change(index: number, changes: Partial<Section>): void {
    this.list = this.list.with(index, { ...this.list[index], ...changes });
  }

  remove(index: number): void {
    this.list = this.list.toSpliced(index, 1);
  }

  clear(): void {
    this.list = [];
    this.isEditing = this.awaitsFace = false;
  }
}

export const sections = new Sections();

workspace.onReplace((_, isSameModel) => isSameModel || sections.clear());
