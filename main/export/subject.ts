import type { Document } from '../../shared/document/document';
import { isVisibleModel, type Matrix } from '../../shared/document/scene';
import type { ExportSubject, Placement } from '../../shared/export';
import type { ExportScope } from '../../shared/ipc/decoder-requests';
import { fromAxes, IDENTITY, multiply, scaling } from '../../shared/matrix';
import { MILLIMETRES_PER } from '../../shared/units';
import type { ExportFormat } from './formats';

/** Quarter turns about x, by the axis that is to be up afterwards. */
const TURNS: Record<'y' | 'z', Matrix> = {
  y: fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0], [0, 0, 0]),
  z: fromAxes([1, 0, 0], [0, 0, 1], [0, -1, 0], [0, 0, 0]),
};

function chosenInstances(
  { scene }: Document,
  { options, chosen }: ExportScope,
): Pick<Placement, 'index' | 'elements'>[] {
  if (options.scope !== 'all' && chosen) {
    return chosen.instances
      .filter(({ instance }) => instance < scene.instances.length)
      .map(({ instance, elements }) => ({ index: instance, elements }))
      .sort((a, b) => a.index - b.index);
  }
  return scene.instances.flatMap((instance, index) =>
    options.scope === 'all' || isVisibleModel(scene, instance) ? [{ index }] : [],
  );
}

/** Decides what a writer is given, and in which coordinates. */
export function makeSubject(document: Document, format: ExportFormat, scope: ExportScope): ExportSubject {
  const { instances } = document.scene;
  const asked = format.axes === 'metres-y-up' ? ({ unit: 'm', up: 'y' } as const) : format.axes ? {} : scope.options;
  const unit = asked.unit ? MILLIMETRES_PER[asked.unit] : document.unit;
  const upAxis = asked.up ?? document.upAxis;
  const factor = document.unit && unit ? document.unit / unit : 1;
  const conversion = multiply(
    factor === 1 ? IDENTITY : scaling(factor),
    upAxis === document.upAxis ? IDENTITY : TURNS[upAxis],
  );

  const placements = chosenInstances(document, scope)
    .filter(({ index }) => instances[index].role !== 'edges')
    .map((chosen) => ({
      ...chosen,
      instance: instances[chosen.index],
      matrix: multiply(conversion, instances[chosen.index].matrix),
    }));
  const wholeCount = placements.filter(({ elements }) => !elements).length;
  const isWhole = wholeCount === instances.filter(({ role }) => role !== 'edges').length;
  return { document, options: scope.options, placements, isWhole, conversion, unit, upAxis };
}
