/** The lighting schemes of ISO 32000, 13.6.4.5. */
import type { Rgb, Vec3 } from '../../../../shared/document/scene';
import type { Light } from '../../../../shared/document/view';
import { normalize } from '../../../../shared/vector';

function lamp(color: Rgb, direction: Vec3): Light {
  return { kind: 'directional', color, intensity: 1, direction: normalize(direction) };
}

function headlamp(color: Rgb): Light {
  return { ...lamp(color, [0, 0, -1]), followsCamera: true };
}

function grey(level: number): Rgb {
  return [level, level, level];
}

function ambient(level: number): Light {
  return { kind: 'ambient', color: grey(level), intensity: 1 };
}

/** Most schemes share their directions: from one side, from above, and from below. */
function threeLamps(side: Rgb, above: Rgb, below: Rgb, belowTilt: number = 0): Light[] {
  return [lamp(side, [-2, -1.5, -0.5]), lamp(above, [2, 1.1, -2.5]), lamp(below, [belowTilt, 0, 2])];
}

// prettier-ignore
const AXES: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1], [-1, 0, 0], [0, -1, 0], [0, 0, -1]];

// prettier-ignore
const SCHEMES = new Map<string | undefined, Light[]>([
  ['None', [ambient(1)]],
  ['White', threeLamps([0.38, 0.38, 0.45], [0.6, 0.6, 0.67], [0.5, 0.5, 0.57], -0.5)],
  ['Day', threeLamps(grey(0.5), [0.8, 0.8, 0.9], grey(0.9))],
  ['Night', threeLamps([1, 0.75, 0.39], [0.31, 0.47, 0.55], [0.5, 0.5, 1])],
  ['Hard', [lamp(grey(0.5), [-1, -1, -1]), lamp([0.8, 0.8, 0.9], [1, 1, -1]), lamp(grey(0.9), [-0.5, 0, 2]), ambient(0.5)]],
  ['Primary', threeLamps([1, 0.2, 0.5], [0.2, 1, 0.5], [0, 0, 1])],
  ['Blue', threeLamps([0.4, 0.4, 0.7], [0.75, 0.75, 0.95], [0.7, 0.7, 0.95])],
  ['Red', threeLamps([0.8, 0.3, 0.4], [0.95, 0.5, 0.7], [0.95, 0.4, 0.5])],
  ['Cube', AXES.map((axis) => lamp(grey(0.4), axis))],
  ['CAD', [headlamp([0.72, 0.72, 0.81]), ...threeLamps(grey(0.2), grey(0.32), grey(0.36))]],
  ['Headlamp', [headlamp([0.8, 0.8, 0.9]), ambient(0.1)]],
]);

/** Undefined for "Artwork" and for unknown names, which both leave the model's own lights. */
export function lightsOf(scheme: string | undefined): Light[] | undefined {
  return SCHEMES.get(scheme);
}
