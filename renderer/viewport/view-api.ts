/** What the panes around the view may ask of it. */
import type { Footprint } from '../../shared/document/outline';
import type { TableName } from '../../shared/document/table';
import { visibility } from '../state/visibility.svelte';
import { capture, type CaptureOptions } from './capture';
import { analysis } from './state/analysis.svelte';
import { view } from './state/view.svelte';

/** A PNG of the view. Rejects with a message fit for the user. */
export async function captureView(options: CaptureOptions): Promise<Uint8Array> {
  if (!view.viewer) throw new Error(view.failure);
  view.isExporting = true;
  return capture(view.viewer, options).finally(() => (view.isExporting = false));
}

/** In device pixels. */
export function viewSize(): { width: number; height: number } {
  const { width, height } = view.viewer?.size ?? { width: 1280, height: 800 };
  return { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
}

export function showStoredView(index: number): void {
  visibility.applyView(index);
}

/** Moves the camera so that the footprint fills the view. */
export function revealFootprint(footprint: Footprint): void {
  view.viewer?.moveTo(view.viewer.fitted(view.viewer.camera, footprint));
}

/** Takes a column's name, or an attribute's for its length. */
export function colorByAttribute(table: TableName, name: string): void {
  analysis.source = { type: 'attribute', table, name };
}

export function showArrows(table: TableName, name: string): void {
  analysis.arrows = { table, name };
}
