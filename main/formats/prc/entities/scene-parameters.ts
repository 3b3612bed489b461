/** Lights, cameras and scene display parameters (8.5.15 to 8.5.20), and the planes that views embed. */
import type { Matrix, Vec3 } from '../../../../shared/document/scene';
import { TYPE } from '../stream/entity-types';
import type { SectionReader } from '../stream/section-reader';
import { readAttributes, readName, readReferenceBase, type ReferenceBase } from './base';
import { readColorIndex } from './graphics';
import { readTransformation3d } from './transformation';

export interface LightDefinition extends ReferenceBase {
  /** One of the four light types. */
  type: number;
  ambient: number;
  diffuse: number;
  specular: number;
  location?: Vec3;
  direction?: Vec3;
  intensity?: number;
  /** In degrees, from the axis to the edge of the cone. */
  fallOffAngle?: number;
}

export interface Camera extends ReferenceBase {
  isOrthographic: boolean;
  position: Vec3;
  look: Vec3;
  up: Vec3;
  /** Half the width and height if orthographic; otherwise full angles in radians. */
  x: number;
  y: number;
  ratio: number;
  near: number;
  far: number;
  zoom: number;
}

export interface SceneParameters extends ReferenceBase {
  isActive: boolean;
  lights: LightDefinition[];
  camera?: Camera;
  rotationCenter?: Vec3;
  /** Each is the XY plane of its matrix. */
  clippingPlanes: Matrix[];
  backgroundStyle: number;
  defaultStyle: number;
  stylesByType: { type: number; style: number }[];
  isAbsolute: boolean;
}

/** PRC_TYPE_SURF_Plane (8.11.13), as the matrix whose XY plane it is. Unlike other surfaces it has no bits that announce its parts. */
export function readEmbeddedPlane(reader: SectionReader, role?: string): Matrix {
  reader.beginEntity(TYPE.plane, role);
  if (reader.boolean('has_base_geometry')) {
    readAttributes(reader);
    readName(reader);
    reader.unsigned('id');
  }
  reader.unsigned('extension_type');
  const matrix = readTransformation3d(reader);
  reader.doubles(4, 'domain');
  reader.doubles(4, 'parameter_coefficients');
  reader.endEntity(TYPE.plane);
  return matrix;
}

/** There is no emissive colour, although Tables 109 to 112 list one. */
function readLight(reader: SectionReader): LightDefinition {
  const type = reader.beginAnyEntity();
  if (type < TYPE.ambientLight || type > TYPE.spotLight) reader.unexpectedType(type, 'a light');
  const light: LightDefinition = {
    ...readReferenceBase(reader),
    type,
    ambient: readColorIndex(reader, 'ambient_index'),
    diffuse: readColorIndex(reader, 'diffuse_index'),
    specular: readColorIndex(reader, 'specular_index'),
  };
  if (type === TYPE.pointLight || type === TYPE.spotLight) {
    light.location = reader.vector3('location');
    for (const term of ['constant', 'linear', 'quadratic']) reader.double(`${term}_attenuation_factor`);
  }
  if (type === TYPE.directionalLight || type === TYPE.spotLight) light.direction = reader.vector3('direction');
  if (type === TYPE.directionalLight && reader.version >= 8030) light.intensity = reader.double('intensity');
  if (type === TYPE.spotLight) {
    light.fallOffAngle = reader.double('fall_off_angle');
    reader.double('fall_off_exponent');
  }
  reader.endEntity(type);
  return light;
}

function readCamera(reader: SectionReader): Camera {
  reader.beginEntity(TYPE.camera, 'camera');
  const camera = {
    ...readReferenceBase(reader),
    isOrthographic: reader.boolean('is_orthographic'),
    position: reader.vector3('position'),
    look: reader.vector3('look'),
    up: reader.vector3('up'),
    x: reader.double('x'),
    y: reader.double('y'),
    ratio: reader.double('ratio'),
    near: reader.double('clip_near'),
    far: reader.double('clip_far'),
    zoom: reader.double('zoom'),
  };
  reader.endEntity(TYPE.camera);
  return camera;
}

export function readSceneParameters(reader: SectionReader): SceneParameters {
  reader.beginEntity(TYPE.sceneDisplayParameters);
  const parameters = {
    ...readReferenceBase(reader),
    isActive: reader.boolean('is_active'),
    lights: reader.list('lights', readLight),
    camera: reader.boolean('camera_defined') ? readCamera(reader) : undefined,
    rotationCenter: reader.boolean('rotation_center_defined') ? reader.vector3('rotation_center') : undefined,
    clippingPlanes: reader.list('clipping_planes', readEmbeddedPlane),
    backgroundStyle: reader.index('index_of_line_style_background', 'styles'),
    defaultStyle: reader.index('index_of_line_style_default', 'styles'),
    stylesByType: reader.list('styles', () => ({
      type: reader.unsigned('type'),
      style: reader.index('line_style_index', 'styles'),
    })),
    isAbsolute: reader.version >= 8137 && reader.boolean('is_absolute'),
  };
  reader.endEntity(TYPE.sceneDisplayParameters);
  return parameters;
}
