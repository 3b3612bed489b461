/** What a PDF adds to the trees of its model: its views, and its own structure. */
import { childId } from '../../../shared/document/node-id';
import {
  FILE_ROOT,
  type NodeId,
  type OutlineNode,
  type Property,
  type PropertyGroup,
} from '../../../shared/document/outline';
import { bytePlace, type Place } from '../../../shared/document/source';
import { countOf, formatMeasure, groupDigits } from '../../../shared/numbers';
import { lazyNode, listNode, propertyGroup } from '../common/outline-nodes';
import { viewProperties } from '../common/view-properties';
import { Dictionary, type Value } from './dictionary';
import type { PdfModel } from './models';
import type { OpenPdf } from './open';
import { viewName, type PdfView } from './views/views';

const DEEPEST_SHOWN = 3;
const MOST_SHOWN = 100;
const MOST_PROPERTIES = 2000;
/** These lead back to the page and on to the whole file, or are shown as nodes of their own. */
const NOT_FOLLOWED = new Set(['Parent', 'Resources', '3DD', 'VA']);

function textOf(value: Value): string {
  if (value instanceof Dictionary) return value.objectNumber ? `object ${value.objectNumber}` : 'dictionary';
  if (Array.isArray(value)) {
    const isFlat = value.length <= 16 && !value.some((item) => Array.isArray(item) || item instanceof Dictionary);
    return isFlat ? value.map(textOf).join(' ') : countOf(value.length, 'entry', 'entries');
  }
  if (typeof value === 'object') return `/${value.name}`;
  return typeof value === 'number' ? formatMeasure(value, 9) : String(value ?? null);
}

/** The entries of a dictionary, as far down as is worth reading. */
function entriesOf(title: string, dictionary: Dictionary): PropertyGroup {
  let left = MOST_PROPERTIES;
  const membersOf = (value: Value, depth: number): Property[] => {
    const names =
      value instanceof Dictionary ? value.keys() : Array.isArray(value) ? value.map((_, at) => String(at)) : [];
    const shown = names.slice(0, Math.max(0, Math.min(MOST_SHOWN, left)));
    left -= shown.length;
    const members = shown.map((name): Property => {
      const member = value instanceof Dictionary ? value.get(name) : (value as Value[])[Number(name)];
      const nests =
        member instanceof Dictionary
          ? member.name('Type') !== 'Page'
          : Array.isArray(member) && member.some((item) => item instanceof Dictionary);
      const follows = nests && depth < DEEPEST_SHOWN && !NOT_FOLLOWED.has(name);
      return { name, value: textOf(member), children: follows ? membersOf(member, depth + 1) : undefined };
    });
    return shown.length < names.length
      ? [...members, { name: '…', value: `${groupDigits(names.length - shown.length)} more` }]
      : members;
  };
  return { title, properties: membersOf(dictionary, 0) };
}

/** The ids of the node's own children stay as they are. */
export function withLastChild(node: OutlineNode, last: OutlineNode): OutlineNode {
  return {
    ...node,
    childCount: node.childCount + 1,
    child: (index) => (index < node.childCount ? node.child(index) : last),
  };
}

/** The views are the first of the scene's. */
export function viewFolder(views: PdfView[]): OutlineNode {
  return lazyNode(
    { name: 'PDF views', kind: 'folder', icon: 'folder', summary: groupDigits(views.length) },
    views.length,
    (index) => {
      const { stored, dictionary } = views[index];
      return listNode({
        name: stored.name,
        kind: 'view',
        icon: 'view',
        summary: stored.isDefault ? 'default' : undefined,
        view: index,
        properties: () => [viewProperties(stored), entriesOf('View dictionary', dictionary)],
      });
    },
  );
}

/** The PDF around the model, as the last child of the File root. */
export class ContainerOutline {
  private readonly id: NodeId;

  constructor(
    private readonly file: Uint8Array,
    private readonly pdf: OpenPdf,
    private readonly models: PdfModel[],
    private readonly opened: PdfModel,
    /** Its place among the children of the File root, and among the streams of the source. */
    position: number,
    private readonly stream: number,
  ) {
    this.id = childId(FILE_ROOT, position);
  }

  node(): OutlineNode {
    const { pdf, models, file } = this;
    const info = pdf.trailer.dictionary('Info');
    const properties = (): PropertyGroup[] => [
      propertyGroup('PDF', {
        Version: pdf.version,
        Pages: pdf.pages.length,
        Models: models.length,
        Encrypted: pdf.isEncrypted,
      }),
      ...(info ? [entriesOf('Document information', info)] : []),
    ];
    const place = (): Place => bytePlace(0, file.length, this.stream);
    const fields = {
      name: 'PDF container',
      kind: 'PDF',
      summary: countOf(pdf.pages.length, 'page'),
      properties,
      place,
    };
    return lazyNode({ ...fields, icon: 'file' }, models.length, (index) => this.modelNode(index));
  }

  nodeAt(bit: number): NodeId {
    const index = this.models.findIndex((model) => {
      const place = this.placeOf(model);
      return place && place.startBit <= bit && bit < place.endBit;
    });
    return index < 0 ? this.id : childId(this.id, index);
  }

  /** A decrypted stream is no longer a part of the file, and so has no place in it. */
  private placeOf({ stream: { streamData } }: PdfModel): Place | undefined {
    if (streamData?.buffer !== this.file.buffer) return undefined;
    const start = streamData.byteOffset - this.file.byteOffset;
    return start >= 0 && start < this.file.length
      ? bytePlace(start, start + streamData.length, this.stream)
      : undefined;
  }

  private modelNode(index: number): OutlineNode {
    const model = this.models[index];
    const { kind, page, via, bytes, stream, annotation, views } = model;
    const first = this.models.findIndex((other) => other.stream === stream);
    const properties = (): PropertyGroup[] => [
      propertyGroup('Model', {
        Format: kind,
        Page: page,
        Size: countOf(bytes.length, 'byte'),
        'Same data as': first < index ? `model ${first + 1}` : undefined,
        Script: stream.has('OnInstantiate') ? 'present, and never run' : undefined,
      }),
      entriesOf('Annotation', annotation),
      entriesOf('Stream', stream),
    ];
    const fields = {
      name: `Model ${index + 1}`,
      kind: via === 'RichMedia' ? 'RichMedia annotation' : '3D annotation',
      summary: `${kind}, page ${page}${model === this.opened ? ', open' : ''}`,
      properties,
      place: () => (first === index ? this.placeOf(model) : undefined),
    };
    return lazyNode({ ...fields, icon: kind === 'PRC' ? 'section' : 'unsupported' }, views.length, (at) =>
      listNode({
        name: viewName(views[at]) || `View ${at + 1}`,
        kind: '3D view',
        icon: 'entity',
        properties: () => [entriesOf('View dictionary', views[at])],
      }),
    );
  }
}
