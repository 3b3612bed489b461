import { Camera as GpuCamera, Scene as GpuScene, Vector4, WebGLRenderer, type Object3D } from 'three';
import type { Vec3 } from '../../../shared/document/scene';
import { subtract } from '../../../shared/vector';
import type { Pane } from '../camera/camera';
import { Backstage } from '../drafts/backstage';
import { Draft } from '../drafts/draft';
import { weighHeap } from '../drafts/overdraw';
import { costOf, slicesOf } from '../drafts/slices';
import { BatchSet, type Batch, type SetOptions } from './batch-set';
import { pixelsOf, type Detail, type Frame, type Load } from './frame';
import type { Palette } from './palette';
import type { Pictures } from './pictures';
import type { Placement } from './placement';
import type { TextureBudget } from './texture-budget';
import { PLAIN_LOOK, SharedUniforms, type Look } from './uniforms';

/** What every WebGL 2 offers. A lost context reports no limit. */
const GUARANTEED_SIDES = { picture: 2048, volume: 256 };
/** A small file can hold gigabytes of either. In software the page stands still while they are taken in. */
const TEXELS = { hardware: { picture: 2 ** 27, volume: 2 ** 27 }, software: { picture: 2 ** 26, volume: 2 ** 24 } };

/** Something on the stage that owns objects on the GPU. */
export interface Prop {
  readonly object: Object3D;
  readonly cloudPoints?: number;
  /** For what is not in batches: as in `Load.layers`. */
  readonly draftLayers?: number;
  readonly batches?: readonly Batch[];
  /** Poses, the origin or the palette have changed. */
  refresh(origin: Vec3, palette: Palette): void;
  prepare(look: Look, detail: Detail): void;
  dispose(): void;
}

export interface StageStatistics {
  drawCalls: number;
  geometries: number;
  textures: number;
  programs: number;
}

/** The WebGL context and what is drawn in it, by name. Throws on construction where there is no WebGL. */
export class Stage {
  readonly uniforms = new SharedUniforms();
  readonly isSoftware: boolean;
  /** Coordinates on the GPU are relative to this, so that a model far from zero does not shimmer. */
  origin: Vec3 = [0, 0, 0];
  look: Look = PLAIN_LOOK;
  /** The share of the points of large clouds that the last frame drew. */
  cloudShare: number = 1;

  private readonly renderer: WebGLRenderer;
  private isBlank = true;
  private readonly root = new GpuScene();
  private readonly unusedCamera = new GpuCamera();
  private readonly props = new Map<string, Prop>();
  private readonly stale = new Set<Prop>();
  /** Disposed after the next frame, so that their successors take over the compiled shaders. */
  private retired: { dispose(): void }[] = [];
  /** Holds the shaders that `rehearse` compiled, until a model takes them over. */
  private understudy?: Prop;
  /** Kept until the props or their poses change, or the camera looks elsewhere. */
  private draft?: Draft;

  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly invalidate: () => void,
  ) {
    const context = canvas.getContext('webgl2', {
      antialias: true,
      stencil: true,
      powerPreference: 'high-performance',
    });
    if (!context) throw new Error('WebGL 2 is not available.');
    this.renderer = new WebGLRenderer({ canvas, context, stencil: true });
    this.renderer.info.autoReset = false;
    this.renderer.autoClear = false;
    const names = context.getExtension('WEBGL_debug_renderer_info');
    const device = String(names && context.getParameter(names.UNMASKED_RENDERER_WEBGL));
    this.isSoftware = /swiftshader|llvmpipe|software|basic render/i.test(device);
  }

  get statistics(): StageStatistics {
    const { render, memory, programs } = this.renderer.info;
    return {
      drawCalls: render.calls,
      geometries: memory.geometries,
      textures: memory.textures,
      programs: programs?.length ?? 0,
    };
  }

  textureBudget(kind: 'picture' | 'volume'): TextureBudget {
    const context = this.renderer.getContext() as WebGL2RenderingContext;
    const side = context.getParameter(kind === 'volume' ? context.MAX_3D_TEXTURE_SIZE : context.MAX_TEXTURE_SIZE);
    return {
      longestSide: Number(side ?? GUARANTEED_SIDES[kind]),
      texels: TEXELS[this.isSoftware ? 'software' : 'hardware'][kind],
    };
  }

  get isLost(): boolean {
    return this.renderer.getContext().isContextLost();
  }

  /** Whether the drawing buffer is as large as the last frame asked for. */
  get isFullSize(): boolean {
    const { drawingBufferWidth, drawingBufferHeight } = this.renderer.getContext();
    return drawingBufferWidth === this.canvas.width && drawingBufferHeight === this.canvas.height;
  }

  /** Replaces what is drawn under the name. */
  put(name: string, prop?: Prop): void {
    const old = this.props.get(name);
    if (!old && !prop) return;
    if (old) {
      this.root.remove(old.object);
      this.stale.delete(old);
      this.props.delete(name);
      this.retire(old);
    }
    if (prop) {
      this.root.add(prop.object);
      this.stale.add(prop);
      this.props.set(name, prop);
    }
    this.dropDraft();
    this.invalidate();
  }

  /** Returns the number of batches that the placements make. */
  show(name: string, placements: readonly Placement[], options: SetOptions, pictures: Pictures): number {
    const set = placements.length > 0 ? new BatchSet(placements, options, this.uniforms.all, pictures) : undefined;
    this.put(name, set);
    return set?.batches.length ?? 0;
  }

  /** Has the driver compile a prop's shaders, without waiting for it. */
  rehearse(prop: Prop): void {
    this.understudy = prop;
    prop.refresh(this.origin, this.look.palette);
    prop.prepare(this.look, { cloudShare: 1, isDraft: false });
    this.renderer.compile(prop.object, this.unusedCamera);
    // Drivers finish compiling at the first drawing, and start on it only when something waits for the result.
    this.renderer.render(prop.object, this.unusedCamera);
    const context = this.renderer.getContext() as WebGL2RenderingContext;
    context.deleteSync(context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0));
    context.flush();
  }

  retire(resource: { dispose(): void }): void {
    this.retired.push(resource);
  }

  clear(): void {
    for (const name of [...this.props.keys()]) this.put(name);
  }

  /** Has the poses of one prop, or of all, read again before they are next drawn. */
  markStale(name?: string): void {
    for (const [key, prop] of this.props) if (name === undefined || key === name) this.stale.add(prop);
    if (name === undefined) this.dropDraft();
  }

  loadOf(frame: Frame): Load {
    this.prepare(frame);
    const load = { cost: 0, layers: 0 };
    for (const pane of frame.panes) {
      load.layers = Math.max(load.layers, weighHeap(this.batches, pane, this.origin));
      load.cost += costOf(this.root, pane.width * pane.height * frame.pixelRatio ** 2);
    }
    for (const prop of this.props.values()) load.layers += prop.draftLayers ?? 0;
    return load;
  }

  draw(frame: Frame): void {
    const { renderer } = this;
    if (this.props.size === 0 && this.isBlank) return this.releaseRetired();
    this.isBlank = this.props.size === 0;
    if (this.understudy) this.retire(this.understudy);
    this.understudy = undefined;
    this.fitCanvas(frame);
    renderer.info.reset();
    renderer.setClearColor(0, 0);
    renderer.clear();
    const render = (): void => renderer.render(this.root, this.unusedCamera);
    for (const pane of frame.panes) {
      renderer.setViewport(this.enter(pane, frame));
      if (frame.draftPieces === undefined) render();
      else this.draftFor(frame.panes[0], frame.draftPieces / frame.panes.length).during(render);
    }
    this.releaseRetired();
  }

  /**
   * Draws out of sight, in slices of this cost, and then into the canvas. It yields the share that is done. Once anything
   * on the stage has changed, it must be ended and not resumed.
   */
  async *drawInSlices(frame: Frame, sliceCost: number): AsyncGenerator<number> {
    const total = this.loadOf(frame).cost;
    const backstage = new Backstage(this.renderer, ...pixelsOf(frame));
    try {
      let done = 0;
      this.renderer.info.reset();
      for (const pane of frame.panes) {
        const viewport = this.enter(pane, frame);
        weighHeap(this.batches, pane, this.origin);
        for (const slice of slicesOf(this.root, viewport.width * viewport.height, sliceCost)) {
          await backstage.draw(this.root, slice, viewport);
          yield (done += slice.cost) / total;
        }
      }
      await backstage.drawn;
      yield 1;
      this.fitCanvas(frame);
      backstage.show();
    } finally {
      backstage.dispose();
    }
  }

  releaseRetired(): void {
    for (const resource of this.retired.splice(0)) resource.dispose();
  }

  dispose(): void {
    this.clear();
    this.releaseRetired();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }

  private get batches(): Batch[] {
    return [...this.props.values()].flatMap((prop) => prop.batches ?? []);
  }

  private fitCanvas(frame: Frame): void {
    const [across, down] = pixelsOf(frame);
    if (this.canvas.width !== across || this.canvas.height !== down) this.renderer.setSize(across, down, false);
  }

  private prepare({ panes, pointBudget, draftPieces }: Frame): void {
    for (const prop of this.stale) prop.refresh(this.origin, this.look.palette);
    this.stale.clear();
    const points = [...this.props.values()].reduce((sum, prop) => sum + (prop.cloudPoints ?? 0), 0);
    this.cloudShare = Math.min(pointBudget / panes.length / points, 1);
    const detail = { cloudShare: this.cloudShare, isDraft: draftPieces !== undefined };
    for (const prop of this.props.values()) prop.prepare(this.look, detail);
  }

  /** Gets ready to draw a pane, and gives its pixels from the bottom left. */
  private enter(pane: Pane, frame: Frame): Vector4 {
    frame.beforePane(pane);
    this.prepare(frame);
    this.uniforms.update(pane, frame.pixelRatio, this.look, this.origin, frame.reach);
    const bottom = frame.height - pane.y - pane.height;
    return new Vector4(pane.x, bottom, pane.width, pane.height).multiplyScalar(frame.pixelRatio).round();
  }

  private draftFor({ camera }: Pane, mostPieces: number): Draft {
    const focus = { center: subtract(camera.target, this.origin), radius: camera.span / 2 };
    if (this.draft?.suits(focus, mostPieces)) return this.draft;
    this.dropDraft();
    return (this.draft = new Draft(this.batches, focus, mostPieces));
  }

  private dropDraft(): void {
    if (this.draft) this.retire(this.draft);
    this.draft = undefined;
  }
}
