/** Works out what a subject holds that an interchange format has no place for. */
import type { Material, Mesh } from '../../shared/document/scene';
import { TABLE_NAMES, type TableName } from '../../shared/document/table';
import type { ExportSubject } from '../../shared/export';
import { attributeTable } from '../inspect/tables/columns';

export type Feature = keyof typeof FEATURES;

interface Contents {
  subject: ExportSubject;
  meshes: Mesh[];
  materials: Material[];
}

/** Houdini's names for what meshes carry as positions, normals, colours and texture coordinates. */
const DRAWN_ATTRIBUTES = ['P', 'N', 'Cd', 'Alpha', 'uv'];

function storedAttributes({ subject: { document } }: Contents, name: TableName, type?: 'number' | 'text'): boolean {
  return (attributeTable(document, name)?.attributes ?? []).some(
    (attribute) => (type ?? attribute.type) === attribute.type && !DRAWN_ATTRIBUTES.includes(attribute.name),
  );
}

const FEATURES = {
  lines: ['lines', ({ meshes }) => meshes.some(({ kind }) => kind === 'lines')],
  points: ['loose points', ({ meshes }) => meshes.some(({ kind }) => kind === 'points')],
  names: ['names', () => true],
  hierarchy: ['the assembly structure', ({ subject }) => subject.placements.length > 1],
  colors: ['colours', ({ materials, meshes }) => materials.length > 1 || meshes.some(({ colors }) => colors)],
  normals: ['smooth normals', ({ meshes }) => meshes.some(({ normals }) => normals)],
  textures: ['textures', ({ materials }) => materials.some(({ texture }) => texture && !texture.isReflection)],
  reflections: ['reflection maps', ({ materials }) => materials.some(({ texture }) => texture?.isReflection)],
  lineStyles: [
    'line widths and patterns',
    ({ materials }) => materials.some(({ lineWidth = 1, linePattern }) => lineWidth > 1 || linePattern),
  ],
  pointAttributes: ['numeric point attributes', (contents) => storedAttributes(contents, 'points', 'number')],
  otherAttributes: [
    'text, vertex, primitive and detail attributes',
    (contents) => TABLE_NAMES.some((name) => storedAttributes(contents, name, name === 'points' ? 'text' : undefined)),
  ],
  groups: [
    'groups',
    ({ subject: { document } }) => TABLE_NAMES.some((name) => attributeTable(document, name)?.groups.length),
  ],
  markups: ['markups', ({ subject }) => subject.document.scene.annotations.some(({ role }) => role === 'markup')],
  views: ['stored views', ({ subject }) => subject.document.scene.views.length > 0],
  volumes: ['volumes', ({ subject }) => subject.document.scene.volumes.length > 0],
  unit: ['the unit', ({ subject }) => subject.unit !== null],
} satisfies Record<string, [string, (contents: Contents) => boolean]>;

/** One sentence on the features that are present and not among `kept`, and one on exact geometry. */
export function lossesExcept(subject: ExportSubject, kept: Feature[]): string[] {
  const { scene } = subject.document;
  const instances = subject.placements.map(({ instance }) => instance);
  const contents: Contents = {
    subject,
    meshes: [...new Set(instances.map(({ mesh }) => scene.meshes[mesh]))],
    materials: [...new Set(instances.flatMap(({ materials }) => materials))].map((index) => scene.materials[index]),
  };
  const lost = Object.entries(FEATURES).flatMap(([feature, [words, isPresent]]) =>
    !kept.includes(feature as Feature) && isPresent(contents) ? words : [],
  );
  return [
    ...(lost.length > 0 ? [`Left out: ${lost.join('; ')}.`] : []),
    ...(contents.meshes.some(({ parameters }) => parameters) ? ['Exact surfaces become triangles.'] : []),
  ];
}
