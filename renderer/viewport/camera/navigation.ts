import type { Vec3 } from '../../../shared/document/scene';
import { length } from '../../../shared/vector';
import type { Viewer } from '../viewer';
import { pixelSize, project, unproject, type Camera, type Pane } from './camera';
import { focusOn, orbit, pan, turntableAxis, zoom } from './moves';
import { holds } from './panes';
import { inModel } from './standard-views';

export type Pixel = [x: number, y: number];

export interface NavigationListener {
  /** The point of the model under a pixel. */
  pointAt(pixel: Pixel): Vec3 | undefined;
  onClick(pixel: Pixel, event: MouseEvent): void;
  onDoubleClick(pixel: Pixel): void;
  onContextMenu(pixel: Pixel, event: MouseEvent): void;
  /** Undefined during a drag, and outside the view. */
  onHover(pixel: Pixel | undefined): void;
}

const CLICK_PIXELS = 4;
const RADIANS_PER_PIXEL = 0.0075;
const KEY_STEP = { radians: Math.PI / 12, pixels: 40 };
const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

type Step = (dx: number, dy: number) => void;

interface Drag {
  start: Pixel;
  last: Pixel;
  /** Set once the pointer has moved too far for a click. */
  step?: Step;
}

/** Orbit, pan and zoom with the pointer and the arrow keys. */
export class Navigation {
  private drag?: Drag;
  private wheel?: { pixel: Pixel; anchor: Vec3; time: number };
  private readonly listening = new AbortController();

  constructor(
    private readonly viewer: Viewer,
    private readonly listener: NavigationListener,
  ) {
    const { canvas } = viewer.stage;
    const options = { signal: this.listening.signal, passive: false };
    canvas.addEventListener('pointerdown', (event) => this.press(event), options);
    canvas.addEventListener('pointermove', (event) => this.movePointer(event), options);
    canvas.addEventListener('pointerup', (event) => this.release(event), options);
    canvas.addEventListener('pointercancel', () => (this.drag = undefined), options);
    canvas.addEventListener('pointerleave', () => listener.onHover(undefined), options);
    canvas.addEventListener('dblclick', (event) => listener.onDoubleClick(this.pixelOf(event)), options);
    canvas.addEventListener('contextmenu', (event) => event.preventDefault(), options);
    canvas.addEventListener('wheel', (event) => this.turnWheel(event), options);
    canvas.addEventListener('keydown', (event) => this.pressKey(event), options);
  }

  dispose(): void {
    this.listening.abort();
  }

  private pixelOf({ clientX, clientY }: MouseEvent): Pixel {
    const { left, top } = this.viewer.stage.canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  private press(event: PointerEvent): void {
    if (!event.isPrimary) return;
    this.viewer.stage.canvas.setPointerCapture(event.pointerId);
    this.drag = { start: this.pixelOf(event), last: this.pixelOf(event) };
  }

  private movePointer(event: PointerEvent): void {
    const { drag } = this;
    const pixel = this.pixelOf(event);
    if (!event.isPrimary) return;
    if (!drag) return this.listener.onHover(pixel);
    if (!drag.step && Math.hypot(pixel[0] - drag.start[0], pixel[1] - drag.start[1]) < CLICK_PIXELS) return;
    const pans = event.buttons !== 1 || event.shiftKey || this.viewer.paneAt(...drag.start).label !== undefined;
    drag.step ??= pans ? this.panFrom(drag.start) : this.orbitFrom(drag.start);
    drag.step(pixel[0] - drag.last[0], pixel[1] - drag.last[1]);
    drag.last = pixel;
    this.listener.onHover(undefined);
  }

  private release(event: PointerEvent): void {
    const isClick = this.drag !== undefined && !this.drag.step;
    this.drag = undefined;
    if (isClick && event.button === 0) this.listener.onClick(this.pixelOf(event), event);
    if (isClick && event.button === 2) this.listener.onContextMenu(this.pixelOf(event), event);
  }

  /** The panes of the three-view layout share a target and a span, and keep their own directions. */
  private steerPane({ target, span }: Camera): void {
    this.viewer.steer({ ...this.viewer.camera, target, span });
  }

  private panFrom(start: Pixel): Step {
    const pane = this.viewer.paneAt(...start);
    // The point that was grabbed stays under the pointer.
    const factor = pixelSize(pane, this.listener.pointAt(start)) / pixelSize(pane);
    return (dx, dy) => this.steerPane(pan(this.viewer.paneAt(...start), dx * factor, dy * factor));
  }

  /** About the middle of a model that is mostly in view; close up, about the point that was grabbed. */
  private pivotOf(pane: Pane, grabbed?: Pixel): Vec3 {
    const { center, radius } = this.viewer.shownSphere();
    const middle = project(pane, center);
    if (middle && holds(pane, ...middle) && radius < pixelSize(pane, center) * Math.max(pane.width, pane.height))
      return center;
    return (grabbed && this.listener.pointAt(grabbed)) ?? pane.camera.target;
  }

  private orbitFrom(start?: Pixel, radiansPerStep: number = RADIANS_PER_PIXEL): Step {
    const { viewer } = this;
    const pivot = this.pivotOf(viewer.panes()[0], start);
    const axis = turntableAxis(viewer.camera, inModel([0, 1, 0], viewer.upAxis));
    return (dx, dy) => {
      const turned = orbit(viewer.camera, pivot, axis, -dx * radiansPerStep, -dy * radiansPerStep);
      viewer.steer(viewer.isThreeView ? { ...turned, target: viewer.camera.target } : turned);
    };
  }

  private turnWheel(event: WheelEvent): void {
    event.preventDefault();
    const pixel = this.pixelOf(event);
    const pane = this.viewer.paneAt(...pixel);
    const last = this.wheel;
    const isSameGesture = last && event.timeStamp - last.time < 400 && String(last.pixel) === String(pixel);
    const anchor = isSameGesture ? last.anchor : (this.listener.pointAt(pixel) ?? unproject(pane, ...pixel));
    this.wheel = { pixel, anchor, time: event.timeStamp };
    // A pinch on a touchpad arrives as small steps of the wheel with Ctrl.
    const steps = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 5 : 1);
    const factor = Math.exp(Math.min(Math.max(steps, -400), 400) * 0.0018);
    const camera = zoom(this.viewer.isThreeView ? pane.camera : focusOn(pane.camera, anchor), anchor, factor);
    const { radius } = this.viewer.reach();
    const isTooFar =
      radius > 0 && (factor > 1 ? camera.span > radius * 1000 : camera.span < radius * 1e-6 + length(anchor) * 1e-12);
    if (!isTooFar) this.steerPane(camera);
  }

  private pressKey(event: KeyboardEvent): void {
    const way = ARROWS[event.key];
    if (!way || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (event.shiftKey) this.steerPane(pan(this.viewer.panes()[0], way[0] * KEY_STEP.pixels, way[1] * KEY_STEP.pixels));
    else this.orbitFrom(undefined, KEY_STEP.radians)(...way);
  }
}
