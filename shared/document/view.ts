import type { NodeId } from './outline';
import type { Matrix, Rgb, Vec3 } from './scene';

export interface StoredCamera {
  eye: Vec3;
  target: Vec3;
  up: Vec3;
  projection: 'perspective' | 'orthographic';
  /** The full angle in radians, or the full length in model units, that `side` spans. */
  extent: number;
  side: 'width' | 'height' | 'shorter' | 'longer';
  /** Width over height of the frame that the camera was stored for. */
  aspect?: number;
}

export interface Light {
  kind: 'ambient' | 'directional' | 'point' | 'spot';
  color: Rgb;
  intensity: number;
  position?: Vec3;
  /** The way that the light travels. */
  direction?: Vec3;
  /** Half the opening of a spot, in radians. */
  coneAngle?: number;
  /** Position and direction are then in the camera's frame: x right, y up, z towards the viewer. */
  followsCamera?: boolean;
}

/** The half-space on the side to which the normal points is cut away. */
export interface SectionPlane {
  point: Vec3;
  normal: Vec3;
}

/** What a view changes for a node and everything under it. */
export interface NodeOverride {
  node: NodeId;
  /** Showing a node does not show the descendants that the file hides in their own right. */
  visible?: boolean;
  opacity?: number;
  /** Applied in model coordinates after the stored placement. Only the deepest one on a path counts. */
  motion?: Matrix;
}

export interface StoredView {
  name: string;
  /** The document opens on this view. */
  isDefault: boolean;
  camera?: StoredCamera;
  background?: Rgb;
  lights?: Light[];
  style?: 'shaded' | 'edges' | 'wireframe' | 'hidden-line';
  sections?: SectionPlane[];
  /** Applied in order. */
  overrides: NodeOverride[];
  /** The only markups shown, as indices into `Scene.annotations`. Defaults to those the file shows. */
  annotations?: number[];
  hiddenLayers?: number[];
}
