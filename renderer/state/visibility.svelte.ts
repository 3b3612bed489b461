import { emptyScene } from '../../shared/document/scene';
import type { StoredView } from '../../shared/document/view';
import type { OpenDocument } from './open-document.svelte';
import { applyRules, storedShown, withoutLayers, type Rule, type Shown } from './shown';
import { coversScene, NOTHING, resolveSubject, type Subject } from './subject';
import { workspace } from './workspace.svelte';

export type UserRule = Rule & { subject: Subject };

const NO_SCENE = emptyScene();

/** What is drawn: the file's own flags, then a stored view, then the user's switches, then the layers. */
class Visibility {
  rules = $state.raw<UserRule[]>([]);
  /** The stored view that was last applied. A new object each time, so that choosing it again is noticed. */
  appliedView = $state.raw<{ index: number } | null>(null);
  private layerChoices = $state.raw<Record<number, boolean>>({});

  /** A new object whenever the scene has grown. */
  private readonly current = $derived({
    scene: workspace.document?.scene ?? NO_SCENE,
    revision: workspace.document?.revision,
  });
  readonly view: StoredView | undefined = $derived(this.current.scene.views[this.appliedView?.index ?? -1]);
  /** For each of `Scene.layers`, whether it is on. */
  readonly layers: boolean[] = $derived(
    this.current.scene.layers.map(
      ({ visible }, index) => this.layerChoices[index] ?? (visible && !this.view?.hiddenLayers?.includes(index)),
    ),
  );
  readonly stored: Shown = $derived(storedShown(this.current.scene, this.view));
  /** Before layers: what the tree's switches show. */
  readonly switched: Shown = $derived(applyRules(this.stored, this.rules));
  readonly shown: Shown = $derived(withoutLayers(this.current.scene, this.switched, this.layers));

  async change(action: Rule['action'], subject: Subject): Promise<void> {
    if (!workspace.document) return;
    const { own } = await resolveSubject(workspace.document, subject);
    if (!coversScene(own)) return;
    this.rules = [...(action === 'isolate' ? [] : this.rules), { action, subject, footprint: own }];
  }

  /** Back to what the file, or its applied view, shows. */
  showAll(): void {
    this.rules = [];
  }

  setLayer(index: number, isOn: boolean): void {
    this.layerChoices = { ...this.layerChoices, [index]: isOn };
  }

  /** Takes an index into `Scene.views`, or null for none. The 3D view follows `appliedView`. */
  applyView(index: number | null): void {
    this.appliedView = index === null ? null : { index };
    this.rules = [];
    this.layerChoices = {};
  }

  /** Finds the same nodes and rows in a document that was read again. */
  async carryOver(document: OpenDocument): Promise<void> {
    const kept = this.rules.filter(({ subject }) => !('footprint' in subject));
    this.rules = kept;
    if (kept.length === 0) return;
    const footprints = await Promise.all(
      kept.map(({ subject }) =>
        resolveSubject(document, subject).then(
          ({ own }) => own,
          () => NOTHING,
        ),
      ),
    );
    if (document !== workspace.document) return;
    this.rules = this.rules
      .map((rule) => ({ ...rule, footprint: footprints[kept.indexOf(rule)] ?? rule.footprint }))
      .filter(({ footprint }) => coversScene(footprint));
  }
}

export const visibility = new Visibility();

workspace.onReplace((document, isSameModel) => {
  if (document && isSameModel) void visibility.carryOver(document);
  else visibility.applyView(null);
});
