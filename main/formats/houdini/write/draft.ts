import { Growable } from '../../../../shared/growable';
import type { AttributeClass } from '../model/geometry';
import { PrimitiveList } from '../model/primitives';
import type { Shape } from '../model/shapes';

/** Marks an element that was made for the export and so has no row in the source. */
export const NO_SOURCE = -1;

/** The elements of the file being written, each with the row of the Houdini source that it comes from. */
export class Draft {
  readonly positions = new Growable(Float32Array);
  readonly vertexPoints = new Growable(Uint32Array);
  readonly primitives = new PrimitiveList();
  readonly sources: Record<Exclude<AttributeClass, 'detail'>, Growable<Int32Array>> = {
    point: new Growable(Int32Array),
    vertex: new Growable(Int32Array),
    primitive: new Growable(Int32Array),
  };

  addPoint(x: number, y: number, z: number, source: number): number {
    this.positions.push3(x, y, z);
    this.sources.point.push(source);
    return this.sources.point.length - 1;
  }

  addVertex(point: number, source: number): void {
    this.primitives.vertices.push(this.vertexPoints.length);
    this.vertexPoints.push(point);
    this.sources.vertex.push(source);
  }

  /** It owns the vertices added since the last one. */
  endPrimitive(kind: string, isClosed: boolean, source: number, shape?: Shape): void {
    this.primitives.add(kind, isClosed, shape);
    this.sources.primitive.push(source);
  }
}
