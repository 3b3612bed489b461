import { readFileSync } from 'node:fs';
import { readDocument } from '../../main/formats/read-document';
import { TotalsBuilder } from '../../main/geometry/scene-totals';
import { diagonalOf } from '../../shared/bounds';
import { corpusFile, corpusReference } from './corpus';

/** Hidden or not, as in the reference. */
export function triangleTotals({ meshes, instances }) {
  const totals = new TotalsBuilder();
  for (const { mesh, matrix } of instances) if (meshes[mesh].kind === 'triangles') totals.add(meshes[mesh], matrix);
  return totals.finish();
}

/** The relative differences from the mesh that the CAD system stored in a PRC file of the corpus. */
export async function remeshDifferences(name) {
  const { world } = corpusReference('prc')[name];
  const { scene, details } = await readDocument(readFileSync(corpusFile('prc', name)), {
    fileName: name,
    remesh: true,
  });
  const { area, bounds } = triangleTotals(scene);
  const stored = [...world.bbox.min, ...world.bbox.max];
  const shift = Math.max(...bounds.map((value, at) => Math.abs(value - stored[at])));
  return { area: area / world.area - 1, bounds: shift / diagonalOf(stored), details };
}
