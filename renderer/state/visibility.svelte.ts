import { emptyScene } from '../../shared/document/scene';
import type { StoredView } from '../../shared/document/view';
import type { NodeRow } from '../../shared/ipc/decoder-requests';
import { findAgain, traceNodes } from './find-again';
import type { OpenDocument } from './open-document.svelte';
import { applyRules, storedShown, withoutLayers, type Rule, type Shown } from './shown';
import { coversScene, NOTHING, resolveSubject, rowsAgain, type Subject } from './subject';
import { workspace } from './workspace.svelte';

export interface UserRule extends Rule {
  subject: Subject;
  /** Of the subject's nodes, for finding them after a reload. */
  lineages: NodeRow[][];
}

async function makeRule(document: OpenDocument, action: Rule['action'], subject: Subject): Promise<UserRule> {
  const [{ own }, lineages] = await Promise.all([
    resolveSubject(document, subject),
    traceNodes(document, 'nodes' in subject ? subject.nodes : []),
  ]);
  return { action, subject, footprint: own, lineages };
}

/** A rule whose subject is missing waits as it is: the next frame of a sequence may have it again. */
async function remakeRule(document: OpenDocument, rule: UserRule): Promise<UserRule> {
  const { action, subject, lineages } = rule;
  if ('table' in subject) return { ...(await makeRule(document, action, await rowsAgain(document, subject))), subject };
  const nodes = 'nodes' in subject ? await findAgain(document, subject.nodes, lineages) : [];
  return nodes.length > 0 ? makeRule(document, action, { nodes }) : { ...rule, footprint: NOTHING };
}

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
  readonly switched: Shown = $derived(
    applyRules(
      this.stored,
      this.rules.filter(({ footprint }) => coversScene(footprint)),
    ),
  );
  readonly shown: Shown = $derived(withoutLayers(this.current.scene, this.switched, this.layers));

  async change(action: Rule['action'], subject: Subject): Promise<void> {
    if (!workspace.document) return;
    const rule = await makeRule(workspace.document, action, subject);
    if (coversScene(rule.footprint)) this.rules = [...(action === 'isolate' ? [] : this.rules), rule];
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
    const before = this.rules;
    if (before.length === 0) return;
    const remade = await Promise.all(before.map((rule) => remakeRule(document, rule)));
    this.rules = this.rules.map((rule) => remade[before.indexOf(rule)] ?? rule);
  }
}

export const visibility = new Visibility();

workspace.onReplace((document, isSameModel) => {
  if (document && isSameModel) void visibility.carryOver(document);
  else visibility.applyView(null);
});
