import { countOf } from '../../../../shared/numbers';
import { JsonRecord } from '../json/record';
import type { JsonValue } from '../json/value';
import {
  ATTRIBUTE_CLASSES,
  Geometry,
  GROUP_CLASSES,
  unlessAllOne,
  type AttributeClass,
  type NumericAttribute,
  type Reals,
  type Section,
} from '../model/geometry';
import { HOUDINI_LIMITS } from '../model/limits';
import { readAttribute } from './attributes';
import { attempt, type ModernContext } from './context';
import { readGroup } from './groups';
import { PrimitiveReader } from './primitive-reader';
import { blockSpans } from './value-block';

const ATTRIBUTE_KEYS: Record<AttributeClass, string> = {
  point: 'pointattributes',
  vertex: 'vertexattributes',
  primitive: 'primitiveattributes',
  detail: 'globalattributes',
};

/** Reads one geometry: the file's own, an embedded one, or the profiles of a surface. */
export class GeometryReader {
  private readonly geometry = new Geometry();
  private readonly counts: Record<AttributeClass, number>;
  private readonly subsections = new Map<string, Section[]>();

  constructor(
    private readonly root: JsonRecord,
    private readonly context: ModernContext,
    private readonly isProfiles: boolean,
  ) {
    const count = (value: JsonValue | undefined, key: string): number =>
      value?.integer(key, 0, HOUDINI_LIMITS.elements) ?? 0;
    this.counts = {
      point: count(root.need('pointcount'), 'pointcount'),
      vertex: count(root.get('vertexcount'), 'vertexcount'),
      primitive: count(root.get('primitivecount'), 'primitivecount'),
      detail: 1,
    };
    if (context.recordsSpans) this.geometry.spans = { point: new Uint32Array(0), primitive: new Uint32Array(0) };
  }

  /** Throws only if the points cannot be read. */
  read(): Geometry {
    const { geometry, root, context } = this;
    geometry.version = String(root.get('fileversion')?.scalar() ?? '');
    geometry.info =
      attempt(context, root.source, 'unreadable parts', 'The info', () => root.record('info')?.describe()) ?? [];
    this.readAttributes();
    const topology = root.get('topology') ?? root.source;
    const indices = attempt(context, topology, 'unreadable parts', 'The topology', () => this.readTopology());
    if (indices || this.counts.vertex === 0) this.readPrimitives(indices);
    if (indices) this.checkPointNumbers(indices);
    this.readGroups();
    geometry.sections = root.names().map((name) => this.sectionOf(name));
    return geometry;
  }

  private readAttributes(): void {
    const { geometry, context } = this;
    const lists = this.root.record('attributes');
    const sections: Section[] = [];
    for (const owner of ATTRIBUTE_CLASSES) {
      const key = ATTRIBUTE_KEYS[owner];
      const items = lists?.get(key)?.items(key) ?? [];
      if (lists?.get(key))
        sections.push({ name: key, summary: countOf(items.length, 'attribute'), span: lists.spanOf(key) });
      items.forEach((item, i) => {
        const isPosition = owner === 'point' && nameOf(item) === 'P';
        const read = (): void => {
          const attribute = readAttribute(item, this.counts[owner], context);
          if (isPosition && attribute.type === 'numeric') this.takePositions(attribute, item);
          geometry.attributes[owner].push(attribute);
        };
        if (isPosition) read();
        else
          attempt(context, item, 'attributes that cannot be read', `The ${owner} attribute ${nameOf(item) ?? i}`, read);
      });
    }
    this.subsections.set(
      'attributes',
      sections.sort((a, b) => a.span[0] - b.span[0]),
    );
    if (geometry.pointCount !== this.counts.point) {
      throw this.root
        .need('pointcount')
        .error(`The pointcount is ${this.counts.point}, but no numeric attribute P gives positions`);
    }
    const weights = geometry.numeric('point', 'Pw');
    if (!geometry.weights && weights?.size === 1) geometry.weights = unlessAllOne(asReals(weights));
  }

  /** Leaves P as x, y and z. The last component of an hpoint is the weight. */
  private takePositions(attribute: NumericAttribute, item: JsonValue): void {
    const { geometry } = this;
    const { size } = attribute;
    const count = this.counts.point;
    if (size < 2 || size > 4) throw item.error(`P has ${size} components, but a position needs 3 or 4`);
    if (geometry.spans) {
      const block = new JsonRecord(item.items('an attribute')[1], 'P').record('values')!;
      geometry.spans.point = blockSpans(block, { count, size, Type: Float64Array });
    }
    const stored = asReals(attribute);
    const axes = this.isProfiles ? 2 : Math.min(size, 3);
    geometry.positions = size === 3 && axes === 3 ? stored : pickComponents(stored, size, 0, axes, 3);
    if (size > axes) geometry.weights = unlessAllOne(pickComponents(stored, size, size - 1, 1, 1));
    attribute.notes?.push(['stored size', String(size)]);
    Object.assign(attribute, { size: 3, values: geometry.positions, defaults: [0, 0, 0] });
  }

  private readTopology(): JsonValue | undefined {
    const { root, counts } = this;
    if (counts.vertex === 0 && !root.get('topology')) return undefined;
    const indices = new JsonRecord(root.need('topology'), 'the topology').record('pointref')?.get('indices');
    if (!indices && counts.vertex > 0) throw root.need('topology').error('There are no point numbers');
    const points = indices
      ?.list('one point number for each of vertexcount', counts.vertex)
      .numbers(Int32Array, 'point numbers');
    if (points) this.geometry.vertexPoints = new Uint32Array(points.buffer);
    return indices;
  }

  private readPrimitives(indices: JsonValue | undefined): void {
    const { geometry, root, context, counts } = this;
    const list = root.get('primitives');
    const reader = new PrimitiveReader(geometry, counts.primitive, indices, context);
    attempt(context, list ?? root.source, 'unreadable parts', 'The primitives', () => {
      if (list) reader.readAll(list);
      const found = geometry.primitives.count;
      if (found === counts.primitive) return;
      throw root.need('primitivecount').error(`The primitivecount is ${counts.primitive}, but there are ${found}`);
    });
    geometry.primitives.dropUnfinished();
    this.subsections.set('primitives', reader.sections);
    if (geometry.spans && reader.spans) geometry.spans.primitive = reader.spans.finish();
  }

  private checkPointNumbers(indices: JsonValue): void {
    const { vertexPoints, pointCount, primitives } = this.geometry;
    // Whole numbers past 32 bits, and fractions, would pass as other points once converted.
    const stored = indices.tape.isText ? indices.tape.values.subarray(indices.entry + 1) : vertexPoints;
    let isSound = true;
    for (let vertex = 0; vertex < vertexPoints.length; vertex++) {
      if (vertexPoints[vertex] < pointCount && stored[vertex] === vertexPoints[vertex]) continue;
      isSound = false;
      if (vertexPoints[vertex] < pointCount) vertexPoints[vertex] = -1;
      this.context.log.add('point numbers out of range', () => {
        const at = indices.numberAt(vertex);
        return at.error(`Vertex ${vertex} uses point ${at.scalar()}, but the pointcount is ${pointCount}`).toProblem();
      });
    }
    const isBad = (vertex: number): boolean => vertexPoints[vertex] >= pointCount;
    for (let primitive = 0; !isSound && primitive < primitives.count; primitive++) {
      const shape = primitives.shapeOf(primitive);
      const corners = shape?.type === 'soup' && shape.corners.some(isBad);
      if (corners || primitives.verticesOf(primitive).some(isBad)) primitives.markBroken(primitive);
    }
  }

  private readGroups(): void {
    const { geometry, context, counts } = this;
    for (const owner of GROUP_CLASSES) {
      const list = this.root.get(`${owner}groups`);
      const items = list && attempt(context, list, 'unreadable parts', 'The groups', () => list.items('groups'));
      items?.forEach((item, i) => {
        attempt(context, item, 'groups that cannot be read', `The ${owner} group ${nameOf(item) ?? i}`, () => {
          const group = readGroup(item, owner, counts[owner === 'edge' ? 'point' : owner], context.allowance);
          // In a damaged file, fewer elements may have been read than were declared.
          if (owner !== 'edge') group.members = group.members.subarray(0, geometry.count(owner));
          geometry.groups[owner].push({
            ...group,
            order: group.order?.filter((member) => member < group.members.length),
          });
        });
      });
    }
  }

  private sectionOf(name: string): Section {
    const value = this.root.need(name);
    const summary = value.isList ? undefined : String(value.scalar());
    const fields: [string, string][] | undefined =
      name === 'info' ? this.geometry.info : summary ? [[name, summary]] : [];
    return { name, summary, fields, span: this.root.spanOf(name), children: this.subsections.get(name) };
  }
}

/** The name in a header, found without trusting the rest. */
function nameOf(item: JsonValue): string | undefined {
  const header = item.length > 0 && item.length <= 2 ? item.items('a header and a body')[0] : undefined;
  const fields = header?.isList && header.length < 100 ? header.items('a header') : [];
  const key = fields.findIndex((field, i) => i % 2 === 0 && field.scalar() === 'name');
  return key < 0 ? undefined : fields[key + 1]?.scalar()?.toString().slice(0, 200);
}

function asReals({ values }: NumericAttribute): Reals {
  return values instanceof Float32Array || values instanceof Float64Array ? values : new Float64Array(values);
}

/** `width` components from `first` of each tuple, in tuples of `newSize`. */
function pickComponents(values: Reals, size: number, first: number, width: number, newSize: number): Reals {
  const picked = new (values instanceof Float32Array ? Float32Array : Float64Array)((values.length / size) * newSize);
  for (let from = first, to = 0; to < picked.length; from += size, to += newSize) {
    for (let k = 0; k < width; k++) picked[to + k] = values[from + k];
  }
  return picked;
}
