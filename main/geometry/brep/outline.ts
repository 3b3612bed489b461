/** The border of a face in its surface's parameter plane. */
import type { Vec3 } from '../../../shared/document/scene';
import type { EdgePath } from './edge-path';

export interface Corner {
  uv: [number, number];
  /** In space, shared with the neighbouring faces. */
  point: Vec3;
  /** Where the point really lies from `uv`, if the corner was moved onto a seam. */
  offset?: [number, number];
}

export interface Side {
  from: Corner;
  to: Corner;
  /** 1 if the face lies to its left, -1 if to its right, 0 if that is not known. */
  sense: number;
  /** The segment of an edge that it stands for. Absent on seams, on poles and across gaps. */
  along?: { path: EdgePath; segment: number; reversed: boolean };
}

/** Asks the side's edge for another sample. */
export function askToSplit({ along }: Side, share: number): void {
  along?.path.ask(along.segment, along.reversed ? 1 - share : share);
}

/** Lowest and highest u, then v. */
export function extentOf(sides: Side[]): [[number, number], [number, number]] {
  let [lowU, highU, lowV, highV] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { from, to } of sides) {
    lowU = Math.min(lowU, from.uv[0], to.uv[0]);
    highU = Math.max(highU, from.uv[0], to.uv[0]);
    lowV = Math.min(lowV, from.uv[1], to.uv[1]);
    highV = Math.max(highV, from.uv[1], to.uv[1]);
  }
  return [
    [lowU, highU],
    [lowV, highV],
  ];
}
