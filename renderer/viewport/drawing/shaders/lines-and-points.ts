import { PATTERN_BITS } from '../records';
import { FRAGMENT_COMMON, VERTEX_COMMON } from './common';

export const LINE_VERTEX = /* glsl */ `${VERTEX_COMMON}
#ifdef RIBBON
uniform float targetPixel;
in vec3 other, ribbon;
// The pattern's bits in two halves, which survive interpolation, and the place within it.
out vec3 vDash;

// A segment that passes behind the eye is cut short, or its direction on the screen would flip.
vec3 inFront(vec3 point, vec3 towards) {
  float limit = towards.z * 1e-3;
  if (!isPerspective || point.z < limit || towards.z >= 0.0) return point;
  return mix(point, towards, (point.z - limit) / (point.z - towards.z));
}
#endif

void main() {
  if (!readRecord()) return;
#ifdef RIBBON
  vec4 style = texel(4);
  float width = style.x * pixelRatio;
  vec3 far = toView(other);
  vec3 near = inFront(vPosition, far);
  far = inFront(far, vPosition);
  vPosition = near;
  vec4 here = projectLifted(near, pixelAt(near) * (1.0 + width));
  vec4 there = projection * vec4(far, 1.0);
  vec2 outward = normalize((here.xy / here.w - there.xy / there.w) * viewport + 1e-9);
  vec2 offset = vec2(-outward.y, outward.x) * ribbon.x * ribbon.y + outward * 0.6;
  gl_Position = here + vec4(offset * width / viewport * here.w, 0, 0);
  float period = style.z * pixelRatio * targetPixel;
  vDash = style.z > 0.0 ? vec3(int(style.y) & 4095, int(style.y) >> 12, ribbon.z * state.z / period) : vec3(4095, 4095, 0);
#else
  gl_Position = projectLifted(vPosition, pixelAt(vPosition));
#endif
}
`;

export const LINE_FRAGMENT = /* glsl */ `${FRAGMENT_COMMON}
#ifdef RIBBON
in vec3 vDash;
#endif

void main() {
  vec4 base = baseColor();
#ifdef RIBBON
  int bits = int(vDash.x + 0.5) | int(vDash.y + 0.5) << 12;
  if ((bits >> int(fract(vDash.z) * ${PATTERN_BITS - 0.001}) & 1) == 0) discard;
#endif
  if (has(SELECTED | RELATED)) base.a = 1.0;
  finish(highlighted(base.rgb, 1.0), base.a * (isHiddenPass ? 0.3 : has(GHOST) ? 0.14 : 1.0));
}
`;

export const POINT_VERTEX = /* glsl */ `${VERTEX_COMMON}
in float radius;
// How much the point is shaded as a ball: a few pixels are too few for that.
out float vRoundness;

void main() {
  gl_PointSize = 1.0;
  if (!readRecord()) return;
  vec4 style = texel(4);
  float pixel = pixelAt(vPosition);
  float reach = max(radius, style.y) * state.z;
  float size = reach > 0.0 ? max(2.0 * reach / pixel, 1.5 * pixelRatio) : style.x * pixelRatio;
  if ((int(state.x) & (SELECTED | RELATED)) != 0) size = max(size + 1.0, style.x * pixelRatio);
  gl_PointSize = size;
  vRoundness = (int(state.x) & UNLIT) != 0 ? 0.0 : smoothstep(2.0, 5.0, size / pixelRatio);
  gl_Position = projectLifted(vPosition, pixel * (size * 0.5 + 1.0));
}
`;

export const POINT_FRAGMENT = /* glsl */ `${FRAGMENT_COMMON}
in float vRoundness;

void main() {
  vec4 base = baseColor();
  vec2 offset = (gl_PointCoord - 0.5) * vec2(2, -2);
  float inside = 1.0 - dot(offset, offset);
  if (inside < 0.0) discard;
  float light = sqrt(studioLight(vec3(offset, sqrt(inside)), vec3(0, 0, 1)) * 1.1);
  vec3 color = highlighted(base.rgb, 1.0) * mix(1.0, light, vRoundness);
  finish(color, base.a * (isHiddenPass ? 0.3 : has(GHOST) ? 0.1 : 1.0));
}
`;
