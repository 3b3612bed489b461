import { sizeOf } from '../../../shared/bounds';
import type { Document } from '../../../shared/document/document';
import type { NodeId, PropertyGroup } from '../../../shared/document/outline';
import type { NodeDetails } from '../../../shared/ipc/decoder-requests';
import { formatMeasure, groupDigits } from '../../../shared/numbers';
import { withUnit } from '../../../shared/units';
import { TotalsBuilder } from '../../geometry/scene-totals';
import { measuredMeshes } from './footprints';
import { requireNode, rowOf } from './nodes';

function measuredGroups(document: Document, id: NodeId): PropertyGroup[] {
  const totals = new TotalsBuilder();
  for (const { mesh, instance } of measuredMeshes(document, [id])) totals.add(mesh, instance.matrix);
  const { triangles, area, bounds } = totals.finish();
  if (!bounds) return [];
  const corner = (start: number): string =>
    bounds
      .slice(start, start + 3)
      .map((value) => formatMeasure(value))
      .join(', ');
  const surface = [
    { name: 'Triangles', value: groupDigits(triangles) },
    { name: 'Area', value: withUnit([area], document.unit, 2) },
  ];
  const extent = [
    { name: 'Size', value: withUnit(sizeOf(bounds), document.unit) },
    { name: 'Minimum', value: corner(0) },
    { name: 'Maximum', value: corner(3) },
  ];
  return [{ title: 'Measured', properties: triangles > 0 ? [...surface, ...extent] : extent }];
}

export function nodeDetails(document: Document, id: NodeId): NodeDetails {
  const node = requireNode(document, id);
  return {
    row: rowOf(document, id, node),
    groups: [...measuredGroups(document, id), ...node.properties()],
    place: node.place?.(),
  };
}
