/** The camera and the cross sections of a 3D view (ISO 32000, 13.6.4.2 and 13.6.4.6). */
import type { Vec3 } from '../../../../shared/document/scene';
import type { SectionPlane, StoredCamera } from '../../../../shared/document/view';
import { add, cross, dot, length, normalize, scale, subtract, vectorAt } from '../../../../shared/vector';
import type { Dictionary } from '../dictionary';

type Lens = Pick<StoredCamera, 'projection' | 'extent' | 'side'>;

const SIDES = new Map<string | undefined, StoredCamera['side']>([
  ['W', 'width'],
  ['H', 'height'],
  ['Min', 'shorter'],
  ['Max', 'longer'],
]);
const RADIANS = Math.PI / 180;

/** Width and height in points. Writers give the corners in either order. */
function frameOf(annotation: Dictionary): [number, number] {
  const [left, bottom, right, top] = annotation.numbers('3DB', 4) ?? annotation.numbers('Rect', 4) ?? [0, 0, 0, 0];
  return [Math.abs(right - left) || 1, Math.abs(top - bottom) || 1];
}

function lensOf(projection: Dictionary | undefined, [width]: [number, number]): Lens {
  if (projection?.name('Subtype') === 'O') {
    const side = SIDES.get(projection.name('OB'));
    // Bound to no side, the scale is in points for each model unit.
    return {
      projection: 'orthographic',
      extent: (side ? 1 : width) / (Math.abs(projection.number('OS') ?? 1) || 1),
      side: side ?? 'width',
    };
  }
  const degrees = projection?.number('FOV') ?? 90;
  const angle = (degrees > 0 && degrees < 180 ? degrees : 30) * RADIANS;
  // A number is the diameter, in points, of the circle that the angle spans.
  const diameter = Math.abs(projection?.number('PS') ?? 0) || width;
  const side = SIDES.get(projection?.name('PS')) ?? 'width';
  return { projection: 'perspective', extent: 2 * Math.atan((Math.tan(angle / 2) * width) / diameter), side };
}

/** The matrix holds the camera's left, up and forward axes and its position. `centre` gives that of the model. */
export function cameraOf(view: Dictionary, annotation: Dictionary, centre: () => Vec3): StoredCamera | undefined {
  const matrix = view.numbers('C2W', 12);
  if (!matrix || view.name('MS') === 'U3D') return undefined;
  const [up, forward] = [3, 6].map((at) => normalize(vectorAt(matrix, at)));
  if (!(length(cross(up, forward)) > 0)) return undefined;
  const eye = vectorAt(matrix, 9);
  const orbit = Math.abs(view.number('CO') ?? 0) || Math.abs(dot(subtract(centre(), eye), forward)) || 1;
  const frame = frameOf(annotation);
  return {
    eye,
    target: add(eye, scale(forward, orbit)),
    up,
    ...lensOf(view.dictionary('P'), frame),
    aspect: frame[0] / frame[1],
  };
}

function turnAbout(axis: number, degrees: number, vector: Vec3): Vec3 {
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3];
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  const turned: Vec3 = [...vector];
  turned[first] = cos * vector[first] - sin * vector[second];
  turned[second] = sin * vector[first] + cos * vector[second];
  return turned;
}

/** The plane starts out facing along the axis whose angle is null, and is turned about the other two in order. */
function sectionOf(section: Dictionary): SectionPlane {
  const angles = section.list('O').slice(0, 3);
  let normal: Vec3 = [0, 0, 0];
  normal[
    Math.max(
      0,
      angles.findIndex((angle) => typeof angle !== 'number'),
    )
  ] = 1;
  angles.forEach((angle, axis) => {
    if (typeof angle === 'number' && Number.isFinite(angle)) normal = turnAbout(axis, angle, normal);
  });
  return { point: vectorAt(section.numbers('C', 3) ?? [0, 0, 0], 0), normal };
}

export function sectionsOf(view: Dictionary): SectionPlane[] | undefined {
  return view.has('SA') ? view.dictionaries('SA').map(sectionOf) : undefined;
}
