import type { ReadError } from '../../../shared/document/problem';
import { countOf } from '../../../shared/numbers';
import type { FaultLog, Gravity } from '../text/fault-log';
import type { Locator } from './locator';
import { degreesOf } from './model';

/** Notes faults at patches and their items. */
export class PatchFaults {
  constructor(
    private readonly locator: Locator,
    private readonly log: FaultLog,
  ) {}

  note(gravity: Gravity, kind: string, message: string, index: number, item?: number): void {
    const { locator } = this;
    const patch = locator.file.patches[index];
    const describe = (): ReadError => {
      if (item === undefined) return locator.input.error(message, patch.start, patch.end);
      const { starts, ends } = locator.itemsOf(patch);
      return locator.input.error(message, starts[item], ends[item]);
    };
    this.log.add(gravity, kind, describe, item === undefined ? locator.patchId(index) : locator.itemId(index, item));
  }

  /** Whether the patch's numbers describe something that can be drawn. */
  vetPatch(index: number): boolean {
    const { file } = this.locator;
    const patch = file.patches[index];
    const points = file.pointsOf(patch);
    const hasGoodNormals = !patch.type.hasNormals || this.vetValues(index, file.normalsOf(patch), patch.pointCount);
    if (!this.vetValues(index, points, 0) || !hasGoodNormals) return false;
    if (patch.type.isRational) this.vetWeights(index, points);
    if (patch.type.shape === 'polyhedron' || !degreesOf(patch).includes(0)) return true;
    this.note('doubt', 'patches of degree 0', `Patch ${index + 1} has degree 0, so there is no surface to draw`, index);
    return false;
  }

  vetFace(index: number, face: number): boolean {
    const patch = this.locator.file.patches[index];
    const corners = this.locator.file.cornersOf(patch.firstExtra + face);
    const stray = corners.find((corner) => corner < 0 || corner >= patch.pointCount);
    if (stray === undefined && corners.length >= 3) return true;
    const fault =
      stray === undefined
        ? `has only ${countOf(corners.length, 'corner')}`
        : `names vertex ${stray}, but the vertices are numbered from 0 to ${patch.pointCount - 1}`;
    const message = `Face ${face} of patch ${index + 1} ${fault}; it is not drawn`;
    if (stray === undefined) this.note('breach', 'faces with too few corners', message, index, patch.pointCount + face);
    else this.note('loss', 'faces with a bad vertex', message, index, patch.pointCount + face);
    return false;
  }

  private vetValues(index: number, values: Float64Array, firstItem: number): boolean {
    let at = 0;
    while (at < values.length && Number.isFinite(values[at])) at++;
    if (at === values.length) return true;
    const message = `Patch ${index + 1} holds the value ${values[at]}, and is not drawn`;
    this.note('breach', 'patches with values that are not finite', message, index, firstItem + (at >> 2));
    return false;
  }

  /** Such weights are lawful, but the surface may pass through infinity. */
  private vetWeights(index: number, points: Float64Array): void {
    const at = points.findIndex((value, position) => position % 4 === 3 && value <= 0);
    if (at < 0) return;
    this.note(
      'habit',
      'weights that are not positive',
      `Patch ${index + 1} has the weight ${points[at]}`,
      index,
      at >> 2,
    );
  }
}
