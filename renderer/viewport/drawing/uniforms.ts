import { Matrix4, type IUniform } from 'three';
import type { Rgb, Vec3 } from '../../../shared/document/scene';
import type { Light, SectionPlane } from '../../../shared/document/view';
import { add, dot, normalize, scale } from '../../../shared/vector';
import { depthRange, eyeDistance, pixelSize, toViewDirection, toViewSpace, viewMatrix } from '../camera/camera';
import type { Camera, Pane, Sphere } from '../camera/camera';
import { paletteFor, type Palette } from './palette';
import { MOST_PLANES, RAMP_STOPS } from './shaders/common';
import { MOST_LIGHTS } from './shaders/surface';

/** What applies to everything in the view. */
export interface Look {
  palette: Palette;
  surfaces: 'shaded' | 'hidden-line' | 'none';
  planes: SectionPlane[];
  lights?: Light[];
  stripes?: { kind: 'reflection' | 'highlight'; count: number; axis: Vec3 };
  warnsOfBacks: boolean;
  colorScale?: { ramp: Rgb[]; range: [number, number]; hasCategories: boolean };
}

export const PLAIN_LOOK: Look = { palette: paletteFor(false), surfaces: 'shaded', planes: [], warnsOfBacks: false };

function padded(rows: number[][], count: number, filler: number[]): number[] {
  return Array.from({ length: count }, (_, i) => rows[i] ?? filler).flat();
}

/** The lights that count towards MOST_LIGHTS. */
export function lampsOf(lights: Light[]): Light[] {
  return lights.filter((light) => light.kind !== 'ambient');
}

function lightValues(lights: Light[], camera: Camera): Record<string, unknown> {
  const strength = (light: Light): Rgb => scale(light.color, light.intensity);
  const way = ({ direction = [0, 0, -1], followsCamera }: Light): Vec3 =>
    normalize(followsCamera ? direction : toViewDirection(camera, direction));
  const place = ({ position = [0, 0, 0], followsCamera }: Light): Vec3 =>
    followsCamera ? position : toViewSpace(camera, position);
  const lamps = lampsOf(lights).slice(0, MOST_LIGHTS);
  const positions = lamps.map((light) =>
    light.kind === 'directional' ? [...scale(way(light), -1), 0] : [...place(light), 1],
  );
  const cones = lamps.map((light) => [...way(light), light.kind === 'spot' ? Math.cos(light.coneAngle ?? 1) : -2]);
  const ambient = lights.filter((light) => light.kind === 'ambient').map(strength);
  return {
    lightCount: lamps.length,
    ambientLight: scale(ambient.reduce(add, [0, 0, 0]), 0.4),
    lightColors: padded(lamps.map(strength), MOST_LIGHTS, [0, 0, 0]),
    lightPositions: padded(positions, MOST_LIGHTS, [0, 0, 1, 0]),
    lightCones: padded(cones, MOST_LIGHTS, [0, 0, 1, -2]),
  };
}

function projectionOf(pane: Pane, reach: Sphere): Matrix4 {
  const [near, far] = depthRange(pane.camera, reach);
  const isPerspective = pane.camera.projection === 'perspective';
  const half = (pixelSize(pane) / 2) * (isPerspective ? near / eyeDistance(pane.camera) : 1);
  const [x, y] = [half * pane.width, half * pane.height];
  return new Matrix4()[isPerspective ? 'makePerspective' : 'makeOrthographic'](-x, x, y, -y, near, far);
}

/** The uniforms that all materials share. Shaders work in view space, where numbers are small. */
export class SharedUniforms {
  readonly all: Record<string, IUniform> = {};

  constructor() {
    const camera: Camera = {
      target: [0, 0, 0],
      back: [0, 0, 1],
      up: [0, 1, 0],
      span: 1,
      fieldOfView: 1,
      projection: 'orthographic',
    };
    // Materials copy the entries when they are made, so each must exist by then.
    this.update({ x: 0, y: 0, width: 1, height: 1, camera }, 1, PLAIN_LOOK, [0, 0, 0], {
      center: [0, 0, 0],
      radius: 1,
    });
  }

  update(pane: Pane, pixelRatio: number, look: Look, origin: Vec3, reach: Sphere): void {
    const { camera } = pane;
    const isPerspective = camera.projection === 'perspective';
    const targetPixel = pixelSize(pane) / pixelRatio;
    const planes = look.planes.map(({ point, normal }) => {
      const turned = toViewDirection(camera, normalize(normal));
      // A face that lies in the plane would otherwise be cut into speckles.
      return [...turned, -dot(turned, toViewSpace(camera, point)) - (eyeDistance(camera) + reach.radius) * 2e-6];
    });
    const [low, high] = look.colorScale?.range ?? [0, 1];
    const values: Record<string, unknown> = {
      ...look.palette,
      ...lightValues(look.lights ?? [], camera),
      view: new Matrix4().fromArray(viewMatrix(camera, origin)),
      projection: projectionOf(pane, reach),
      isPerspective,
      viewport: [pane.width * pixelRatio, pane.height * pixelRatio],
      pixelRatio,
      targetPixel,
      pixelSize: isPerspective ? [0, targetPixel / eyeDistance(camera)] : [targetPixel, 0],
      planes: padded(planes, MOST_PLANES, [0, 0, 0, -1]),
      ramp: padded(look.colorScale?.ramp ?? [], RAMP_STOPS, [0, 0, 0]),
      fieldRange: low === high ? [low - 1 - Math.abs(low), low + 1 + Math.abs(low)] : [low, high],
      hasCategories: look.colorScale?.hasCategories ?? false,
      stripesReflect: look.stripes?.kind === 'reflection',
      stripeCount: look.stripes?.count ?? 0,
      stripeAxis: toViewDirection(camera, look.stripes?.axis ?? [0, 0, 1]),
      stripeSphere: [...toViewSpace(camera, reach.center), reach.radius * 3],
    };
    for (const [name, value] of Object.entries(values)) (this.all[name] ??= { value }).value = value;
  }
}
