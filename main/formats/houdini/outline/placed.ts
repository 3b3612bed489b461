/** One placement of a model, and the part of the scene behind any of its elements. */
import { lastAtOrBefore } from '../../../../shared/binary-search';
import { childId } from '../../../../shared/document/node-id';
import { MODEL_ROOT, type Footprint, type NodeId } from '../../../../shared/document/outline';
import type { Matrix } from '../../../../shared/document/scene';
import { bytePlace, type Place } from '../../../../shared/document/source';
import { cached } from '../../../../shared/lazy';
import { IDENTITY, multiply, transformPoints } from '../../../../shared/matrix';
import type { ElementSpans, Span } from '../model/geometry';
import { gatherPositions } from '../scene/drawn';
import { FOLDERS, instancesOf, volumesOf, type Model, type OwnPart } from '../scene/model';

export class Placed {
  /** Only the file's own geometry has `spans`: packed contents have no places, and no rows in the tables. */
  constructor(
    readonly model: Model,
    private readonly spans: (() => ElementSpans) | undefined,
    readonly node: NodeId = MODEL_ROOT,
    private readonly matrix: Matrix = IDENTITY,
    private readonly firstInstance: number = 0,
    private readonly firstVolume: number = 0,
  ) {}

  get isTop(): boolean {
    return this.spans !== undefined;
  }

  contentsOf(part: OwnPart | undefined): Placed | undefined {
    if (!part?.contents) return undefined;
    const [instance, volume] = [this.firstInstance + part.firstInstance, this.firstVolume + part.firstVolume];
    return new Placed(
      part.contents,
      undefined,
      childId(this.node, ...part.path),
      multiply(this.matrix, part.matrix),
      instance,
      volume,
    );
  }

  nodeOfPrimitive(primitive: number): NodeId {
    return childId(this.node, ...this.model.pathOf(primitive));
  }

  nodeOfPoint(point: number): NodeId | undefined {
    return !this.model.selection && point < this.model.geometry.pointCount
      ? childId(this.node, FOLDERS.points, point)
      : undefined;
  }

  nodeOfElement(instance: number, element: number): NodeId {
    const part = this.model.partOf(instance - this.firstInstance);
    if ('drawn' in part) return part.drawn.arePointsLoose ? this.nodeOfPoint(element)! : this.nodeOfPrimitive(element);
    return this.contentsOf(part)?.nodeOfElement(instance, element) ?? this.nodeOfPrimitive(part.primitive);
  }

  placeOf(span: Span | undefined): Place | undefined {
    return this.isTop && span && span[1] > span[0] ? bytePlace(...span) : undefined;
  }

  placeOfElement(owner: keyof ElementSpans, element: number): Place | undefined {
    const spans = this.spans?.()[owner];
    return spans && this.placeOf([spans[2 * element], spans[2 * element + 1]]);
  }

  /** `primitives` rise. */
  footprintOfPrimitives(primitives: Uint32Array): Footprint {
    const { model } = this;
    const volumes: number[] = [];
    const instances: Footprint['instances'] = model.shared.flatMap(({ drawn, firstInstance }) => {
      const elements = drawn.arePointsLoose ? [] : intersect(primitives, drawn.mesh.elements!);
      return elements.length > 0
        ? [{ instance: this.firstInstance + firstInstance, elements: elements as Uint32Array }]
        : [];
    });
    for (const primitive of model.own.length > 0 ? primitives : []) {
      const part = model.ownByPrimitive.get(primitive);
      if (!part) continue;
      for (let i = 0; i < instancesOf(part); i++)
        instances.push({ instance: this.firstInstance + part.firstInstance + i });
      for (let i = 0; i < volumesOf(part); i++) volumes.push(this.firstVolume + part.firstVolume + i);
    }
    return { instances, volumes };
  }

  /** `points` rise. */
  footprintOfPoints(points: Uint32Array): Footprint {
    const loose = this.model.shared.find(({ drawn }) => drawn.arePointsLoose);
    const all = loose?.drawn.mesh.elements;
    const elements = loose && (all ? intersect(points, all) : points);
    const instances =
      loose && elements?.length ? [{ instance: this.firstInstance + loose.firstInstance, elements }] : [];
    return { instances, points: this.positionsOf(points) };
  }

  positionsOf(points: Uint32Array): Float64Array {
    return transformPoints(this.matrix, gatherPositions(this.model.geometry.positions, points));
  }
}

const distinctElements = new WeakMap<Uint32Array, Uint32Array>();

/** Those of the rising `wanted` that occur among a mesh's elements. */
function intersect(wanted: Uint32Array, elements: Uint32Array): Uint32Array {
  const present = cached(distinctElements, elements, () => {
    const isRising = elements.every((element, i) => i === 0 || element >= elements[i - 1]);
    return (isRising ? elements : elements.slice().sort()).filter((element, i, all) => element !== all[i - 1]);
  });
  return wanted.filter((element) => present[lastAtOrBefore(present.length, (i) => present[i], element)] === element);
}
