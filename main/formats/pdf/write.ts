/** Writes any document as a one-page 3D PDF around a PRC model. */
import { PDF } from '@libpdf/core';
import { isVisibleModel } from '../../../shared/document/scene';
import type { StoredView } from '../../../shared/document/view';
import type { ExportJob, ExportSubject, Placement, Writer } from '../../../shared/export';
import { IDENTITY } from '../../../shared/matrix';
import { TotalsBuilder } from '../../geometry/scene-totals';
import { encodePrc, modelLosses, modelObstacle } from '../prc/write/writer';
import { dictionary, text } from './writing/objects';
import { overviewCamera } from './writing/overview';
import { addModelPage, FRAME } from './writing/page';
import { drawPoster } from './writing/poster';
import { viewDictionary } from './writing/views';

const OVERVIEW = 'Overview';

function shownPlacements({ document, options, placements }: ExportSubject): Placement[] {
  return placements.filter(({ instance }) => options.scope !== 'all' || isVisibleModel(document.scene, instance));
}

function createPdf(title: string): PDF {
  const pdf = PDF.create();
  const info = dictionary({ Title: text(title), Producer: text('Shapescope') });
  pdf.context.info.trailer.set('Info', pdf.register(info));
  // PRC came into PDF 1.7 with this extension.
  pdf.getCatalog().set('Extensions', dictionary({ ADBE: { BaseVersion: '1.7', ExtensionLevel: 3 } }));
  return pdf;
}

async function write(job: ExportJob): Promise<void> {
  const { scene } = job.document;
  const prc = encodePrc(job);
  const shown = shownPlacements(job);
  const totals = new TotalsBuilder();
  for (const { instance, matrix } of shown) totals.add(scene.meshes[instance.mesh], matrix);
  const camera = overviewCamera(totals.finish().bounds ?? [-1, -1, -1, 1, 1, 1], job.upAxis, FRAME[0] / FRAME[1]);
  const overview: StoredView = { name: OVERVIEW, isDefault: true, camera, background: [1, 1, 1], overrides: [] };
  const stored = scene.views.filter(({ name }) => name !== OVERVIEW);
  const views = [overview, ...stored].map((view, at) =>
    viewDictionary(view, at, prc, at === 0 ? IDENTITY : job.conversion),
  );
  const pixels = drawPoster(scene, shown, camera, FRAME, (fraction) => job.progress(0.8 + 0.2 * fraction));

  const pdf = createPdf(prc.root.name);
  addModelPage(pdf, { name: prc.root.name, kind: 'PRC', model: prc.bytes, views, poster: { pixels, size: FRAME } });
  job.output.write(await pdf.save({ compressStreams: false }));
}

export const pdfWriter: Writer = {
  obstacle: modelObstacle,
  losses: (subject) => [
    ...modelLosses(subject),
    ...(subject.document.scene.views.some(({ lights }) => lights) ? ['Views lose their own lights.'] : []),
    ...(subject.document.format === 'pdf' ? ['The pages of the original PDF are left out.'] : []),
  ],
  write,
};
