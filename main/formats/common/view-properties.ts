import type { PropertyGroup } from '../../../shared/document/outline';
import type { StoredView } from '../../../shared/document/view';
import { formatMeasure } from '../../../shared/numbers';
import { property, propertyGroup } from './outline-nodes';

function figures(values: number[] | undefined): string | undefined {
  return values?.map((value) => formatMeasure(value)).join(', ');
}

/** What applying a stored view does. */
export function viewProperties({
  camera,
  background,
  style,
  lights,
  sections,
  overrides,
  annotations,
}: StoredView): PropertyGroup {
  const isPerspective = camera?.projection === 'perspective';
  const extent =
    camera && (isPerspective ? `${formatMeasure((camera.extent * 180) / Math.PI, 4)}°` : formatMeasure(camera.extent));
  const group = propertyGroup('View', {
    Projection: camera?.projection,
    [isPerspective ? 'Field of view' : 'Visible length']: camera && `${extent} (${camera.side})`,
    Eye: figures(camera?.eye),
    Target: figures(camera?.target),
    Up: figures(camera?.up),
    Style: style,
    Lights: lights?.length,
    'Section planes': sections?.length || undefined,
    'Markups shown': annotations?.length || undefined,
    'Nodes hidden': overrides.filter(({ visible }) => visible === false).length || undefined,
    'Nodes moved': overrides.filter(({ motion }) => motion).length || undefined,
  });
  if (background) group.properties.push(property('Background', figures(background) ?? '', { color: background }));
  return group;
}
