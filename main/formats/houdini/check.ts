/** Breaches of the format that do not hinder opening, and so are looked for only on request. */
import { childId } from '../../../shared/document/node-id';
import { MODEL_ROOT } from '../../../shared/document/outline';
import type { Problem } from '../../../shared/document/problem';
import { cached } from '../../../shared/lazy';
import { quoteToken } from '../text/bad-token';
import {
  ATTRIBUTE_CLASSES,
  GROUP_CLASSES,
  type Geometry,
  type Span,
  type StoredAttribute,
  type StoredGroup,
} from './model/geometry';
import { ProblemLog } from './model/problem-log';
import type { Profiles } from './model/shapes';
import type { Model } from './scene/model';
import { profileCurve } from './scene/trimming';

/** Turns what is known of an item's place into a problem's. */
export interface Sites {
  ofSpan(span: Span | undefined): Pick<Problem, 'where' | 'place'>;
  ofElement(owner: 'point' | 'primitive', element: number): Pick<Problem, 'where' | 'place'>;
}

type Finding = [severity: Problem['severity'], topic: string, fault: string];

export function checkModel(model: Model, sites: Sites): Problem[] {
  const log = new ProblemLog();
  const geometries = new Set([model.geometry]);
  for (const geometry of geometries) {
    const isTop = geometry === model.geometry;
    const add = ([severity, topic, message]: Finding, site: () => Partial<Problem>): void =>
      log.add(topic, () => ({ severity, message, where: 'packed contents', ...(isTop && site()) }));
    for (const [finding, span] of listFindings(geometry)) add(finding, () => sites.ofSpan(span));
    for (let primitive = 0; primitive < geometry.primitives.count; primitive++) {
      const shape = geometry.primitives.shapeOf(primitive);
      if (shape?.type === 'packed' && shape.contents) geometries.add(shape.contents);
      const finding = shape && primitiveFinding(geometry, primitive);
      if (!finding) continue;
      const site = (): Partial<Problem> => ({
        ...sites.ofElement('primitive', primitive),
        node: childId(MODEL_ROOT, ...model.pathOf(primitive)),
      });
      add([finding[0], finding[1], `Primitive ${primitive} ${finding[2]}`], site);
    }
    const shared = sharedVertex(geometry);
    if (shared)
      add(
        ['error', 'shared vertices', `Vertex ${shared.vertex} is used twice, again by primitive ${shared.primitive}`],
        () => sites.ofElement('primitive', shared.primitive),
      );
  }
  return log.finish();
}

function* listFindings(geometry: Geometry): Generator<[Finding, Span | undefined]> {
  for (const owner of ATTRIBUTE_CLASSES) {
    yield* repeatedNames(geometry.attributes[owner], `${owner} attributes`);
    for (const attribute of geometry.attributes[owner]) {
      const finding = attributeFinding(attribute, owner);
      if (finding) yield [finding, attribute.span];
    }
  }
  for (const owner of GROUP_CLASSES) {
    yield* repeatedNames(geometry.groups[owner], `${owner} groups`);
    for (const group of geometry.groups[owner]) {
      const fault = orderFault(group);
      if (fault)
        yield [
          ['error', 'ordered groups that disagree with their masks', `Group ${quoteToken(group.name)} ${fault}`],
          group.span,
        ];
    }
  }
}

function* repeatedNames(items: { name: string; span?: Span }[], what: string): Generator<[Finding, Span | undefined]> {
  const names = new Set<string>();
  for (const { name, span } of items) {
    if (names.has(name)) yield [['error', 'repeated names', `Two ${what} are named ${quoteToken(name)}`], span];
    names.add(name);
  }
}

function attributeFinding(attribute: StoredAttribute, owner: string): Finding | undefined {
  const { values, size } = attribute;
  const name = `Attribute ${quoteToken(attribute.name)}`;
  const firstWhere = (isBad: (value: number) => boolean): string | undefined => {
    const at = (values as Float64Array).findIndex(isBad);
    if (at < 0) return undefined;
    const row = 'starts' in attribute ? attribute.starts.findIndex((start) => start > at) - 1 : Math.floor(at / size);
    return `${values[at]} for ${owner} ${row}`;
  };
  const strings = attribute.type === 'numeric' ? undefined : attribute.strings;
  if (strings) {
    // Partio leaves a table empty and its indices zero.
    const severity = strings.length === 0 ? 'warning' : 'error';
    const bad = firstWhere((index) => index < -1 || index >= strings.length);
    return bad
      ? [severity, `string ${severity}s`, `${name} has the index ${bad}, but its table has ${strings.length} entries`]
      : undefined;
  }
  const bad = firstWhere((value) => !Number.isFinite(value));
  if (bad) return [attribute.name === 'P' ? 'error' : 'warning', 'values that are not finite', `${name} holds ${bad}`];
  if (!('starts' in attribute)) return undefined;
  const ragged = attribute.starts.findIndex((start) => start % size !== 0);
  return ragged > 0
    ? ['error', 'ragged arrays', `${name} has tuples of ${size}, which do not fill the array of ${owner} ${ragged - 1}`]
    : undefined;
}

function orderFault({ order, members, profiles }: StoredGroup): string | undefined {
  if (!order || profiles) return undefined;
  const listed = new Uint8Array(members.length);
  for (const member of order) listed[member] = 1;
  const differing = listed.findIndex((isListed, i) => isListed !== members[i]);
  if (differing < 0) return undefined;
  return listed[differing]
    ? `lists ${differing}, which its mask leaves out`
    : `has ${differing} in its mask but not in its list`;
}

function primitiveFinding(geometry: Geometry, primitive: number): Finding | undefined {
  const { primitives, weights, vertexPoints } = geometry;
  const shape = primitives.shapeOf(primitive)!;
  if (shape.type === 'paste') {
    const isSurface = (other: number): boolean =>
      other >= 0 && other < primitives.count && /^(NURB|Bezier)Mesh$/.test(primitives.kindOf(other));
    const bad = shape.features.find((feature) => !isSurface(feature.primitive));
    return bad && ['error', 'bad pasted surfaces', `pastes primitive ${bad.primitive}, which is not a spline surface`];
  }
  if ('transform' in shape) {
    const bad = shape.transform.find((value) => !Number.isFinite(value));
    if (bad !== undefined) return ['error', 'transforms that are not finite', `has ${bad} in its transform`];
    const voxel = shape.type === 'volume' ? firstNotFinite(shape.voxels) : -1;
    return shape.type === 'volume' && voxel >= 0
      ? ['warning', 'voxels that are not finite', `holds ${shape.voxels[voxel]} in voxel ${voxel}`]
      : undefined;
  }
  if (shape.type !== 'curve' && !(shape.type === 'grid' && shape.bases)) return undefined;
  const vertex = weights && primitives.verticesOf(primitive).find((number) => weights[vertexPoints[number]] <= 0);
  if (weights && vertex !== undefined) {
    return [
      'warning',
      'weights that are not positive',
      `uses point ${vertexPoints[vertex]}, whose weight is ${weights[vertexPoints[vertex]]}`,
    ];
  }
  return shape.type === 'grid' && shape.profiles ? profileFinding(shape.profiles) : undefined;
}

/** Many volumes may share their voxels. */
const searchedVoxels = new WeakMap<Float32Array, number>();

function firstNotFinite(voxels: Float32Array): number {
  return cached(searchedVoxels, voxels, () => voxels.findIndex((value) => !Number.isFinite(value)));
}

function profileFinding(profiles: Profiles): Finding | undefined {
  const { primitives } = profiles.curves;
  for (let profile = 0; profile < primitives.count; profile++) {
    const curve = primitives.shapeOf(profile) && profileCurve(profiles, profile);
    if (typeof curve === 'string') return ['error', 'faulty profiles', `has a faulty profile ${profile}: ${curve}`];
  }
  return undefined;
}

function sharedVertex({ primitives, vertexPoints }: Geometry): { vertex: number; primitive: number } | undefined {
  const isUsed = new Uint8Array(vertexPoints.length);
  const [vertices, starts] = [primitives.vertices.values, primitives.starts.values];
  for (let primitive = 0; primitive < primitives.count; primitive++) {
    for (let i = starts[primitive]; i < starts[primitive + 1]; i++) {
      if (isUsed[vertices[i]]++) return { vertex: vertices[i], primitive };
    }
  }
  return undefined;
}
