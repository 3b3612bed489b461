import { createHash } from 'node:crypto';
import type { Document, Json, ReadOptions } from '../../../shared/document/document';
import { ReadError, type Problem } from '../../../shared/document/problem';
import { cached } from '../../../shared/lazy';
import { readPrc, type OpenedPrc } from '../prc/read';
import { chooseModel, findModels, type PdfModel } from './models';
import { openPdf, type OpenPdf } from './open';
import { ContainerOutline, viewFolder, withLastChild } from './outline';
import { addViews, viewName } from './views/views';

function modelDetails(models: PdfModel[]): Json[] {
  const hashes = new Map<Uint8Array, string>();
  return models.map(({ kind, page, via, bytes, views, annotationView }) => ({
    kind,
    page,
    via,
    bytes: bytes.length,
    sha256: cached(hashes, bytes, () => createHash('sha256').update(bytes).digest('hex')),
    views: views.map(viewName),
    annotationView: annotationView ? viewName(annotationView) : null,
  }));
}

async function readModel({ kind, page, bytes, fault }: PdfModel, options: ReadOptions): Promise<OpenedPrc> {
  if (kind !== 'PRC') {
    const subject = options.model ? `Model ${options.model} of this PDF` : "This PDF's model";
    throw new ReadError(`${subject} is in the ${kind} format, which is not supported yet`, `page ${page}`);
  }
  try {
    return await readPrc(bytes, options);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    const where = [`model on page ${page}`, error.where].filter(Boolean).join(', ');
    throw new ReadError(
      `The PDF's model cannot be read: ${fault ?? error.message.replace(/^The file/, 'its data')}`,
      where,
    );
  }
}

function withContainer(
  document: Document,
  bytes: Uint8Array,
  pdf: OpenPdf,
  models: PdfModel[],
  model: PdfModel,
): Pick<Document, 'outline' | 'source'> {
  const { outline, source } = document;
  const stream = source.streams.length;
  const container = new ContainerOutline(bytes, pdf, models, model, outline.file.childCount, stream);
  return {
    outline: { ...outline, file: withLastChild(outline.file, container.node()) },
    source: {
      streams: [...source.streams, { name: 'PDF file', isText: false, bytes: () => bytes }],
      nodeAt: (index, bit, near) => (index === stream ? container.nodeAt(bit) : source.nodeAt(index, bit, near)),
    },
  };
}

export async function read(bytes: Uint8Array, options: ReadOptions): Promise<Document> {
  const pdf = await openPdf(bytes, options.password);
  const { models, problems: missing } = findModels(pdf);
  const faults: Problem[] = pdf.damage ? [pdf.damage, ...missing] : missing;
  const model = chooseModel(models, faults, options.model, 'PRC');
  if (model.fault)
    faults.push({
      severity: 'error',
      message: `The PDF's model is damaged: ${model.fault}`,
      where: `page ${model.page}`,
    });

  const opened = await readModel(model, options);
  const { document } = opened;
  const views = addViews(model, opened);
  if (views.length > 0) document.outline.model = withLastChild(document.outline.model, viewFolder(views));
  // In place, because the model's check starts from this list.
  document.problems.unshift(...faults);
  const choices = models.map(({ kind, page, bytes: { length } }) => ({
    kind,
    page,
    bytes: length,
    supported: kind === 'PRC',
  }));
  return {
    ...document,
    ...withContainer(document, bytes, pdf, models, model),
    format: 'pdf',
    description: `PDF ${pdf.version}${pdf.isEncrypted ? ', encrypted' : ''}, with ${document.description}`,
    details: {
      encrypted: pdf.isEncrypted,
      pages: pdf.pages.length,
      models: modelDetails(models),
      prc: document.details,
    },
    models: { choices, opened: models.indexOf(model) + 1 },
  };
}
