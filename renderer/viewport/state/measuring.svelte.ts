import type { Measures } from '../../../shared/ipc/decoder-requests';
import { MILLIMETRES_PER } from '../../../shared/units';
import { add, dot, normalize, scale, subtract } from '../../../shared/vector';
import { bridge } from '../../state/bridge';
import { notices } from '../../state/notices.svelte';
import type { OpenDocument } from '../../state/open-document.svelte';
import { choicePreference } from '../../state/preferences.svelte';
import { workspace } from '../../state/workspace.svelte';
import type { Pixel } from '../camera/navigation';
import { figuresOfSelection, formatFigure, measure, MEASURE_MODES } from '../measure/measurement';
import type { ExactSnap, Figure, Measurement } from '../measure/measurement';
import { snapAt, type Snap } from '../measure/snap';
import type { Viewer } from '../viewer';

export const UNIT_CHOICES = ['file', 'µm', 'mm', 'cm', 'm', 'in', 'ft'] as const;

/** Moves a snap from the mesh onto the exact curve or surface, where the file stores one. */
async function madeExact(document: OpenDocument, snap: Snap): Promise<ExactSnap> {
  const { hit, kind } = snap;
  if (!hit || !document.summary?.hasExactShapes) return snap;
  const [shape, reading] = await Promise.all([
    document.ask('exactForm', hit),
    kind === 'face' ? document.ask('surfaceReading', hit) : null,
  ]);
  const exact: ExactSnap = { ...snap, form: shape?.form, exactLength: shape?.length };
  if (reading) {
    const bend = Math.max(Math.abs(reading.curvature.minimum), Math.abs(reading.curvature.maximum));
    return { ...exact, point: reading.position, curvatureRadius: bend > 1e-12 ? 1 / bend : undefined };
  }
  if (shape?.form.type !== 'circle') return exact;
  const { center, axis, radius } = shape.form;
  const offset = subtract(snap.point, center);
  const onCircle = add(center, scale(normalize(subtract(offset, scale(axis, dot(offset, axis)))), radius));
  return { ...exact, point: kind === 'centre' ? center : kind === 'edge' ? onCircle : snap.point };
}

class Measuring {
  isOn = $state(false);
  readonly mode = choicePreference('view.measureMode', MEASURE_MODES);
  readonly unit = choicePreference('view.measureUnit', UNIT_CHOICES);
  /** The picks of the measurement that is under way. */
  picks = $state.raw<ExactSnap[]>([]);
  /** Newest first. */
  results = $state.raw<Measurement[]>([]);
  ofSelection = $state.raw<Measures | undefined>();
  complaint = $state('');
  /** The centre of the circle that the pointer last crossed. */
  offered = $state.raw<Snap[]>([]);

  readonly takesClicks: boolean = $derived(this.isOn && this.mode.value !== 'selection');
  readonly wantsPoints: boolean = $derived(this.mode.value !== 'radius' && this.mode.value !== 'length');
  readonly listed: Pick<Measurement, 'figures' | 'note'>[] = $derived.by(() => {
    if (this.mode.value !== 'selection') return this.results;
    if (!this.ofSelection) return [];
    const { isExact, volume, area } = this.ofSelection;
    const note = `${isExact ? 'Exact' : 'From the mesh'}${volume === null && area > 0 ? '; not closed, so no volume' : ''}`;
    return [{ figures: figuresOfSelection(this.ofSelection), note }];
  });

  /** What a click at a pixel would pick. */
  aim(viewer: Viewer, pixel: Pixel): Snap | undefined {
    const { snap, offered } = snapAt(viewer, pixel, this.offered, this.wantsPoints);
    this.offered = offered;
    return snap;
  }

  async pickAt(viewer: Viewer, pixel: Pixel): Promise<void> {
    const { document } = workspace;
    const snap = this.aim(viewer, pixel);
    if (!document || !snap) return;
    const exact = await madeExact(document, snap);
    const picks = [...this.picks, exact];
    const result = measure(this.mode.value, picks);
    this.picks = result === undefined ? picks : [];
    this.complaint = typeof result === 'string' ? result : '';
    if (typeof result === 'object') this.results = [result, ...this.results];
  }

  format(figure: Figure): string {
    const chosen = this.unit.value;
    return formatFigure(
      figure,
      workspace.document?.summary?.unit ?? null,
      chosen === 'file' ? null : MILLIMETRES_PER[chosen],
    );
  }

  copy(): void {
    const blocks = this.listed.map(({ figures }) =>
      figures.map((figure) => `${figure.name}\t${this.format(figure)}`).join('\n'),
    );
    void bridge.call('copyText', blocks.join('\n\n'));
    notices.show('Copied the measurements.');
  }

  abandonPicks(): void {
    this.picks = [];
    this.offered = [];
    this.complaint = '';
  }

  clear(): void {
    this.abandonPicks();
    this.results = [];
    this.ofSelection = undefined;
  }

  toggle(): void {
    this.isOn = !this.isOn;
    this.clear();
  }
}

export const measuring = new Measuring();

// A reloaded model may have moved, so old figures would mislead.
workspace.onReplace((_, isSameModel) => {
  measuring.clear();
  if (!isSameModel) measuring.isOn = false;
});
