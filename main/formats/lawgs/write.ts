import type { ExportJob, Writer } from '../../../shared/export';
import { hasPart, LineWriter, lossesBesideSurfaces } from '../text/writing';
import { headerValues, Wireframe } from './model';
import { networksOfSurfaces, networksOfWireframe, ownGridOf } from './networks';

/** The standard's limit for titles and names. */
const LABEL_CHARACTERS = 80;

function quoted(text: string): string {
  return `'${text.replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, ' ').replaceAll("'", "''")}'`;
}

function write(job: ExportJob): void {
  const { stored, outline } = job.document;
  let done = 0;
  const out = new LineWriter(job.output, () => job.progress(done / Math.max(1, job.placements.length)));
  const isOwn = stored instanceof Wireframe;
  // What a LaWGS file held stays as it was, even where that is too long.
  const label = (text: string): string => quoted(isOwn ? text : [...text].slice(0, LABEL_CHARACTERS).join(''));
  out.line(label(isOwn ? stored.title.text : outline.model.name));
  let count = 0;
  for (const { name, header, points } of isOwn
    ? networksOfWireframe(stored, job)
    : networksOfSurfaces(job, (position) => (done = position))) {
    count++;
    if (isOwn) done = Math.min(count, job.placements.length);
    out.line(label(name));
    out.line(headerValues(Number.isNaN(header.id) ? { ...header, id: count } : header).join(' '));
    out.rows(points, 3);
  }
  out.flush();
}

export const lawgsWriter: Writer = {
  obstacle(subject) {
    const hasNetworks =
      subject.document.stored instanceof Wireframe
        ? subject.placements.length > 0
        : hasPart(subject, ({ patch }) => patch !== undefined);
    return hasNetworks
      ? undefined
      : 'LaWGS holds only grids, and there is no wireframe, mesh with rows and columns, or four-sided surface to write';
  },

  losses(subject) {
    if (subject.document.stored instanceof Wireframe) return [];
    const isSampled = hasPart(subject, ({ patch }) => patch !== undefined && !ownGridOf(patch));
    return [
      ...(hasPart(subject, ({ patch }) => !patch) ? ['Polygons and trimmed faces are left out.'] : []),
      ...(isSampled ? ['Exact surfaces become grids of points.'] : []),
      ...lossesBesideSurfaces(subject),
      'Colours, attributes, groups and the hierarchy are lost.',
    ];
  },

  write,
};
