/** The words of the text form, and the numbers that stand for them in the binary form. */

export const RUN_CODE = -1;
export const LONGEST_RUN = 0xffff;
/** Up to this many points, a point number takes 16 bits. */
export const MOST_NARROW_POINTS = 0xffff;
export const FIXED_STRING_BYTES = 32;

export const KIND_CODES: ReadonlyMap<string, number> = new Map([
  ['Poly', 0x1],
  ['NURBCurve', 0x2],
  ['BezierCurve', 0x4],
  ['Mesh', 0x10],
  ['NURBMesh', 0x20],
  ['BezierMesh', 0x40],
  ['PasteSurf', 0xf00],
  ['Circle', 0x1000],
  ['Sphere', 0x2000],
  ['Tube', 0x4000],
  ['Part', 0x8000],
  ['MetaBall', 0x100000],
  ['MetaSQuad', 0x200000],
  ['TriFan', 0x1000000],
  ['TriStrip', 0x2000000],
  ['TriBezier', 0x3000000],
  ['Volume', 0x4000000],
]);

export const PROFILE_KINDS = ['Poly', 'NURBCurve', 'BezierCurve'];

export const ATTRIBUTE_TYPES = ['float', 'int', 'char', 'mixed', 'index', 'vector'];
export const INDEX_PAIR_CODE = 1;

/** The binary form keeps the first letter. */
export const KERNELS = ['wyvill', 'quartic', 'blinn', 'links', 'elendt', 'hart', 'prman'];

export const WRAP_U_BIT = 1 << 31;
export const WRAP_V_BIT = 1 << 30;

export const VOLUME_VERSION = -2;
export const BORDER_TYPES = ['constant', 'repeat', 'streak', 'sdf'];
export const DISPLAY_MODES = ['smoke', 'rainbow', 'iso', 'invisible'];

export const PARTICLE_TYPES = ['sphere', 'circle', 'line', 'tube', 'capped', 'rounded'];
export const PARTICLE_BITS = { motionBlur: 1, sphereNormals: 2, virtual: 4 };
