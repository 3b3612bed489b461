/** A picture that is drawn out of sight. The page waits for whatever is drawn in its canvas, but not for this. */
import { BufferAttribute, BufferGeometry, Camera, GLSL3, Mesh, NoBlending, RawShaderMaterial } from 'three';
import { WebGLRenderTarget, type Object3D, type Vector4, type WebGLRenderer } from 'three';
import { during, type Slice } from './slices';

const SLICE_LAYER = 1;
const SAMPLES = 4;
const POLL_MILLISECONDS = 2;

const COPY_VERTEX = /* glsl */ `
in vec3 position;
void main() { gl_Position = vec4(position, 1.0); }
`;
const COPY_FRAGMENT = /* glsl */ `
precision highp float;
uniform sampler2D picture;
out vec4 fragment;
void main() { fragment = texelFetch(picture, ivec2(gl_FragCoord.xy), 0); }
`;

export class Backstage {
  private readonly target: WebGLRenderTarget;
  /** Resolves when all slices so far are drawn. */
  drawn: Promise<void> = Promise.resolve();
  private readonly camera = new Camera();

  constructor(
    private readonly renderer: WebGLRenderer,
    width: number,
    height: number,
  ) {
    this.target = new WebGLRenderTarget(width, height, {
      samples: SAMPLES,
      stencilBuffer: true,
      resolveDepthBuffer: false,
    });
    this.camera.layers.set(SLICE_LAYER);
    this.within(() => renderer.clear());
  }

  /** Resolves when the GPU has drawn the slice before, so that it never idles and has little to do if this is given up. */
  async draw(root: Object3D, slice: Slice, viewport: Vector4): Promise<void> {
    const { drawables, band = [0, 1] } = slice;
    for (const { layers } of drawables) layers.enable(SLICE_LAYER);
    const [bottom, top] = band.map((share) => viewport.y + Math.round(share * viewport.height));
    this.target.viewport.copy(viewport);
    this.target.scissor.set(viewport.x, bottom, viewport.width, top - bottom);
    this.target.scissorTest = true;
    this.within(() => during(slice, () => this.renderer.render(root, this.camera)));
    for (const { layers } of drawables) layers.disable(SLICE_LAYER);
    const before = this.drawn;
    this.drawn = this.finished();
    await before;
  }

  /** Copies the picture into the canvas, which must be of its size. */
  show(): void {
    const cover = new BufferAttribute(Float32Array.of(-1, -1, 0, 3, -1, 0, -1, 3, 0), 3);
    const geometry = new BufferGeometry().setAttribute('position', cover);
    const material = new RawShaderMaterial({
      glslVersion: GLSL3,
      vertexShader: COPY_VERTEX,
      fragmentShader: COPY_FRAGMENT,
      uniforms: { picture: { value: this.target.texture } },
      blending: NoBlending,
      depthTest: false,
    });
    this.renderer.setViewport(0, 0, this.target.width, this.target.height);
    this.renderer.render(Object.assign(new Mesh(geometry, material), { frustumCulled: false }), new Camera());
    geometry.dispose();
    material.dispose();
  }

  dispose(): void {
    this.target.dispose();
  }

  private within(work: () => void): void {
    this.renderer.setRenderTarget(this.target);
    work();
    this.renderer.setRenderTarget(null);
  }

  /** A lost context reports no status, which ends the wait too. */
  private async finished(): Promise<void> {
    const context = this.renderer.getContext() as WebGL2RenderingContext;
    const fence = context.fenceSync(context.SYNC_GPU_COMMANDS_COMPLETE, 0);
    context.flush();
    do await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    while (fence && context.getSyncParameter(fence, context.SYNC_STATUS) === context.UNSIGNALED);
    context.deleteSync(fence);
  }
}
