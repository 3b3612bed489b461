import { BackSide, BufferAttribute, Data3DTexture, DoubleSide, FloatType, FrontSide, GLSL3, Group } from 'three';
import {
  InstancedBufferGeometry,
  LinearFilter,
  Matrix4,
  Mesh,
  RawShaderMaterial,
  RedFormat,
  type IUniform,
} from 'three';
import type { Vec3, Volume } from '../../../shared/document/scene';
import { determinant, multiply, translation } from '../../../shared/matrix';
import { scale } from '../../../shared/vector';
import { RAMPS } from '../analysis/ramps';
import { setDefines } from '../drawing/batch-set';
import type { Detail } from '../drawing/frame';
import { brightness, mix, type Palette } from '../drawing/palette';
import { SMOKE_ORDER } from '../drawing/passes';
import type { Pose } from '../drawing/placement';
import type { Prop } from '../drawing/stage';
import type { Look } from '../drawing/uniforms';
import { SMOKE_FRAGMENT, SMOKE_VERTEX, STRETCHES } from './smoke-shader';
import { BOX_FACES } from './volume-box';
import { densityMap, normalised, rangeOf } from './volume-values';

/** Samples along a ray: about one for each voxel, within these limits. */
const STEPS = { least: 32, most: 192, draft: 16 };

/** A ray of a draft takes as long as so many layers of surfaces. */
const LAYERS_PER_DRAFT_RAY = 12;

export interface SmokeSettings {
  thickness: number;
  /** An axis of the volume, a place on it from -1 to 1, and the values at the ends of the colours. */
  slice?: { axis: number; position: number; range: [number, number] };
}

/** What else is in the view. */
export interface Company {
  hasSolids: boolean;
  /** Of the view, that each volume of the field is taken to cover. */
  share: number;
}

export function voxelTexture(volume: Volume, longestSide: number): Data3DTexture {
  const { values, resolution } = normalised(volume, longestSide);
  const texture = new Data3DTexture(values, ...resolution);
  // Half floats can be filtered everywhere, and the driver converts to them.
  Object.assign(texture, { format: RedFormat, type: FloatType, internalFormat: 'R16F', needsUpdate: true });
  return Object.assign(texture, { minFilter: LinearFilter, magFilter: LinearFilter });
}

/** A volume, as smoke or as a coloured slice through it. */
export class Smoke implements Prop {
  readonly object = new Group();
  settings: SmokeSettings = { thickness: 1 };
  private readonly geometry = new InstancedBufferGeometry();
  private readonly material: RawShaderMaterial;
  private readonly range: [number, number];
  private readonly stretches: number;
  private isMirrored = false;

  constructor(
    private readonly volume: Volume,
    private readonly texture: Data3DTexture,
    private readonly pose: Pose,
    shared: Record<string, IUniform>,
    private readonly company: Company,
  ) {
    this.stretches = company.hasSolids ? STRETCHES : 1;
    this.range = rangeOf(volume);
    this.geometry.setAttribute('position', new BufferAttribute(Float32Array.from(BOX_FACES.positions), 3));
    this.geometry.setIndex(new BufferAttribute(BOX_FACES.indices, 1));
    const own = {
      field: this.texture,
      density: densityMap(this.range),
      stretches: this.stretches,
      steps: 1,
      sliceRamp: RAMPS.sequential.flat(),
      ...{
        placement: new Matrix4(),
        tint: [1, 1, 1],
        opacity: 1,
        isSlice: false,
        slice: [0, 0, 1, 0],
        sliceRange: [0, 1],
      },
    };
    this.material = new RawShaderMaterial({
      glslVersion: GLSL3,
      vertexShader: SMOKE_VERTEX,
      fragmentShader: SMOKE_FRAGMENT,
      uniforms: { ...shared, ...Object.fromEntries(Object.entries(own).map(([name, value]) => [name, { value }])) },
      transparent: true,
      premultipliedAlpha: true,
    });
    this.object.add(
      Object.assign(new Mesh(this.geometry, this.material), { frustumCulled: false, renderOrder: SMOKE_ORDER }),
    );
  }

  get draftLayers(): number {
    return this.pose.visible ? LAYERS_PER_DRAFT_RAY * this.company.share : 0;
  }

  refresh(origin: Vec3, palette: Palette): void {
    const matrix = multiply(translation(scale(origin, -1)), multiply(this.pose.motion, this.volume.matrix));
    const grey: Vec3 = brightness(palette.sky) > 0.5 ? [0.66, 0.69, 0.75] : [0.96, 0.97, 1];
    this.isMirrored = determinant(matrix) < 0;
    this.material.uniforms.placement.value = new Matrix4().fromArray(matrix);
    this.material.uniforms.tint.value = mix(grey, palette.accent, this.pose.highlight === 'none' ? 0 : 0.3);
  }

  prepare(look: Look, { isDraft }: Detail): void {
    const { material, pose } = this;
    const { slice, thickness } = this.settings;
    const [low, high] = this.range;
    const steps = isDraft ? STEPS.draft : Math.min(Math.max(...this.volume.resolution, STEPS.least), STEPS.most);
    material.uniforms.steps.value = Math.ceil(steps / this.stretches);
    material.userData.stepsPerPixel = slice ? 0 : steps * this.company.share;
    this.object.visible = pose.visible;
    this.geometry.instanceCount = slice ? 1 : this.stretches;
    material.side = slice ? DoubleSide : this.isMirrored ? FrontSide : BackSide;
    material.depthWrite = slice !== undefined;
    material.uniforms.opacity.value = 7 * thickness * pose.opacity * (pose.ghost ? 0.1 : 1);
    material.uniforms.isSlice.value = slice !== undefined;
    if (slice) {
      material.uniforms.slice.value = [...[0, 1, 2].map((axis) => Number(axis === slice.axis)), slice.position];
      const [from, to] = slice.range.map((value) => (value - low) / (high - low || 1));
      material.uniforms.sliceRange.value = from === to ? [from - 1, from + 1] : [from, to];
    }
    setDefines(material, { CLIP: look.planes.length > 0 });
  }

  dispose(): void {
    this.geometry.dispose();
    this.material.dispose();
    this.texture.dispose();
  }
}
