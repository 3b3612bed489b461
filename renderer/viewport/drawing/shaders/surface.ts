import { FRAGMENT_COMMON, VERTEX_COMMON } from './common';

export const MOST_LIGHTS = 8;
export const COMBINE_MODES = ['modulate', 'replace', 'blend', 'decal'] as const;

/** How the translucent passes share a surface's opacity; see passes.ts. */
export const LAYER = { solid: 0, every: 1, nearest: 2, plain: 3 } as const;

export const SURFACE_VERTEX = /* glsl */ `${VERTEX_COMMON}
in vec3 normal;
out vec3 vNormal;
out vec4 vFinish;
out vec3 vEmissive;
#ifdef TEXTURE
in vec2 uv;
out vec2 vUv;
#endif

void main() {
  if (!readRecord()) return;
  vec3 x = rows[0].xyz / state.z, y = rows[1].xyz / state.z, z = rows[2].xyz / state.z;
  vec3 turned = mat3(view) * (normal * mat3(cross(y, z), cross(z, x), cross(x, y)));
  vNormal = turned * inversesqrt(max(dot(turned, turned), 1e-30));
  vFinish = texel(4);
  vEmissive = vec3(ivec3(state.y) >> ivec3(16, 8, 0) & 255) / 255.0;
#ifdef TEXTURE
  vUv = uv;
#endif
  gl_Position = projection * vec4(vPosition, 1.0);
}
`;

const TEXTURING = /* glsl */ `
#ifdef TEXTURE
uniform sampler2D picture;
uniform mat3 uvTransform;
uniform int combine;
uniform vec3 blendColor;
uniform bool isReflection;
in vec2 vUv;

vec4 textured(vec4 base, vec3 reflected) {
  vec2 uv = isReflection ? reflected.xy / (2.0 * length(reflected + vec3(0, 0, 1))) + 0.5 : vUv;
  uv = (uvTransform * vec3(uv, 1.0)).xy;
  vec4 texel = texture(picture, vec2(uv.x, 1.0 - uv.y));
  // Pictures are premultiplied, so that clear texels do not darken their neighbours.
  texel.rgb /= max(texel.a, 1e-4);
  if (combine == ${COMBINE_MODES.indexOf('decal')}) return vec4(mix(base.rgb, texel.rgb, texel.a), base.a);
  if (combine == ${COMBINE_MODES.indexOf('modulate')}) texel.rgb *= base.rgb;
  if (combine == ${COMBINE_MODES.indexOf('blend')}) texel.rgb = mix(base.rgb, blendColor, texel.rgb);
  return vec4(texel.rgb, base.a * texel.a);
}
#endif
`;

const LIGHTING = /* glsl */ `
#ifdef LIGHTS
uniform int lightCount;
uniform vec3 ambientLight, lightColors[${MOST_LIGHTS}];
// With w = 0, the direction to the light. A cone is its axis and the cosine of its half angle.
uniform vec4 lightPositions[${MOST_LIGHTS}], lightCones[${MOST_LIGHTS}];
#endif

// Close to the power of the cosine, at a fraction of its cost where WebGL runs in software.
float glint(vec3 normal, vec3 halfway, float sharpness) {
  float falloff = max(1.0 - (1.0 - dot(normal, normalize(halfway))) * sharpness * 0.25, 0.0);
  falloff *= falloff;
  return falloff * falloff;
}

vec3 lit(vec3 color, vec3 normal, vec3 towardsEye) {
  float sharpness = 12.0 + 110.0 * vFinish.w;
  vec3 diffuse = vec3(studioLight(normal, towardsEye));
  vec3 gloss = vec3(glint(normal, KEY + towardsEye, sharpness));
#ifdef LIGHTS
  // Some of the studio stays, so that no stored lighting leaves a face black.
  diffuse = 0.25 * diffuse + ambientLight;
  gloss = vec3(0);
  for (int i = 0; i < lightCount; i++) {
    vec3 towardsLight = normalize(lightPositions[i].xyz - vPosition * lightPositions[i].w);
    vec3 light = lightColors[i] * step(lightCones[i].w, dot(-towardsLight, lightCones[i].xyz));
    diffuse += 0.75 * light * max(dot(normal, towardsLight), 0.0);
    gloss += light * glint(normal, towardsLight + towardsEye, sharpness);
  }
  diffuse = min(diffuse, 1.1);
#endif
  // Squares stand in for linear light. Black reflects a little and white not all, or their shape would not read.
  vec3 albedo = 0.025 + color * color * (1.0 - 0.22 * color * color);
  float rim = 1.0 - clamp(dot(normal, towardsEye), 0.0, 1.0);
  return sqrt(albedo * diffuse + 0.3 * vFinish.rgb * gloss + 0.035 * rim * rim * rim + 0.6 * vEmissive * vEmissive);
}
`;

const STRIPES = /* glsl */ `
#ifdef STRIPES
uniform bool stripesReflect;
uniform float stripeCount;
// Rings of light on a sphere around the model, and their axis.
uniform vec4 stripeSphere;
uniform vec3 stripeAxis;

// Reflection lines mirror the rings and so move with the eye. Highlight lines are where the normal meets one.
float stripe(vec3 normal, vec3 reflected) {
  vec3 start = (vPosition - stripeSphere.xyz) / stripeSphere.w;
  vec3 way = stripesReflect ? reflected : normal;
  float along = dot(start, way);
  vec3 onSphere = start + way * (sqrt(max(along * along + 1.0 - dot(start, start), 0.0)) - along);
  float phase = asin(clamp(dot(onSphere, stripeAxis), -1.0, 1.0)) / 3.14159265 * stripeCount;
  float wave = abs(fract(phase) - 0.5) * 2.0;
  return clamp((wave - 0.5) / max(2.0 * fwidth(phase), 1e-6) + 0.5, 0.0, 1.0);
}
#endif
`;

export const SURFACE_FRAGMENT = /* glsl */ `${FRAGMENT_COMMON}
uniform int layer;
uniform vec3 paper, warning;
uniform bool warnsOfBacks;
in vec3 vNormal;
in vec4 vFinish;
in vec3 vEmissive;
${TEXTURING}${LIGHTING}${STRIPES}

float opacityInPass(float alpha, float facing) {
  if (isHiddenPass) return alpha * 0.16;
  if (has(GHOST)) return alpha * (0.05 + 0.2 * (1.0 - facing) * (1.0 - facing));
  if (layer == ${LAYER.every}) return alpha / (1.0 + alpha);
  if (layer == ${LAYER.nearest}) return alpha * alpha;
  return layer == ${LAYER.plain} ? alpha : 1.0;
}

void main() {
  float perPixel = 1.0 / (pixelSize.x - pixelSize.y * vPosition.z);
  // The facet's own normal always faces the viewer, whatever the winding, and the stored one follows it.
  vec3 facet = cross(dFdx(vPosition) * perPixel, dFdy(vPosition) * perPixel);
  bool isSmooth = dot(vNormal, vNormal) > 0.01;
  vec3 normal = normalize(isSmooth ? vNormal * (dot(vNormal, facet) < 0.0 ? -1.0 : 1.0) : facet);
  vec3 towardsEye = isPerspective ? -normalize(vPosition) : vec3(0, 0, 1);
  float facing = abs(dot(normal, towardsEye));

  vec4 base = baseColor();
#ifdef TEXTURE
  base = textured(base, reflect(-towardsEye, normal));
  if (base.a < 0.02) discard;
#endif
#ifdef STRIPES
  base.rgb = mix(vec3(0.05), vec3(1.1), stripe(normal, reflect(-towardsEye, normal)));
#endif
  float hatch = 1.0;
  if (has(HATCHED)) {
    float across = abs(fract((gl_FragCoord.x - gl_FragCoord.y) / (9.0 * pixelRatio)) - 0.5) * 6.4;
    hatch = mix(0.68, 1.0, min(across, 1.0));
    base.rgb = mix(base.rgb, vec3(1), 0.3) * hatch;
  }
  bool isWarned = !isPlain && warnsOfBacks && !has(HATCHED) && gl_FrontFacing == has(MIRRORED);
  if (isWarned) base.rgb = warning;
  base.rgb = highlighted(base.rgb, has(UNLIT) ? 1.0 : 0.72);
  vec3 color = has(UNLIT) ? base.rgb : lit(base.rgb, normal, towardsEye);
  // A glow as well as a tint, so that the highlight shows on a part of the same hue.
  if (has(SELECTED | RELATED) && !has(UNLIT)) color = highlighted(color, 0.25) + 0.09;

#if defined(HIDDEN_LINE) && !defined(FIELD) && !defined(STRIPES)
  // A curved surface has no edge at its outline, so the last pixel before it turns away is inked.
  float outline = isSmooth && facing < 0.3 ? 1.0 - smoothstep(0.6, 1.6, facing / max(fwidth(facing), 1e-6)) : 0.0;
  if (!isWarned) color = mix(highlighted(paper, 0.4), ink, max(outline, 1.0 - hatch));
#endif
  if (has(GHOST)) color = mix(color, ink, 0.35);
  finish(isHiddenPass ? highlighted(color, 1.0) : color, opacityInPass(base.a, facing));
}
`;
