import { NO_VALUE } from '../batch-geometry';
import { FLAG, RECORD_TEXELS, RECORDS_PER_ROW } from '../records';

export const MOST_PLANES = 3;
export const RAMP_STOPS = 9;

const PRELUDE = /* glsl */ `
precision highp float;
precision highp int;
${Object.entries(FLAG)
  .map(([name, bit]) => `const int ${name} = ${bit};`)
  .join('\n')}
uniform bool isPerspective;
uniform vec2 viewport;
uniform float pixelRatio;
// A device pixel's size in model units is x + y * depth.
uniform vec2 pixelSize;
`;

/** Reads the vertex's record. The stages of every primitive begin with this. */
export const VERTEX_COMMON = /* glsl */ `${PRELUDE}
uniform highp sampler2D records;
uniform int firstRecord, copies, copyStep, wantedFlags;
uniform mat4 view, projection;
in vec3 position;
in vec4 color;
in float member;
out vec4 vColor;
out vec3 vPosition;
out float vFlags;
#ifdef FIELD
in float value;
out float vValue;
#endif

ivec2 record;
mat3x4 rows;
vec4 state;

vec4 texel(int position) {
  return texelFetch(records, record + ivec2(position, 0), 0);
}

vec3 toView(vec3 point) {
  return (view * vec4(vec4(point, 1.0) * rows, 1.0)).xyz;
}

float pixelAt(vec3 point) {
  return pixelSize.x - pixelSize.y * point.z;
}

// Brings a point nearer without moving it on the screen, so that it wins over the face that it lies on.
vec4 projectLifted(vec3 point, float lift) {
  return projection * vec4(point + (isPerspective ? -normalize(point) : vec3(0, 0, 1)) * lift, 1.0);
}

// False if this pass leaves the record out; the vertex is then outside the view.
bool readRecord() {
  int index = firstRecord + int(member) * copies + gl_InstanceID * copyStep;
  record = ivec2(index % ${RECORDS_PER_ROW} * ${RECORD_TEXELS}, index / ${RECORDS_PER_ROW});
  state = texel(5);
  int flags = int(state.x);
  gl_Position = vec4(2, 2, 2, 1);
  if ((flags & wantedFlags) == 0) return false;
  rows = mat3x4(texel(0), texel(1), texel(2));
  vColor = texel(3);
  if ((flags & VERTEX_COLORS) != 0) vColor = vec4(color.rgb, color.a * vColor.a);
  vFlags = state.x;
  vPosition = toView(position);
#ifdef FIELD
  vValue = value;
#endif
  return true;
}
`;

export const CLIPPING = /* glsl */ `
#ifdef CLIP
uniform vec4 planes[${MOST_PLANES}];
bool isCutAway(vec3 point, int ownPlanes) {
  for (int i = 0; i < ${MOST_PLANES}; i++) {
    if ((ownPlanes >> i & 1) == 0 && dot(planes[i], vec4(point, 1.0)) > 0.0) return true;
  }
  return false;
}
#endif
`;

export const FRAGMENT_COMMON = /* glsl */ `${PRELUDE}${CLIPPING}
uniform vec3 accent, related, ink;
#ifdef PLAIN
const bool isPlain = true;
#else
const bool isPlain = false;
#endif
// Set in the pass that shows a highlight through what hides it.
uniform bool isHiddenPass;
in vec4 vColor;
in vec3 vPosition;
in float vFlags;
out vec4 fragment;
int flags;

#ifdef FIELD
uniform vec3 ramp[${RAMP_STOPS}];
uniform vec2 fieldRange;
uniform bool hasCategories;
in float vValue;
#endif

bool has(int flag) {
  return !isPlain && (flags & flag) != 0;
}

vec4 baseColor() {
  flags = int(vFlags + 0.5);
#ifdef CLIP
  if (isCutAway(vPosition, flags / OWN_PLANE)) discard;
#endif
#ifdef FIELD
  if (vValue > ${(NO_VALUE / 1e4).toExponential(1)}) return vec4(vec3(0.6), vColor.a);
  if (hasCategories) return vec4(ramp[int(vValue + 0.5) % ${RAMP_STOPS}], vColor.a);
  float stop = clamp((vValue - fieldRange.x) / (fieldRange.y - fieldRange.x), 0.0, 0.9999) * ${RAMP_STOPS - 1}.0;
  return vec4(mix(ramp[int(stop)], ramp[int(stop) + 1], fract(stop)), vColor.a);
#else
  return vColor;
#endif
}

vec3 highlighted(vec3 color, float strength) {
  return has(SELECTED | RELATED) ? mix(color, has(SELECTED) ? accent : related, strength) : color;
}

// A photographer's three lights and a sky, which follow the camera. Nothing that faces the viewer is dark.
const vec3 KEY = vec3(-0.398, 0.597, 0.697);
const vec3 FILL = vec3(0.816, -0.153, 0.561);
float studioLight(vec3 normal, vec3 towardsEye) {
  float key = max(dot(normal, KEY), 0.0);
  return 0.18 + 0.06 * normal.y + 0.84 * key * (0.45 + 0.55 * key)
    + 0.13 * max(dot(normal, FILL), 0.0) + 0.17 * max(dot(normal, towardsEye), 0.0);
}

void finish(vec3 color, float alpha) {
  fragment = vec4(min(color, 1.0) * alpha, alpha);
}
`;
