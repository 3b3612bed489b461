import { DoubleSide, GLSL3, GreaterDepth, NotEqualStencilFunc, RawShaderMaterial, ReplaceStencilOp } from 'three';
import type { IUniform, ShaderMaterialParameters } from 'three';
import type { BatchPlan, Primitive } from './batch-plan';
import type { Pictures } from './pictures';
import { FLAG } from './records';
import { LINE_FRAGMENT, LINE_VERTEX, POINT_FRAGMENT, POINT_VERTEX } from './shaders/lines-and-points';
import { COMBINE_MODES, LAYER, SURFACE_FRAGMENT, SURFACE_VERTEX } from './shaders/surface';

/** One drawing of a batch, which covers the records that have any of `flags`. */
export interface Pass {
  flags: number;
  order: number;
  layer?: number;
  state: ShaderMaterialParameters;
}

const BLENDED = { transparent: true, depthWrite: false };
export const SMOKE_ORDER = 25;

const HIDDEN_HIGHLIGHT: Pass = {
  flags: FLAG.SELECTED | FLAG.RELATED,
  order: 60,
  // The stencil lets each pixel be veiled once, however many layers are behind it.
  state: {
    ...BLENDED,
    depthFunc: GreaterDepth,
    stencilWrite: true,
    stencilRef: 1,
    stencilFunc: NotEqualStencilFunc,
    stencilZPass: ReplaceStencilOp,
  },
};

/**
 * Translucent faces are not sorted. Every layer is blended with part of its opacity; then the
 * nearest is found and blended again with the rest, so that it dominates as it should.
 */
const SURFACE_PASSES: Pass[] = [
  { flags: FLAG.SOLID, order: 0, state: {} },
  { flags: FLAG.TRANSLUCENT | FLAG.GHOST, order: 20, layer: LAYER.every, state: BLENDED },
  { flags: FLAG.TRANSLUCENT, order: 30, state: { transparent: true, colorWrite: false } },
  { flags: FLAG.TRANSLUCENT, order: 40, layer: LAYER.nearest, state: BLENDED },
  HIDDEN_HIGHLIGHT,
];

const THIN_PASSES: Pass[] = [
  { flags: FLAG.SOLID | FLAG.TRANSLUCENT, order: 10, state: { transparent: true } },
  { flags: FLAG.GHOST, order: 20, state: BLENDED },
  HIDDEN_HIGHLIGHT,
];

/** Lettering needs no sorting, and its clear margins must hide nothing. */
const LETTERING_PASSES: Pass[] = [
  { flags: FLAG.TRANSLUCENT | FLAG.GHOST, order: 15, layer: LAYER.plain, state: BLENDED },
  HIDDEN_HIGHLIGHT,
];

export function passesOf({ primitive, texture }: BatchPlan): Pass[] {
  if (primitive !== 'triangles') return THIN_PASSES;
  return texture && texture.image < 0 ? LETTERING_PASSES : SURFACE_PASSES;
}

const SHADERS: Record<Primitive, [string, string]> = {
  triangles: [SURFACE_VERTEX, SURFACE_FRAGMENT],
  lines: [LINE_VERTEX, LINE_FRAGMENT],
  ribbons: [LINE_VERTEX, LINE_FRAGMENT],
  points: [POINT_VERTEX, POINT_FRAGMENT],
};

export function textureUniforms({ texture }: BatchPlan, pictures: Pictures): Record<string, IUniform> {
  if (!texture) return {};
  const [a, b, c, d, e, f] = texture.transform ?? [1, 0, 0, 1, 0, 0];
  return {
    picture: { value: pictures.texture(texture) },
    uvTransform: { value: [a, b, 0, c, d, 0, e, f, 1] },
    combine: { value: COMBINE_MODES.indexOf(texture.combine) },
    blendColor: { value: texture.blendColor ?? [0, 0, 0] },
    isReflection: { value: texture.isReflection ?? false },
  };
}

/** Faces are pushed back a little for the lines on them, and less for each step of `lift`. */
export function passMaterial(
  plan: BatchPlan,
  pass: Pass,
  uniforms: Record<string, IUniform>,
  lift: number,
): RawShaderMaterial {
  const [vertexShader, fragmentShader] = SHADERS[plan.primitive];
  const isHiddenPass = pass === HIDDEN_HIGHLIGHT;
  const nearness = lift + (isHiddenPass ? 2 : 0) + (passesOf(plan) === LETTERING_PASSES ? 1 : 0);
  return new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader,
    fragmentShader,
    uniforms: {
      ...uniforms,
      wantedFlags: { value: pass.flags },
      layer: { value: pass.layer ?? LAYER.solid },
      isHiddenPass: { value: isHiddenPass },
    },
    side: DoubleSide,
    premultipliedAlpha: true,
    polygonOffset: plan.primitive === 'triangles',
    polygonOffsetFactor: 1 - nearness * 0.4,
    polygonOffsetUnits: 4 - nearness * 3,
    ...pass.state,
  });
}
