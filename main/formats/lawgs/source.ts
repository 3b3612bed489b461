import { lastAtOrBefore } from '../../../shared/binary-search';
import { childId } from '../../../shared/document/node-id';
import { FILE_ROOT, MODEL_ROOT, type NodeId } from '../../../shared/document/outline';
import { bytePlace, type Place } from '../../../shared/document/source';
import { cached } from '../../../shared/lazy';
import { type Spans } from '../text/spans';
import type { ListInput } from './list-input';
import type { Label, Range } from './model';
import { contourId, objectId, pointId } from './node-ids';
import type { PlacedObject } from './scene';
import { fieldSpans, pointSpans } from './values';

export function placeOf({ start, end }: Range): Place | undefined {
  return end > start ? bytePlace(start, end) : undefined;
}

/** Finds numbers in the text by reading their object again, and nodes from bytes. */
export class Locator {
  private readonly points = new Map<PlacedObject, Spans>();

  constructor(
    private readonly input: ListInput,
    private readonly title: Label,
    private readonly objects: PlacedObject[],
  ) {}

  fieldsOf(object: PlacedObject): Spans {
    return fieldSpans(this.input, object);
  }

  pointsOf(object: PlacedObject): Spans {
    return cached(this.points, object, () => pointSpans(this.input, object));
  }

  /** The title and the headers are nodes of the file tree; all else is the model's. */
  nodeAt(byte: number): NodeId {
    const { objects, title } = this;
    if (byte >= title.start && byte < title.end) return childId(FILE_ROOT, 0);
    const position = lastAtOrBefore(objects.length, (index) => objects[index].name.start, byte);
    if (position < 0) return MODEL_ROOT;
    const object = objects[position];
    if (byte >= object.headerRange.start && byte < object.headerRange.end) return childId(FILE_ROOT, 1 + position);
    if (byte < object.headerRange.start || byte >= object.end) return objectId(object);
    const spans = this.pointsOf(object);
    const point = spans.before(byte);
    if (point < 0) return objectId(object);
    if (byte < spans.ends[point]) return pointId(object, point);
    const across = object.header.pointsPerContour;
    return (point + 1) % across === 0 ? objectId(object) : contourId(object, Math.floor(point / across));
  }
}
