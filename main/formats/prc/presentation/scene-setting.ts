/** Cameras, lights, backgrounds and clipping planes (8.5.15 to 8.5.20), in model coordinates. */
import { centerOf, diagonalOf } from '../../../../shared/bounds';
import type { Bounds, Matrix, Vec3 } from '../../../../shared/document/scene';
import type { Light, SectionPlane, StoredCamera, StoredView } from '../../../../shared/document/view';
import { IDENTITY, multiply, transformDirection, transformPoint } from '../../../../shared/matrix';
import { add, cross, length, normalize, scale, subtract, vectorAt } from '../../../../shared/vector';
import { heldStyle } from '../assembly/appearance';
import { colorAt, colorOf } from '../assembly/materials';
import type { Placed } from '../assembly/placed';
import type { Camera, LightDefinition, SceneParameters } from '../entities/scene-parameters';
import type { Structure } from '../file';
import type { Occurrence, Part } from '../sections/tree';
import { TYPE } from '../stream/entity-types';

const USUAL_ANGLE = Math.PI / 6;
const LIGHT_KINDS: Record<number, Light['kind']> = {
  [TYPE.ambientLight]: 'ambient',
  [TYPE.pointLight]: 'point',
  [TYPE.directionalLight]: 'directional',
  [TYPE.spotLight]: 'spot',
};

/** Near, far, zoom and ratio are left at 0 or 1 by writers, whatever the view. */
function cameraOf({ isOrthographic, position, look, up, x, y }: Camera, matrix: Matrix): StoredCamera | undefined {
  const pose = {
    eye: transformPoint(matrix, position),
    target: transformPoint(matrix, look),
    up: normalize(transformDirection(matrix, up)),
  };
  const sideways = length(cross(subtract(pose.target, pose.eye), pose.up));
  if (!(sideways > 0 && sideways < Infinity)) return undefined;
  const [width, height] = [Math.abs(x), Math.abs(y) || Math.abs(x)];
  if (!isOrthographic) {
    const extent = height > 0 && height < Math.PI ? height : USUAL_ANGLE;
    return { ...pose, projection: 'perspective', extent, side: width === height ? 'shorter' : 'height' };
  }
  const extent = 2 * height * length(vectorAt(matrix, 0));
  return { ...pose, projection: 'orthographic', extent, side: 'height', aspect: width / height || undefined };
}

/** For a view that stores only the plane of its annotations: the model, seen square on to that plane. */
export function cameraFacing(plane: Matrix, bounds: Bounds): StoredCamera | undefined {
  const [up, normal] = [4, 8].map((column) => normalize(vectorAt(plane, column)));
  const size = diagonalOf(bounds);
  if (!(length(cross(up, normal)) * size > 0)) return undefined;
  const target = centerOf(bounds);
  return {
    eye: add(target, scale(normal, 2 * size)),
    target,
    up,
    projection: 'orthographic',
    extent: 1.25 * size,
    side: 'shorter',
  };
}

function lightOf(light: LightDefinition, structure: Structure, matrix: Matrix): Light {
  const kind = LIGHT_KINDS[light.type];
  return {
    kind,
    color: colorAt(structure, kind === 'ambient' ? light.ambient : light.diffuse) ?? [1, 1, 1],
    intensity: light.intensity ?? 1,
    position: light.location && transformPoint(matrix, light.location),
    direction: light.direction && normalize(transformDirection(matrix, light.direction)),
    coneAngle: light.fallOffAngle && (light.fallOffAngle * Math.PI) / 180,
  };
}

function sectionOf(plane: Matrix): SectionPlane {
  const normal: Vec3 = normalize(cross(vectorAt(plane, 0), vectorAt(plane, 4)));
  return { point: vectorAt(plane, 12), normal };
}

/** Writers give a camera around an occurrence as it is located, so the holder's own location is already in it. */
export function frameOf(holder: Occurrence | Part, node: Placed): Matrix {
  return holder.type === TYPE.productOccurrence && holder.location ? (node.parent?.matrix ?? IDENTITY) : node.matrix;
}

export function settingOf(
  parameters: SceneParameters,
  structure: Structure,
  frame: Matrix,
): Pick<StoredView, 'camera' | 'lights' | 'background' | 'sections'> {
  const matrix = parameters.isAbsolute ? IDENTITY : frame;
  const { camera, lights, clippingPlanes } = parameters;
  return {
    camera: camera && cameraOf(camera, matrix),
    lights: lights.length > 0 ? lights.map((light) => lightOf(light, structure, matrix)) : undefined,
    background: colorOf(heldStyle(structure, parameters.backgroundStyle)),
    sections: clippingPlanes.map((plane) => sectionOf(multiply(matrix, plane))),
  };
}
