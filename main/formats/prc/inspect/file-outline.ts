/** The File tree: headers, file structures, sections and entities as stored, and the bytes behind them. */
import { childId, isWithin } from '../../../../shared/document/node-id';
import { FILE_ROOT, MODEL_ROOT } from '../../../../shared/document/outline';
import type { NodeIcon, NodeId, OutlineNode, Property, PropertyGroup } from '../../../../shared/document/outline';
import { bytePlace, type Source, type Stream } from '../../../../shared/document/source';
import { countOf, groupDigits } from '../../../../shared/numbers';
import { lazyNode, listNode, property, propertyGroup } from '../../common/outline-nodes';
import { SECTION_KINDS, type Header, type SectionSpan, type Span } from '../container/container';
import type { Structure } from '../file';
import { PADDING_BYTES } from '../stream/bit-reader';
import type { ModelUses } from './entity-uses';
import { entityName, placeIn, structureNodeId, type Inspector } from './inspector';
import { ModelLocator } from './model-locator';
import type { TracedGroup } from './tracing-reader';

const ICONS: [RegExp, NodeIcon][] = [
  [/^ASM_ProductOccurrence/, 'assembly'],
  [/^ASM_PartDefinition/, 'part'],
  [/^RI_BrepModel|^TOPO_BrepData/, 'solid'],
  [/^RI_Set/, 'group'],
  [/^RI_(CoordinateSystem|Direction)/, 'axes'],
  [/Face/, 'face'],
  [/Edge/, 'edge'],
  [/Vertex|^RI_PointSet/, 'point'],
  [/^CRV_|Wire|^RI_Curve/, 'curve'],
  [/^SURF_|^RI_Plane/, 'surface'],
  [/^TESS_3D|^RI_PolyBrepModel/, 'mesh'],
  [/^MKP_View|Camera/, 'view'],
  [/^MKP_|Markup/, 'markup'],
  [/^GRAPH_(Picture|Texture)/, 'picture'],
  [/^GRAPH_|Color/, 'material'],
];

const sizeOf = ({ start, end }: Span): string => countOf(end - start, 'byte');

function headerNode(header: Header | undefined): OutlineNode {
  if (!header) return listNode({ name: 'Header', kind: 'header', icon: 'unsupported', summary: 'not read' });
  const fields = (): Property[] =>
    header.fields.map(({ name, value, start, end }) => property(name, value, { place: bytePlace(start, end) }));
  return lazyNode(
    {
      name: 'Header',
      kind: 'header',
      icon: 'section',
      summary: `version ${header.authoringVersion}`,
      properties: () => [{ title: 'Stored fields', properties: fields() }],
      place: () => bytePlace(header.start, header.end),
    },
    header.files.length,
    (index) =>
      listNode({
        name: `Uncompressed file ${index}`,
        kind: 'uncompressed file',
        icon: 'file',
        summary: sizeOf(header.files[index]),
        properties: () => [propertyGroup('File', { Size: sizeOf(header.files[index]) })],
        // With its length, so that an empty file has a place too.
        place: () => bytePlace(header.files[index].start - 4, header.files[index].end),
      }),
  );
}

export class FileOutline {
  constructor(
    private readonly inspector: Inspector,
    private readonly uses: ModelUses,
  ) {}

  root(name: string): OutlineNode {
    const { container, structures, bytes } = this.inspector.file;
    const summary = countOf(bytes.length, 'byte');
    const properties = (): PropertyGroup[] => [
      propertyGroup('File', { Size: summary, 'File structures': structures.length }),
    ];
    return lazyNode({ name, kind: 'PRC file', icon: 'file', summary, properties }, structures.length + 2, (index) => {
      if (index === 0) return headerNode(container.header);
      if (index > structures.length) return this.sectionNode(container.modelFile, 'Model file');
      return this.structureNode(structures[index - 1]);
    });
  }

  source(): Source {
    const { file, traces } = this.inspector;
    const count = 1 + SECTION_KINDS.length * file.structures.length;
    const sections = Array.from({ length: count }, (_, index): Stream => {
      const { span } = traces.sectionOf(index + 1);
      const bytes = (): Uint8Array => traces.inflated(span).padded.subarray(0, -PADDING_BYTES);
      return { name: `${span.name}, inflated`, isText: false, bytes };
    });
    const locator = new ModelLocator(traces, this.uses);
    return {
      streams: [{ name: 'PRC file', isText: false, bytes: () => file.bytes }, ...sections],
      nodeAt: (stream, bit, near = FILE_ROOT) => {
        if (stream === 0) return this.nodeAtByte(Math.floor(bit / 8));
        if (stream > count) return undefined;
        const { span } = traces.sectionOf(stream);
        const inModel = isWithin(near, MODEL_ROOT) ? locator.nodeAt(span, bit, near) : undefined;
        return inModel ?? this.inspector.entityAt(span, bit).node;
      },
    };
  }

  private nodeAtByte(byte: number): NodeId | undefined {
    const { container, structures } = this.inspector.file;
    const holds = ({ start, end }: Span): boolean => start <= byte && byte < end;
    const inHeader = (id: NodeId, { files }: Header): NodeId => {
      const index = files.findIndex(({ start, end }) => holds({ start: start - 4, end }));
      return index < 0 ? childId(id, 0) : childId(id, 0, index);
    };
    if (holds(container.header)) return inHeader(FILE_ROOT, container.header);
    for (const structure of structures) {
      const { header, sections } = structure.frame;
      if (header && holds(header)) return inHeader(structureNodeId(structure), header);
      const span = Object.values(sections).find(holds);
      if (span) return this.inspector.sectionNodeId(span);
    }
    return holds(container.modelFile) ? this.inspector.sectionNodeId(container.modelFile) : undefined;
  }

  private structureNode(structure: Structure): OutlineNode {
    const { frame, tree, tessellations, contexts } = structure;
    const properties = (): PropertyGroup[] => [
      propertyGroup('File structure', {
        Identifier: frame.id,
        'Authoring version': structure.version,
        'Product occurrences': tree.occurrences.length,
        'Part definitions': tree.parts.length,
        Tessellations: tessellations.length,
        'Topological contexts': contexts.length,
      }),
    ];
    const summary = tree.occurrences.at(-1)?.name ?? undefined;
    const name = `File structure ${structure.index + 1}`;
    return lazyNode(
      { name, kind: 'file structure', icon: 'folder', summary, properties },
      1 + SECTION_KINDS.length,
      (index) => {
        if (index === 0) return headerNode(frame.header);
        const kind = SECTION_KINDS[index - 1];
        return this.sectionNode(frame.sections[kind], kind[0].toUpperCase() + kind.slice(1));
      },
    );
  }

  /** A whole section has a known number of children, so that listing it does not trace it. */
  private sectionNode(span: SectionSpan, name: string): OutlineNode {
    const { traces } = this.inspector;
    const { structure, kind } = traces.sectionOf(span.stream);
    const isDamaged = structure ? structure.damagedStreams.has(span.stream) : !this.inspector.file.modelFile;
    const wholeCount = kind === undefined || kind === 'globals' ? 2 : 1;
    const properties = (): PropertyGroup[] => [
      propertyGroup('Section', {
        Offset: groupDigits(span.start),
        Compressed: sizeOf(span),
        Inflated: countOf(traces.inflated(span).padded.length - PADDING_BYTES, 'byte'),
        'Read to its end': !isDamaged,
      }),
    ];
    const summary = isDamaged ? `${sizeOf(span)}, damaged` : sizeOf(span);
    const place = span.end > span.start ? () => bytePlace(span.start, span.end) : undefined;
    return lazyNode(
      { name, kind: 'section', icon: isDamaged ? 'unsupported' : 'section', summary, properties, place },
      isDamaged ? traces.rootOf(span).nodes.length : wholeCount,
      (index) => this.tracedNode(span, traces.rootOf(span), [index]),
    );
  }

  private tracedNode(span: SectionSpan, parent: TracedGroup, path: number[]): OutlineNode {
    const index = path[path.length - 1];
    const group = parent.nodes[index];
    const { structure, kind: section } = this.inspector.traces.sectionOf(span.stream);
    // A coordinate system of the globals could be taken for the item that has its bit in the tree.
    const isGlobal = section === 'globals';
    const { kind, label, name: role, nodes } = group;
    const isListed = parent.kind === undefined && path.length > 1;
    const properties = (): PropertyGroup[] => {
      const uses = structure && kind ? this.uses.properties(structure, group, index, isGlobal) : [];
      const stored = { title: 'Stored fields', properties: this.inspector.fieldsAt(span, path) };
      return uses.length > 0 ? [{ title: 'In the model', properties: uses }, stored] : [stored];
    };
    const fields = {
      name: kind === undefined ? role : isListed && !label ? `${entityName(group)} ${index}` : entityName(group),
      kind: kind ?? 'list',
      icon: kind === undefined ? 'folder' : (ICONS.find(([pattern]) => pattern.test(kind))?.[1] ?? 'entity'),
      summary:
        kind === undefined
          ? groupDigits(nodes.length)
          : role || (label ? entityName({ ...group, label: null }) : undefined),

      hasAnonymousChildren: group.name === 'face_tessellation_data',
      properties,
      place: () => placeIn(span, group),
      footprint: structure && kind && !isGlobal ? () => this.uses.footprint(structure, group, index) : undefined,
    };
    return lazyNode(fields, nodes.length, (position) => this.tracedNode(span, group, [...path, position]));
  }
}
