import type { Writer } from '../../shared/export';

export interface ExportFormat {
  id: string;
  label: string;
  extension: string;
  /** Other endings that name this format on the command line. */
  aliases?: string[];
  hasTextForm?: boolean;
  /** Metres and Y up, whatever the user asks; or no coordinates to convert. */
  axes?: 'metres-y-up' | 'as-stored';
  isGzipped?: boolean;
  /** A writer is loaded only when it is used. */
  load(): Promise<Writer>;
}

const gltf = (): Promise<typeof import('./gltf/writer')> => import('./gltf/writer');
const houdini = (): Promise<typeof import('../formats/houdini/write/writer')> =>
  import('../formats/houdini/write/writer');
const geo = async (): Promise<Writer> => (await houdini()).geoWriter;
const bgeo = async (): Promise<Writer> => (await houdini()).bgeoWriter;

export const EXPORT_FORMATS: ExportFormat[] = [
  {
    id: 'glb',
    label: 'glTF, binary',
    extension: 'glb',
    axes: 'metres-y-up',
    load: async () => (await gltf()).glbWriter,
  },
  { id: 'gltf', label: 'glTF', extension: 'gltf', axes: 'metres-y-up', load: async () => (await gltf()).gltfWriter },
  { id: 'stl', label: 'STL', extension: 'stl', hasTextForm: true, load: async () => (await import('./stl')).stlWriter },
  { id: 'obj', label: 'OBJ', extension: 'obj', load: async () => (await import('./obj/writer')).objWriter },
  {
    id: 'ply',
    label: 'PLY',
    extension: 'ply',
    hasTextForm: true,
    load: async () => (await import('./ply/writer')).plyWriter,
  },
  { id: 'pdf', label: '3D PDF', extension: 'pdf', load: async () => (await import('../formats/pdf/write')).pdfWriter },
  {
    id: 'prc',
    label: 'PRC',
    extension: 'prc',
    load: async () => (await import('../formats/prc/write/writer')).prcWriter,
  },
  {
    id: 'u3d',
    label: 'U3D from the PDF',
    extension: 'u3d',
    axes: 'as-stored',
    load: async () => (await import('./embedded-model')).u3dWriter,
  },
  { id: 'bgeo', label: 'Houdini classic, binary', extension: 'bgeo', aliases: ['bhclassic'], load: bgeo },
  { id: 'geo', label: 'Houdini classic, text', extension: 'geo', aliases: ['hclassic'], load: geo },
  {
    id: 'bgeo.gz',
    label: 'Houdini classic, binary, gzipped',
    extension: 'bgeo.gz',
    aliases: ['bhclassic.gz'],
    isGzipped: true,
    load: bgeo,
  },
  {
    id: 'geo.gz',
    label: 'Houdini classic, text, gzipped',
    extension: 'geo.gz',
    aliases: ['hclassic.gz'],
    isGzipped: true,
    load: geo,
  },
  {
    id: 'wgs',
    label: 'LaWGS',
    extension: 'wgs',
    aliases: ['lawgs'],
    load: async () => (await import('../formats/lawgs/write')).lawgsWriter,
  },
  {
    id: 'bv',
    label: 'BezierView',
    extension: 'bv',
    load: async () => (await import('../formats/bezierview/write')).bezierViewWriter,
  },
  {
    id: 'csv',
    label: 'CSV of the points',
    extension: 'csv',
    axes: 'as-stored',
    load: async () => (await import('./points-csv')).pointsCsvWriter,
  },
  {
    id: 'json',
    label: 'JSON of the tree',
    extension: 'json',
    axes: 'as-stored',
    load: async () => (await import('./tree-json')).treeJsonWriter,
  },
];

export function formatOfFileName(name: string): ExportFormat | undefined {
  return EXPORT_FORMATS.find(({ extension, aliases = [] }) =>
    [extension, ...aliases].some((ending) => name.toLowerCase().endsWith(`.${ending}`)),
  );
}
