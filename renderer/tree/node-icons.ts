import Axis3d from '@lucide/svelte/icons/axis-3d';
import Box from '@lucide/svelte/icons/box';
import Boxes from '@lucide/svelte/icons/boxes';
import Braces from '@lucide/svelte/icons/braces';
import Camera from '@lucide/svelte/icons/camera';
import CircleDot from '@lucide/svelte/icons/circle-dot';
import CircleSlash from '@lucide/svelte/icons/circle-slash';
import Cloud from '@lucide/svelte/icons/cloud';
import Cuboid from '@lucide/svelte/icons/cuboid';
import Diamond from '@lucide/svelte/icons/diamond';
import File from '@lucide/svelte/icons/file';
import Folder from '@lucide/svelte/icons/folder';
import Group from '@lucide/svelte/icons/group';
import Image from '@lucide/svelte/icons/image';
import Palette from '@lucide/svelte/icons/palette';
import Pyramid from '@lucide/svelte/icons/pyramid';
import Rows3 from '@lucide/svelte/icons/rows-3';
import Ruler from '@lucide/svelte/icons/ruler';
import Slash from '@lucide/svelte/icons/slash';
import Spline from '@lucide/svelte/icons/spline';
import Tag from '@lucide/svelte/icons/tag';
import WavesHorizontal from '@lucide/svelte/icons/waves-horizontal';
import type { NodeIcon } from '../../shared/document/outline';
import type { Icon } from '../controls/icon';

export const NODE_ICONS: Record<NodeIcon, Icon> = {
  file: File,
  folder: Folder,
  assembly: Boxes,
  part: Box,
  solid: Cuboid,
  mesh: Pyramid,
  surface: WavesHorizontal,
  face: Diamond,
  curve: Spline,
  edge: Slash,
  point: CircleDot,
  volume: Cloud,
  group: Group,
  attribute: Tag,
  markup: Ruler,
  view: Camera,
  axes: Axis3d,
  material: Palette,
  picture: Image,
  section: Rows3,
  entity: Braces,
  unsupported: CircleSlash,
};
