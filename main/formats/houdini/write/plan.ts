/** Decides what of an export's subject is kept as stored, what becomes polygons, and what is lost. */
import type { ExportSubject, Placement } from '../../../../shared/export';
import { countOf } from '../../../../shared/numbers';
import { DISPLAY_MODES, KIND_CODES } from '../classic/codes';
import { wholeBasis } from '../model/basis';
import { ATTRIBUTE_CLASSES, type Geometry, type StoredAttribute } from '../model/geometry';
import type { Basis, Shape } from '../model/shapes';
import { Model } from '../scene/model';

export interface Plan {
  /** Absent unless the document is Houdini's. */
  source?: Geometry;
  /** The source's primitives that are written from what is stored, in rising order. */
  primitives: Uint32Array;
  /** 1 for each of the source's points that is written even if no primitive uses it. */
  points: Uint8Array;
  /** What is written from the scene's meshes, with the source's primitive that it stands for. */
  meshes: { placement: Placement; primitive: number }[];
  losses: string[];
}

const CONVERTED = new Map([
  ['PolySoup', 'Polygon soups become separate polygons.'],
  ['Tetrahedron', 'Tetrahedra become their outer triangles.'],
]);

export function planExport(subject: ExportSubject): Plan {
  const { stored } = subject.document;
  if (stored instanceof Model) return planFromModel(stored, subject);
  const meshes = subject.placements
    .filter(({ instance }) => instance.role !== 'edges')
    .map((placement) => ({ placement, primitive: -1 }));
  return { primitives: new Uint32Array(0), points: new Uint8Array(0), meshes, losses: sceneLosses(subject) };
}

function sceneLosses({ document: { scene, exact }, placements, unit }: ExportSubject): string[] {
  const isTextured = placements.some(({ instance }) =>
    instance.materials.some((material) => scene.materials[material].texture),
  );
  const losses: [unknown, string][] = [
    [exact, 'Exact curves and surfaces become polygons.'],
    [
      new Set(placements.map(({ instance }) => instance.mesh)).size < placements.length,
      'Each placement of a shared part becomes a copy.',
    ],
    [placements.length > 1, 'The hierarchy becomes one group for each part name.'],
    [isTextured, 'Textures are left out; their coordinates are kept.'],
    [scene.annotations.length + scene.views.length, 'Markups and stored views are left out.'],
    [unit, 'The format has no unit.'],
  ];
  return losses.flatMap(([applies, loss]) => (applies ? [loss] : []));
}

function planFromModel(model: Model, subject: ExportSubject): Plan {
  const { geometry } = model;
  const { primitives } = geometry;
  const chosen = new Uint8Array(primitives.count).fill(Number(subject.isWhole));
  const points = new Uint8Array(geometry.pointCount).fill(Number(subject.isWhole));
  const meshes: Plan['meshes'] = [];
  const losses = new Set<string>();
  for (const placement of subject.placements) {
    const part = model.partOf(placement.index);
    if ('drawn' in part) {
      const marks = part.drawn.arePointsLoose ? points : chosen;
      const elements = placement.elements ?? part.drawn.mesh.elements;
      if (!elements) marks.fill(1);
      else for (let i = 0; i < elements.length; i++) marks[elements[i]] = 1;
    } else {
      chosen[part.primitive] = 1;
      const shape = primitives.shapeOf(part.primitive);
      if (part.contents || (shape?.type === 'volume' && shape.display.mode === 'heightfield'))
        meshes.push({ placement, primitive: part.primitive });
    }
  }
  const dropped = new Map<string, number>();
  const kept = new Uint32Array(primitives.count)
    .map((_, i) => i)
    .filter((primitive) => {
      const fate = chosen[primitive] ? fateOf(model, primitive) : undefined;
      if (fate?.loss) losses.add(fate.loss);
      if (fate && !fate.isKept && !fate.loss)
        dropped.set(primitives.kindOf(primitive), (dropped.get(primitives.kindOf(primitive)) ?? 0) + 1);
      if (fate && !fate.isKept && !primitives.isBroken(primitive))
        for (const v of primitives.verticesOf(primitive)) points[geometry.vertexPoints[v]] = 0;
      return fate?.isKept;
    });
  for (const [kind, count] of dropped) losses.add(`${countOf(count, `${kind} primitive`)} cannot be written.`);
  if (!subject.isWhole && model.volumeCount > 0) losses.add('Volumes are written only when everything is.');
  return { source: geometry, primitives: kept, points, meshes, losses: [...losses, ...listLosses(geometry)] };
}

interface Fate {
  isKept: boolean;
  loss?: string;
}

const KEPT: Fate = { isKept: true };
const DROPPED: Fate = { isKept: false };

function fateOf({ geometry, ownByPrimitive }: Model, primitive: number): Fate {
  const { primitives } = geometry;
  const kind = primitives.kindOf(primitive);
  const shape = primitives.shapeOf(primitive);
  if (primitives.isBroken(primitive)) return DROPPED;
  if (geometry.isClassic || kind === 'Poly') return KEPT;
  if (CONVERTED.has(kind)) return { isKept: true, loss: CONVERTED.get(kind) };
  const part = ownByPrimitive.get(primitive);
  if (part?.contents) {
    const volumes = part.contents.volumeCount > 0 ? ', and the volumes in them are left out' : '';
    return {
      isKept: false,
      loss: `Packed primitives become polygons with only normals, colours and texture coordinates${volumes}.`,
    };
  }
  if (shape?.type === 'volume' && shape.display.mode === 'heightfield' && part?.mesh !== undefined) {
    return { isKept: false, loss: 'Height fields become polygons.' };
  }
  if (!KIND_CODES.has(kind) || (shape && !isSound(geometry, primitive, shape))) return DROPPED;
  const isPlain =
    shape?.type !== 'volume' ||
    (shape.taper.every((taper) => taper === 1) && DISPLAY_MODES.includes(shape.display.mode));
  return isPlain
    ? KEPT
    : { isKept: true, loss: 'Volumes lose their taper, and display modes that classic files lack.' };
}

/** A classic file implies counts that a modern one spells out, so they must agree. */
function isSound({ primitives }: Geometry, primitive: number, shape: Shape): boolean {
  const count = primitives.verticesOf(primitive).length;
  const fits = (basis: Basis, vertices: number, isClosed: boolean): boolean =>
    typeof wholeBasis(basis, vertices, isClosed) !== 'string';
  if (shape.type === 'curve') return fits(shape.basis, count, primitives.isClosed(primitive));
  if (shape.type === 'triangle') return count === (shape.order * (shape.order + 1)) / 2;
  if (shape.type !== 'grid') return 'transform' in shape ? count === 1 : shape.type === 'particles';
  const { bases, columns, rows, wrapsU, wrapsV, profiles } = shape;
  const isProfileSound = (curves: Geometry, profile: number): boolean => {
    const own = curves.primitives.shapeOf(profile);
    if (curves.primitives.isBroken(profile)) return false;
    return own ? own.type === 'curve' && isSound(curves, profile, own) : curves.primitives.kindOf(profile) === 'Poly';
  };
  for (let profile = 0; profiles && profile < profiles.curves.primitives.count; profile++)
    if (!isProfileSound(profiles.curves, profile)) return false;
  return count === columns * rows && (!bases || (fits(bases.u, columns, wrapsU) && fits(bases.v, rows, wrapsV)));
}

function listLosses({ attributes, groups, isClassic }: Geometry): string[] {
  if (isClassic) return [];
  const all = ATTRIBUTE_CLASSES.flatMap((owner) => attributes[owner]);
  const named = (items: { name: string }[], loss: string): string[] => {
    const names = items.slice(0, 8).map(({ name }) => name);
    return items.length > 0
      ? [`${loss}: ${names.join(', ')}${items.length > 8 ? ` and ${items.length - 8} more` : ''}.`]
      : [];
  };
  const where = (test: (attribute: StoredAttribute) => boolean): StoredAttribute[] => all.filter(test);
  return [
    ...named(
      where((attribute) => 'starts' in attribute),
      'Array attributes are left out',
    ),
    ...named(
      where(({ type }) => type === 'dict'),
      'Dictionaries become JSON text',
    ),
    ...named(
      where(({ type, storage }) => type === 'numeric' && /64|uint32/.test(storage)),
      'Values are cut to 32 bits',
    ),
    ...named(
      where(({ qualifier }) => qualifier === 'indexpair'),
      'Index pairs lose the list of what they refer to',
    ),
    ...named([...groups.vertex, ...groups.edge], 'Vertex and edge groups are left out'),
  ];
}
