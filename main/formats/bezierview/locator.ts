import { lastAtOrBefore } from '../../../shared/binary-search';
import { childId } from '../../../shared/document/node-id';
import { FILE_ROOT, MODEL_ROOT, type NodeId } from '../../../shared/document/outline';
import { cached } from '../../../shared/lazy';
import type { TextScanner } from '../text/scanner';
import { Spans } from '../text/spans';
import type { BezierFile, Patch } from './model';

/** Finds the nodes of patches, and their numbers in the text by reading them again. */
export class Locator {
  /** Without group lines, the patches stand directly under the root. */
  readonly hasGroups: boolean;
  private readonly spans = new Map<Patch, Spans>();

  constructor(
    readonly file: BezierFile,
    readonly input: TextScanner,
  ) {
    this.hasGroups = file.groupLines.length > 0;
  }

  groupId(group: number): NodeId {
    return this.hasGroups ? childId(MODEL_ROOT, group) : MODEL_ROOT;
  }

  patchId(index: number): NodeId {
    const { group } = this.file.patches[index];
    const members = this.file.groups[group].patches;
    return childId(
      this.groupId(group),
      lastAtOrBefore(members.length, (at) => members[at], index),
    );
  }

  /** A patch's items are its points, then its normals or faces. */
  itemId(index: number, item: number): NodeId {
    return childId(this.patchId(index), item);
  }

  itemsOf(patch: Patch): Spans {
    return cached(this.spans, patch, () => {
      const { input } = this;
      const spans = new Spans(patch.pointCount + patch.extraCount);
      input.position = patch.headerEnd;
      for (let item = 0; item < spans.starts.length; item++) {
        const first = input.number();
        spans.starts[item] = input.tokenStart;
        const isFace = item >= patch.pointCount && patch.type.shape === 'polyhedron';
        for (let left = isFace ? first : patch.type.isRational ? 3 : 2; left > 0; left--) input.number();
        spans.ends[item] = input.position;
      }
      return spans;
    });
  }

  /** Group lines and the headers of segments are nodes of the file tree; all else is the model's. */
  nodeAt(byte: number): NodeId {
    const { patches, groupLines } = this.file;
    const line = lastAtOrBefore(groupLines.length, (at) => groupLines[at].start, byte);
    const index = lastAtOrBefore(patches.length, (at) => patches[at].start, byte);
    const isInGroupLine = line >= 0 && byte < groupLines[line].end;
    if (isInGroupLine || (index >= 0 && byte < patches[index].headerEnd)) return childId(FILE_ROOT, line + index + 1);
    if (index < 0 || byte >= patches[index].end) return MODEL_ROOT;
    const item = this.itemsOf(patches[index]).holding(byte);
    return item < 0 ? this.patchId(index) : this.itemId(index, item);
  }
}
