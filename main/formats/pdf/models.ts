/** Finds the models in 3D annotations (ISO 32000, 13.6) and RichMedia annotations (13.7). */
import { ReadError, type Problem } from '../../../shared/document/problem';
import { cached } from '../../../shared/lazy';
import { LIMITS } from '../../../shared/limits';
import { countOf } from '../../../shared/numbers';
import { Dictionary, nameOf, type Value } from './dictionary';
import type { OpenPdf } from './open';
import { decodeStream, type DecodedStream } from './streams';

export interface PdfModel extends DecodedStream {
  /** "PRC" or "U3D", by content; for anything else, what the stream calls itself. */
  kind: string;
  /** From 1. */
  page: number;
  via: '3D' | '3DRef' | 'RichMedia';
  annotation: Dictionary;
  /** Several annotations can share one. */
  stream: Dictionary;
  views: Dictionary[];
  /** The view that the annotation itself names, which need not be one of `views`. */
  annotationView: Dictionary | undefined;
  openingView: Dictionary | undefined;
}

type Candidate = Omit<PdfModel, 'kind' | 'page' | keyof DecodedStream>;

function kindOf(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  return start.startsWith('PRC') ? 'PRC' : start === 'U3D\0' ? 'U3D' : undefined;
}

/** A view is given as itself, by position, by internal name, or as /F (first) or /L (last). */
function selectView(selector: Value, views: Dictionary[]): Dictionary | undefined {
  if (selector instanceof Dictionary) return selector;
  if (typeof selector === 'number') return views[selector];
  if (typeof selector === 'string') return views.find((view) => (view.text('IN') ?? view.text('XN')) === selector);
  return nameOf(selector) === 'F' ? views[0] : nameOf(selector) === 'L' ? views.at(-1) : undefined;
}

function of3dAnnotation(annotation: Dictionary): Candidate[] {
  const data = annotation.dictionary('3DD');
  const stream = data?.streamData ? data : data?.dictionary('3D');
  if (!stream?.streamData) return [];
  const views = stream.dictionaries('VA');
  const annotationView = selectView(annotation.get('3DV'), views);
  const openingView = annotationView ?? selectView(stream.get('DV'), views) ?? views[0];
  return [{ via: stream === data ? '3D' : '3DRef', annotation, stream, views, annotationView, openingView }];
}

function nameTreeValues(root: Dictionary | undefined): Dictionary[] {
  const nodes = new Set(root ? [root] : []);
  for (const node of nodes) for (const kid of node.dictionaries('Kids')) nodes.add(kid);
  return [...nodes].flatMap((node) => node.dictionaries('Names'));
}

/** Scripts and videos lie among the assets too, and nothing but content tells them from models. */
function ofRichMedia(annotation: Dictionary): Candidate[] {
  const content = annotation.dictionary('RichMediaContent');
  if (!content) return [];
  const instances = content
    .dictionaries('Configurations')
    .flatMap((configuration) => configuration.dictionaries('Instances'));
  const assets = [
    ...instances.flatMap((instance) => instance.dictionaries('Asset')),
    ...nameTreeValues(content.dictionary('Assets')),
  ];
  const streams = new Set(
    assets.flatMap(
      (asset) => asset.dictionary('EF')?.dictionary('F') ?? asset.dictionary('EF')?.dictionary('UF') ?? [],
    ),
  );
  const views = content.dictionaries('Views');
  const annotationView = annotation.dictionary('RichMediaSettings')?.dictionary('Activation')?.dictionary('View');
  return [...streams]
    .filter((stream) => kindOf(decodeStream(stream, LIMITS.expandedBytes, true).bytes))
    .map((stream) => ({
      via: 'RichMedia',
      annotation,
      stream,
      views,
      annotationView,
      openingView: annotationView ?? views[0],
    }));
}

/** In page order. An annotation whose model is missing becomes one of `problems`. */
export function findModels({ pages }: OpenPdf): { models: PdfModel[]; problems: Problem[] } {
  const models: PdfModel[] = [];
  const decoded = new Map<Dictionary, DecodedStream>();
  const seen = new Set<Value>();
  const emptyOnPages: number[] = [];
  let bytesLeft: number = LIMITS.expandedBytes;
  const decode = (stream: Dictionary): DecodedStream => {
    const result = decodeStream(stream, bytesLeft);
    bytesLeft -= result.bytes.length;
    return result;
  };
  pages.forEach((page, index) => {
    // Pages that share one list would multiply it.
    if (seen.has(page.get('Annots'))) return;
    seen.add(page.get('Annots'));
    for (const annotation of page.dictionaries('Annots')) {
      const subtype = annotation.name('Subtype');
      const found =
        subtype === '3D' ? of3dAnnotation(annotation) : subtype === 'RichMedia' ? ofRichMedia(annotation) : [];
      if (subtype === '3D' && found.length === 0) emptyOnPages.push(index + 1);
      for (const candidate of found) {
        const content = cached(decoded, candidate.stream, () => decode(candidate.stream));
        const declared = candidate.stream.name('Subtype');
        const kind =
          kindOf(content.bytes) ?? (declared && declared !== 'PRC' && declared !== 'U3D' ? declared : 'damaged');
        models.push({ ...candidate, ...content, kind, page: index + 1 });
      }
    }
  });
  const message = `The PDF is damaged: the model is missing from ${countOf(emptyOnPages.length, '3D annotation')}`;
  return {
    models,
    problems: emptyOnPages.length > 0 ? [{ severity: 'error', message, where: `page ${emptyOnPages[0]}` }] : [],
  };
}

/** The model with this number, from 1, or else the first of `preferredKind`, or else the first. */
export function chooseModel(
  models: PdfModel[],
  faults: Problem[],
  number: number | undefined,
  preferredKind: string,
): PdfModel {
  if (models.length === 0) {
    const [fault] = faults;
    if (fault) throw new ReadError(`${fault.message}; no 3D model could be recovered`, fault.where);
    throw new ReadError('This PDF has no 3D model on any page');
  }
  const model =
    number === undefined ? (models.find(({ kind }) => kind === preferredKind) ?? models[0]) : models[number - 1];
  if (!model) throw new ReadError(`There is no model ${number}: this PDF has ${countOf(models.length, 'model')}`);
  if (model.kind === 'damaged') {
    throw new ReadError(
      `The PDF's model is damaged: ${model.fault ?? 'its data is neither PRC nor U3D'}`,
      `page ${model.page}`,
    );
  }
  return model;
}
