/** Table 129. */
export const MARKUP_TYPES: Readonly<Record<number, string>> = {
  0: 'unknown',
  1: 'text',
  2: 'dimension',
  3: 'arrow',
  4: 'balloon',
  5: 'circle centre',
  6: 'coordinate',
  7: 'datum',
  8: 'fastener',
  9: 'geometric tolerance',
  10: 'locator',
  11: 'measurement point',
  12: 'roughness',
  13: 'welding',
  15: 'table',
  16: 'other',
};

/** Table 130, by markup type. */
// prettier-ignore
export const MARKUP_SUBTYPES: Readonly<Record<number, readonly string[] | undefined>> = {
  2: [
    'unknown', 'distance', 'offset distance', 'cumulative distance', 'chamfer', 'slope', 'ordinate', 'radius',
    'tangent radius', 'cylinder radius', 'edge radius', 'diameter', 'tangent diameter', 'cylinder diameter',
    'edge diameter', 'cone diameter', 'length', 'curvilinear length', 'circular length', 'angle',
  ],
  7: ['unknown', 'identifier', 'target'],
  9: ['unknown', 'feature control frame'],
  13: ['unknown', 'line', 'spot'],
  16: ['unknown', 'user symbol', 'utility symbol', 'custom symbol', 'geometric reference'],
};
