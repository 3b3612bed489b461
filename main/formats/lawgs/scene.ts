import { childId } from '../../../shared/document/node-id';
import { MODEL_ROOT } from '../../../shared/document/outline';
import { emptyScene, type Mesh, type Rgb, type Scene } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';
import { displayName, panelCount, type Wireframe, type WireObject } from './model';
import { copiesOf, type Copy } from './transform';

/** An object with its share of the scene and of the tables. Mesh n draws object n. */
export interface PlacedObject extends WireObject {
  /** Its position in the file, from 0. */
  position: number;
  label: string;
  /** Their instances follow one another. */
  copies: Copy[];
  firstInstance: number;
  firstPoint: number;
  firstPanel: number;
}

/** Cool and quiet, so that neighbouring networks differ and a warning colour still stands out. */
const COLORS: Rgb[] = [
  [0.7, 0.76, 0.83],
  [0.55, 0.69, 0.82],
  [0.6, 0.77, 0.74],
  [0.79, 0.8, 0.78],
  [0.66, 0.67, 0.83],
  [0.7, 0.79, 0.66],
];

export function placeObjects({ objects }: Wireframe): PlacedObject[] {
  const next = { firstInstance: 0, firstPoint: 0, firstPanel: 0 };
  return objects.map((object, position) => {
    const copies = copiesOf(object.header);
    const placed = { ...object, ...next, position, label: displayName(object.name, position), copies };
    next.firstInstance += copies.length;
    next.firstPoint += object.points.length / 3;
    next.firstPanel += panelCount(object);
    return placed;
  });
}

type Connections = Pick<Mesh, 'kind' | 'indices' | 'elements' | 'edges'>;

/** Along each contour, and between like points of neighbouring contours. */
function gridLines(contours: number, across: number): Uint32Array {
  const lines = new Uint32Array(2 * (contours * (across - 1) + (contours - 1) * across));
  for (let point = 0, end = 0; point < contours * across; point++) {
    if (point % across > 0) {
      lines[end++] = point - 1;
      lines[end++] = point;
    }
    if (point >= across) {
      lines[end++] = point - across;
      lines[end++] = point;
    }
  }
  return lines;
}

/** Two triangles for each panel. A single contour is a line, and a single point a point. */
function connectGrid(contours: number, across: number): Connections {
  if (contours * across <= 1) return { kind: 'points' };
  const edges = gridLines(contours, across);
  const panels = (contours - 1) * (across - 1);
  if (panels === 0) return { kind: 'lines', indices: edges };
  const indices = new Uint32Array(6 * panels);
  const elements = new Uint32Array(2 * panels);
  for (let panel = 0; panel < panels; panel++) {
    const corner = panel + Math.floor(panel / (across - 1));
    const at = 6 * panel;
    indices[at] = indices[at + 3] = corner;
    indices[at + 1] = corner + 1;
    indices[at + 2] = indices[at + 4] = corner + across + 1;
    indices[at + 5] = corner + across;
    elements[2 * panel] = elements[2 * panel + 1] = panel;
  }
  return { kind: 'triangles', indices, elements, edges };
}

export function buildScene(objects: PlacedObject[]): Scene {
  const scene = emptyScene();
  const colors = COLORS.slice(0, objects.length);
  scene.materials = colors.map((color, index) => ({ name: `Network ${index + 1}`, color, opacity: 1, shininess: 0.3 }));
  if (objects.some(({ copies }) => copies.length > 1)) scene.layers.push({ name: 'Mirrored copies', visible: true });
  const grids = new Map<string, Connections>();
  for (const { position, label, contours, header, points, copies } of objects) {
    const across = header.pointsPerContour;
    const connections = cached(grids, `${contours} ${across}`, () => connectGrid(contours, across));
    scene.meshes.push({ name: label, positions: points, ...connections });
    const node = childId(MODEL_ROOT, position);
    const materials = [position % colors.length];
    copies.forEach(({ matrix }, copy) => {
      const own = copy === 0 ? { node } : { node: childId(node, copy - 1), layer: 0 };
      scene.instances.push({ mesh: position, matrix, materials, visible: true, role: 'model', ...own });
    });
  }
  return scene;
}
