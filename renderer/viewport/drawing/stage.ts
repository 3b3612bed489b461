import { Camera as GpuCamera, Scene as GpuScene, WebGLRenderer, type Object3D } from 'three';
import type { Vec3 } from '../../../shared/document/scene';
import type { Pane, Sphere } from '../camera/camera';
import { BatchSet, type SetOptions } from './batch-set';
import type { Palette } from './palette';
import type { Pictures } from './pictures';
import type { Placement } from './placement';
import { PLAIN_LOOK, SharedUniforms, type Look } from './uniforms';

/** What every WebGL 2 offers. A lost context reports no limit. */
const GUARANTEED_VOLUME_SIDE = 256;

/** Something on the stage that owns objects on the GPU. */
export interface Prop {
  readonly object: Object3D;
  readonly cloudPoints?: number;
  /** Poses, the origin or the palette have changed. */
  refresh(origin: Vec3, palette: Palette): void;
  prepare(look: Look, cloudShare: number): void;
  dispose(): void;
}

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
  beforePane(pane: Pane): void;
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

  /** The most voxels along one axis of a 3D texture. */
  get longestVolumeSide(): number {
    const context = this.renderer.getContext() as WebGL2RenderingContext;
    return Number(context.getParameter(context.MAX_3D_TEXTURE_SIZE) ?? GUARANTEED_VOLUME_SIDE);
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
    this.invalidate();
  }

  /** Returns the number of batches that the placements make. */
  show(name: string, placements: readonly Placement[], options: SetOptions, pictures: Pictures): number {
    const set = placements.length > 0 ? new BatchSet(placements, options, this.uniforms.all, pictures) : undefined;
    this.put(name, set);
    return set?.batchCount ?? 0;
  }

  /** Has the driver compile a prop's shaders, without waiting for it. */
  rehearse(prop: Prop): void {
    this.understudy = prop;
    prop.refresh(this.origin, this.look.palette);
    prop.prepare(this.look, 1);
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
  }

  draw({ width, height, pixelRatio, panes, reach, pointBudget, beforePane }: Frame): void {
    const { renderer, canvas } = this;
    if (this.props.size === 0 && this.isBlank) return this.releaseRetired();
    this.isBlank = this.props.size === 0;
    if (this.understudy) this.retire(this.understudy);
    this.understudy = undefined;
    const [across, down] = [Math.max(Math.round(width * pixelRatio), 1), Math.max(Math.round(height * pixelRatio), 1)];
    if (canvas.width !== across || canvas.height !== down) renderer.setSize(across, down, false);
    renderer.info.reset();
    renderer.setClearColor(0, 0);
    renderer.clear();
    for (const pane of panes) {
      beforePane(pane);
      for (const prop of this.stale) prop.refresh(this.origin, this.look.palette);
      this.stale.clear();
      const points = [...this.props.values()].reduce((sum, prop) => sum + (prop.cloudPoints ?? 0), 0);
      this.cloudShare = Math.min(pointBudget / panes.length / points, 1);
      for (const prop of this.props.values()) prop.prepare(this.look, this.cloudShare);

      this.uniforms.update(pane, pixelRatio, this.look, this.origin, reach);
      const bottom = height - pane.y - pane.height;
      renderer.setViewport(pane.x * pixelRatio, bottom * pixelRatio, pane.width * pixelRatio, pane.height * pixelRatio);
      renderer.render(this.root, this.unusedCamera);
    }
    this.releaseRetired();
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
}
