/** What a view shows, hides and moves, whether the view is the PRC's own or the PDF's. */
import type { Matrix } from '../../../../shared/document/scene';
import type { NodeOverride } from '../../../../shared/document/view';
import { cached } from '../../../../shared/lazy';
import { IDENTITY, invert, multiply } from '../../../../shared/matrix';
import type { Placed } from '../assembly/placed';
import type { PlacedMarkup } from './markups';

function isIdentity(matrix: Matrix, scale: number): boolean {
  return matrix.every((value, at) => Math.abs(value - IDENTITY[at]) <= 1e-9 * (at >= 12 ? scale : 1));
}

export class ViewChanges {
  private readonly overrides = new Map<Placed, NodeOverride>();
  private readonly locations = new Map<Placed, Matrix>();
  private readonly motions = new Map<Placed, Matrix>();

  /** `annotations` are those shown to begin with. */
  constructor(readonly annotations: Set<number>) {}

  show(node: Placed, isShown: boolean): void {
    this.overrideOf(node).visible = isShown;
  }

  showMarkups(markups: readonly PlacedMarkup[], isShown: boolean): void {
    for (const { annotation, isRemoved } of markups) {
      if (annotation === undefined) continue;
      if (isShown && !isRemoved) this.annotations.add(annotation);
      else this.annotations.delete(annotation);
    }
  }

  fade(node: Placed, opacity: number): void {
    this.overrideOf(node).opacity = opacity;
  }

  /** Replaces the node's location within its parent. */
  move(node: Placed, location: Matrix): void {
    this.locations.set(node, location);
  }

  copy(): ViewChanges {
    const copy = new ViewChanges(new Set(this.annotations));
    for (const [node, override] of this.overrides) copy.overrides.set(node, { ...override });
    for (const [node, location] of this.locations) copy.locations.set(node, location);
    return copy;
  }

  /** Outer nodes come first, so that inner ones have the last word. */
  finish(): NodeOverride[] {
    const overrides = new Map([...this.overrides].map(([node, override]) => [node, { ...override }]));
    this.motions.clear();
    for (const node of this.locations.keys()) {
      const motion = this.motionOf(node);
      const moves = !isIdentity(motion, 1 + Math.hypot(node.matrix[12], node.matrix[13], node.matrix[14]));
      // A node that stays where it is must say so if its parent moves.
      if (moves || this.motionOf(node.parent) !== IDENTITY)
        cached(overrides, node, (): NodeOverride => ({ node: node.id })).motion = motion;
      else this.motions.set(node, IDENTITY);
    }
    return [...overrides.values()].sort((a, b) => a.node.length - b.node.length);
  }

  private overrideOf(node: Placed): NodeOverride {
    return cached(this.overrides, node, () => ({ node: node.id }));
  }

  /** From where the node is stored to where the view has it, in model coordinates. */
  private motionOf(node: Placed | undefined): Matrix {
    if (!node) return IDENTITY;
    return cached(this.motions, node, () => {
      const location = this.locations.get(node);
      const inherited = this.motionOf(node.parent);
      const back = location && invert(node.matrix);
      if (!location || !back) return inherited;
      return multiply(multiply(inherited, node.parent?.matrix ?? IDENTITY), multiply(location, back));
    });
  }
}
