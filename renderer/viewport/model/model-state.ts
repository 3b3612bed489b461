import type { Footprint } from '../../../shared/document/outline';
import type { StoredView } from '../../../shared/document/view';
import type { Field } from '../../../shared/ipc/decoder-requests';
import type { Shown } from '../../state/shown';

export const STYLES = ['shaded', 'edges', 'wireframe', 'hidden-line'] as const;
export type Style = (typeof STYLES)[number];

/** Everything that decides how a scene is drawn. A part that has changed is a new object. */
export interface ModelState {
  isComplete: boolean;
  shown: Shown;
  own: Footprint;
  related: Footprint;
  style: Style;
  showsMarkups: boolean;
  showsConstruction: boolean;
  ghostsOthers: boolean;
  /** 1 doubles the distance of each part from the middle. */
  explosion: number;
  view?: StoredView;
  field?: Field;
}
