import type { Pane, Sphere } from '../camera/camera';

export interface Frame {
  /** In CSS pixels. */
  width: number;
  height: number;
  pixelRatio: number;
  panes: Pane[];
  /** Holds everything that is drawn. */
  reach: Sphere;
  /** The most points of large clouds to draw. */
  pointBudget: number;
  /** Makes it a draft, with about this many triangles and lines. */
  draftPieces?: number;
  beforePane(pane: Pane): void;
}

/** How much a frame draws. */
export interface Detail {
  /** Of the points of large clouds. */
  cloudShare: number;
  isDraft: boolean;
}

/** What a frame asks of software WebGL. */
export interface Load {
  /** In triangles, or their like. */
  cost: number;
  /** How many times over a heap of pieces covers a pane; 0 where there is none. */
  layers: number;
}

export function pixelsOf({ width, height, pixelRatio }: Frame): [number, number] {
  return [Math.max(Math.round(width * pixelRatio), 1), Math.max(Math.round(height * pixelRatio), 1)];
}
