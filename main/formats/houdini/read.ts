import type { Document, ReadOptions } from '../../../shared/document/document';
import { bytePlace } from '../../../shared/document/source';
import { lazy } from '../../../shared/lazy';
import { LineCounter } from '../text/line-counter';
import { checkModel, type Sites } from './check';
import { detailsOf } from './details';
import type { ElementSpans, Geometry } from './model/geometry';
import { ProblemLog } from './model/problem-log';
import { fileNode, nodeAtByte } from './outline/file-nodes';
import { rootNode } from './outline/model-nodes';
import { Placed } from './outline/placed';
import { contentOf, parseFile, parseForSpans, type Content } from './parse';
import { SceneBuilder } from './scene/scene-builder';
import { tablesOf } from './tables';

export function read(bytes: Uint8Array, options: ReadOptions): Document {
  const { fileName, wrappers = [] } = options;
  const content = contentOf(bytes);
  const log = new ProblemLog();
  const geometry = parseFile(content, options, log);
  const spans = lazy(() => parseForSpans(content));
  const sites = sitesIn(content, spans);
  const builder = new SceneBuilder(geometry, options, log, (primitive) => sites.ofElement('primitive', primitive));
  const { model, scene } = builder;
  const placed = new Placed(model, spans);
  const description = describe(geometry, content);
  const facts = { Format: description, Compression: wrappers.join(', ') || 'none' };
  const document: Document = {
    format: 'houdini',
    description,
    unit: null,
    upAxis: 'y',
    details: detailsOf(model, content.encoding, wrappers),
    problems: log.finish(),
    scene,
    outline: {
      model: rootNode(fileName, placed),
      file: fileNode(fileName, content.bytes.length, facts, geometry.sections),
      nodeOfElement: (instance, element) => placed.nodeOfElement(instance, element),
    },
    source: {
      streams: [
        {
          name: wrappers.length > 0 ? `${fileName}, expanded` : fileName,
          isText: content.isText,
          bytes: () => content.bytes,
        },
      ],
      nodeAt: (_stream, bit) => nodeAtByte(model, spans(), Math.floor(bit / 8)),
    },
    tables: tablesOf(model),
    tablesHold: 'attributes',
    exact: builder.exactShapes(),
    checkFormat: () => [...document.problems, ...checkModel(model, sites)],
    stored: model,
  };
  return document;
}

function describe({ isClassic, version }: Geometry, { isText }: Content): string {
  if (isClassic) return `Houdini classic ${version}, ${isText ? 'text' : 'binary'}`;
  return `${`Houdini ${version.slice(0, 40)}`.trim()}, ${isText ? 'JSON' : 'binary JSON'}`;
}

function sitesIn({ bytes, isText }: Content, spans: () => ElementSpans): Sites {
  const lines = new LineCounter(bytes);
  const ofSpan: Sites['ofSpan'] = (span) => {
    if (!span || !(span[1] > span[0])) return { where: '' };
    return { where: isText ? `line ${lines.lineAt(span[0])}` : `offset ${span[0]}`, place: bytePlace(...span) };
  };
  return {
    ofSpan,
    ofElement: (owner, element) => ofSpan([spans()[owner][2 * element], spans()[owner][2 * element + 1]]),
  };
}
