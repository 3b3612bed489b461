import { orientation, type Camera, type Pane } from './camera';
import { lookFrom, STANDARD_VIEWS, type StandardView, type UpAxis } from './standard-views';

/** Third-angle projection: the top view above the front, the right view beside it, and the free camera. */
export function threeViewPanes(camera: Camera, upAxis: UpAxis, width: number, height: number): Pane[] {
  const size = { width: width / 2, height: height / 2 };
  const fixed = (view: StandardView, label: string, column: number, row: number): Pane => ({
    ...size,
    x: column * size.width,
    y: row * size.height,
    label,
    camera: { ...camera, ...orientation(...lookFrom(STANDARD_VIEWS[view], upAxis)), projection: 'orthographic' },
  });
  return [
    { ...size, x: size.width, y: 0, camera },
    fixed('top', 'Top', 0, 0),
    fixed('front', 'Front', 0, 1),
    fixed('right', 'Right', 1, 1),
  ];
}

export function holds(pane: Pane, x: number, y: number): boolean {
  return x >= pane.x && x <= pane.x + pane.width && y >= pane.y && y <= pane.y + pane.height;
}
