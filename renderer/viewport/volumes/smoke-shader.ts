import { CLIPPING, RAMP_STOPS } from '../drawing/shaders/common';

/**
 * The ray through the volume is marched in up to so many stretches, far to near. Each is tested against the
 * depth of the solid things, so that an object inside the smoke is veiled only by what is before it.
 */
export const STRETCHES = 8;

export const SMOKE_VERTEX = /* glsl */ `
precision highp float;
uniform mat4 view, projection, placement;
uniform bool isSlice;
// An axis of the box, and where the slice is along it.
uniform vec4 slice;
in vec3 position;
out vec3 vInBox, vPosition;
out float vStretch;
flat out mat3 vToBox;

void main() {
  vInBox = isSlice ? mix(position, vec3(slice.w), slice.xyz) : position;
  mat4 toView = view * placement;
  vPosition = (toView * vec4(vInBox, 1.0)).xyz;
  vToBox = inverse(mat3(toView));
  vStretch = float(gl_InstanceID);
  gl_Position = projection * vec4(vPosition, 1.0);
}
`;

export const SMOKE_FRAGMENT = /* glsl */ `
precision highp float;
uniform mediump sampler3D field;
uniform mat4 projection;
uniform bool isPerspective, isSlice;
uniform vec3 tint, sliceRamp[${RAMP_STOPS}];
// The field is stored from 0 to 1; its density is x + y * that.
uniform vec2 density;
uniform vec2 sliceRange;
uniform float opacity;
uniform int stretches, steps;
in vec3 vInBox, vPosition;
in float vStretch;
flat in mat3 vToBox;
out vec4 fragment;
${CLIPPING}

float valueAt(vec3 inBox) {
  return textureLod(field, inBox * 0.5 + 0.5, 0.0).r;
}

float densityAt(vec3 inBox) {
  return clamp(density.x + density.y * valueAt(inBox), 0.0, 1.0);
}

bool isHidden(vec3 point) {
#ifdef CLIP
  return isCutAway(point, 0);
#else
  return false;
#endif
}

void main() {
  if (isSlice) {
    if (isHidden(vPosition)) discard;
    float stop = clamp((valueAt(vInBox) - sliceRange.x) / (sliceRange.y - sliceRange.x), 0.0, 0.9999) * ${RAMP_STOPS - 1}.0;
    fragment = vec4(mix(sliceRamp[int(stop)], sliceRamp[int(stop) + 1], fract(stop)), 1.0);
    gl_FragDepth = gl_FragCoord.z;
    return;
  }
  // This is the far side of the box, so the ray is measured back towards the eye.
  vec3 towardsEye = isPerspective ? -normalize(vPosition) : vec3(0, 0, 1);
  vec3 way = vToBox * towardsEye;
  vec3 exits = (1.0 - vInBox * sign(way)) / max(abs(way), 1e-20);
  float depth = min(exits.x, min(exits.y, exits.z));
  if (isPerspective) depth = min(depth, length(vPosition));
  float stride = depth / float(stretches * steps);
  float start = floor(vStretch + 0.5) * stride * float(steps);
  float jitter = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
  vec3 towardsLight = normalize(vToBox * vec3(-0.4, 0.8, 0.45));

  vec4 sum = vec4(0);
  for (int i = 0; i < steps; i++) {
    float along = start + (float(i) + jitter) * stride;
    vec3 inBox = vInBox + way * along;
    float here = densityAt(inBox);
    if (here <= 0.002 || isHidden(vPosition + towardsEye * along)) continue;
    float shade = 2.0 * densityAt(inBox + towardsLight * (0.06 + 0.14 * jitter));
    float alpha = 1.0 - exp(-here * opacity * length(way) * stride);
    sum = vec4(tint * (0.42 + 0.58 * exp(-1.6 * shade)), 1.0) * alpha + sum * (1.0 - alpha);
  }
  vec4 middle = projection * vec4(vPosition + towardsEye * (start + stride * float(steps) * 0.5), 1.0);
  gl_FragDepth = clamp(middle.z / middle.w * 0.5 + 0.5, 0.0, 1.0);
  fragment = sum;
}
`;
