import type { StoredView } from '../../../../shared/document/view';
import { LIMITS } from '../../../../shared/limits';
import { groupDigits } from '../../../../shared/numbers';

/** Each view lists what it shows and moves, so a few bytes of views can multiply a large assembly. */
export class ViewBudget {
  private views = 0;
  private entries = 0;

  /** The limit that leaves no room for another view, if there is one. */
  get limitReached(): string | undefined {
    if (this.views >= LIMITS.storedViews) return `the limit of ${groupDigits(LIMITS.storedViews)}`;
    if (this.entries < LIMITS.viewEntries) return undefined;
    return `the limit of ${groupDigits(LIMITS.viewEntries)} listed nodes and markups`;
  }

  spend({ overrides, annotations = [] }: StoredView): void {
    this.views++;
    this.entries += overrides.length + annotations.length;
  }
}
