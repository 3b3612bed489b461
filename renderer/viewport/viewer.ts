import { centerOf, diagonalOf } from '../../shared/bounds';
import type { Footprint } from '../../shared/document/outline';
import type { Bounds, Vec3 } from '../../shared/document/scene';
import type { StoredCamera } from '../../shared/document/view';
import {
  DEFAULT_FIELD_OF_VIEW,
  orientation,
  type Camera,
  type Pane,
  type Projection,
  type Sphere,
} from './camera/camera';
import { fit, fromStored, sees } from './camera/framing';
import { between, focusOn } from './camera/moves';
import { holds, threeViewPanes } from './camera/panes';
import { lookFrom, OPENING_DIRECTION, type UpAxis } from './camera/standard-views';
import { Painter, type PainterListener, type PaintState, type View } from './drawing/painter';
import { Resets } from './drawing/resets';
import { Stage } from './drawing/stage';
import type { Model } from './model/model';

const MOVE_MILLISECONDS = 320;
/** How long after the last move of the camera the picture is drawn in full. */
const SETTLE_MILLISECONDS = 250;

/** The camera and the frame loop. A frame is drawn only after something has changed. */
export class Viewer {
  readonly stage: Stage;
  readonly resets = new Resets();
  model?: Model;
  upAxis: UpAxis = 'z';
  isThreeView: boolean = false;
  /** False where nobody watches, and only pictures are taken. */
  isLive: boolean = true;
  size = { width: 1, height: 1 };
  /** Where the camera is, or is heading. */
  camera: Camera;
  /** Until the user moves the camera, this places it again whenever the model grows or the view is resized. */
  placeCamera?: () => Camera;

  private readonly painter: Painter;
  private move?: { from: Camera; start: number };
  private frame?: number;
  private settling?: ReturnType<typeof setTimeout>;

  constructor(canvas: HTMLCanvasElement, listener: PainterListener) {
    this.stage = new Stage(canvas, () => this.invalidate());
    this.painter = new Painter(this.stage, listener);
    this.camera = this.openingCamera('perspective');
  }

  invalidate(): void {
    this.painter.stop();
    if (this.isLive) this.frame ??= requestAnimationFrame(() => this.drawWhenReady());
  }

  resize(width: number, height: number): void {
    if (width < 1 || height < 1) return;
    this.size = { width, height };
    if (this.placeCamera) this.camera = this.placeCamera();
    // At once, because the old picture would be stretched for a frame.
    if (this.isLive && this.model?.bounds) this.drawFrame();
  }

  panes(camera: Camera = this.camera, { width, height } = this.size): Pane[] {
    return this.isThreeView
      ? threeViewPanes(camera, this.upAxis, width, height)
      : [{ x: 0, y: 0, width, height, camera }];
  }

  paneAt(x: number, y: number): Pane {
    const panes = this.panes();
    return panes.find((pane) => holds(pane, x, y)) ?? panes[0];
  }

  /** A step of a drag or of the wheel. */
  steer(camera: Camera): void {
    this.moveTo(camera, false);
    this.markMoving();
  }

  moveTo(camera: Camera, isAnimated: boolean = true): void {
    const isSmooth = isAnimated && !matchMedia('(prefers-reduced-motion: reduce)').matches;
    this.move = isSmooth ? { from: this.cameraNow(), start: performance.now() } : undefined;
    this.camera = camera;
    this.placeCamera = undefined;
    this.invalidate();
  }

  /** Moves to a camera that depends on the model and the size of the view, and keeps it so. */
  follow(placeCamera: () => Camera, isAnimated: boolean = true): void {
    this.moveTo(placeCamera(), isAnimated);
    this.placeCamera = placeCamera;
  }

  openingCamera(projection: Projection): Camera {
    const turned = orientation(...lookFrom(this.openingSide(), this.upAxis));
    return this.fitted(
      { target: [0, 0, 0], ...turned, span: 1, fieldOfView: DEFAULT_FIELD_OF_VIEW, projection },
      'bulk',
    );
  }

  /** The camera, moved so that the model, its bulk or a footprint fills the view. */
  fitted(camera: Camera = this.camera, subject?: Footprint | 'bulk'): Camera {
    const points = this.model?.framingPoints(subject) ?? new Float64Array();
    if (!this.isThreeView) return fit(this.panes(camera)[0], points);
    const fits = this.panes({ ...camera, projection: 'orthographic' }).map((pane) => fit(pane, points));
    return { ...camera, target: fits[1].target, span: Math.max(...fits.map(({ span }) => span)) };
  }

  fromSide(side: Vec3): Camera {
    return this.fitted(
      {
        ...this.camera,
        ...orientation(...lookFrom(side, this.upAxis)),
        fieldOfView: DEFAULT_FIELD_OF_VIEW,
      },
      'bulk',
    );
  }

  /** The stored camera; or, if it misses the model, a fitted one that looks the same way. */
  fromStored(stored: StoredCamera): Camera {
    const asStored = fromStored(stored, this.size.width, this.size.height);
    if (!asStored) return this.openingCamera(stored.projection);
    // Some files put the target anywhere along the line of sight, but zooming and clipping go by its depth.
    const camera = focusOn(asStored, this.shownSphere().center);
    const points = this.model?.framingPoints() ?? new Float64Array();
    return sees(this.panes(camera)[0], points)
      ? camera
      : this.fitted({ ...camera, fieldOfView: DEFAULT_FIELD_OF_VIEW }, 'bulk');
  }

  /** Around the model's own shown parts. */
  shownSphere(): Sphere {
    return this.sphereAround(this.model?.bounds);
  }

  /** Around everything that is drawn. */
  reach(): Sphere {
    return this.sphereAround(this.model?.reach());
  }

  /**
   * Draws everything in a strip of a view of any size. The canvas holds it until the task ends in which this resolves.
   * False if the view changed first.
   */
  drawWhole(
    size: { width: number; height: number },
    pixelRatio: number,
    strip: { top: number; height: number },
  ): Promise<boolean> {
    // The strip before must not stay on the screen, and a frame that is due would stop this one.
    if (this.isLive && strip.top > 0) this.drawFrame();
    this.cancelFrame();
    clearTimeout(this.settling);
    this.settling = undefined;
    const view = this.viewOf(this.camera, size, pixelRatio);
    const panes = view.panes.map((pane) => ({ ...pane, y: pane.y - strip.top }));
    return this.painter.paintWhole({ ...view, height: strip.height, panes }, !this.isLive);
  }

  drawFrame(): void {
    this.cancelFrame();
    if (this.isHalted) return;
    const view = this.viewOf(this.cameraNow(), this.size, devicePixelRatio);
    if (this.move) {
      this.markMoving();
      this.invalidate();
    }
    this.painter.paint(view, this.paintState);
    if (!this.isMoving) return;
    // A rest counts from when the frame has become pixels, or a slow one would pass for a pause in the move.
    clearTimeout(this.settling);
    requestAnimationFrame(() => this.markMoving());
  }

  /** A better picture will follow the one that is shown. */
  get isDraft(): boolean {
    return this.move !== undefined || this.painter.isDraft;
  }

  get isHalted(): boolean {
    return this.resets.hasHalted(this.model);
  }

  get isMoving(): boolean {
    return this.settling !== undefined;
  }

  dispose(): void {
    this.painter.stop();
    this.model?.dispose();
    this.stage.dispose();
    clearTimeout(this.settling);
    this.cancelFrame();
  }

  private get paintState(): PaintState {
    return { isMoving: this.isMoving, isGrowing: !this.model?.isComplete };
  }

  private cancelFrame(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.frame = undefined;
  }

  private viewOf(camera: Camera, size: { width: number; height: number }, pixelRatio: number): View {
    const beforePane = (pane: Pane): void => this.model?.annotations.face(pane);
    return { ...size, pixelRatio, panes: this.panes(camera, size), reach: this.reach(), beforePane };
  }

  /** Unless the camera is moving, a frame waits for textures: it would show them white, and have to be drawn again. */
  private drawWhenReady(): void {
    if (this.model?.pictures.isDecoding && !this.isMoving && !this.move) this.frame = undefined;
    else this.drawFrame();
  }

  /** A flat drawing is seen face on, and anything else from a corner. */
  private openingSide(): Vec3 {
    const bounds = this.model?.bounds;
    if (!bounds || diagonalOf(bounds) === 0) return OPENING_DIRECTION;
    const isFlat = (axis: number): boolean => bounds[axis + 3] - bounds[axis] <= diagonalOf(bounds) * 1e-4;
    if (isFlat(2)) return this.upAxis === 'y' ? [0, 0, 1] : [0, 1, 0];
    return OPENING_DIRECTION;
  }

  private sphereAround(bounds?: Bounds | null): Sphere {
    return bounds
      ? { center: centerOf(bounds), radius: diagonalOf(bounds) / 2 }
      : { center: this.camera.target, radius: 0 };
  }

  private markMoving(): void {
    clearTimeout(this.settling);
    this.settling = setTimeout(() => {
      this.settling = undefined;
      if (this.isDraft && this.frame === undefined && !this.isHalted)
        this.painter.settle(this.viewOf(this.camera, this.size, devicePixelRatio), this.paintState);
    }, SETTLE_MILLISECONDS);
  }

  private cameraNow(): Camera {
    const fraction = this.move ? (performance.now() - this.move.start) / MOVE_MILLISECONDS : 1;
    if (fraction >= 1) this.move = undefined;
    return this.move ? between(this.move.from, this.camera, fraction * fraction * (3 - 2 * fraction)) : this.camera;
  }
}
