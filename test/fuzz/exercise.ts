/** Opens one file, and asks of it what a window would. */
import { HANDLERS } from '../../main/decoder/handlers';
import { readDocument } from '../../main/formats/read-document';
import { summarize } from '../../main/inspect/summary';
import { ReadError } from '../../shared/document/problem';
import { pieceCount } from '../../shared/document/scene';
import { transformPoint } from '../../shared/matrix';
import { UserError } from '../../shared/user-error';
import { vectorAt } from '../../shared/vector';
import { pick } from './damage';
import { draw } from './draw';

const ENGINE_WORDS =
  /Cannot (?:read|set|destructure)|is not (?:a function|iterable)|Invalid (?:\w+ )*length|outside the bounds|call stack|\bundefined\b|\[object /;
/** Above this, only opening is tried: the other requests may rightly take long. */
const MOST_TRIANGLES = 200_000;

function expectPlainWords({ message, where }) {
  const words = ENGINE_WORDS.exec(`${message} ${where}`);
  if (words) throw new Error(`A message has the engine's words "${words[0]}": ${message} (${where})`);
}

/** What the renderer relies on without checking. */
function expectSoundScene({ meshes, instances, materials }) {
  for (const mesh of meshes) {
    const vertices = mesh.positions.length / 3;
    const isSound =
      Number.isInteger(vertices) &&
      [mesh.indices, mesh.edges].every((list) => list?.every((index) => index < vertices) ?? true) &&
      (mesh.normals?.length ?? 3 * vertices) === 3 * vertices &&
      (mesh.elements?.length ?? pieceCount(mesh)) === pieceCount(mesh);
    if (!isSound) throw new Error('A mesh has an index out of range, or arrays that do not match');
  }
  if (instances.some((instance) => !meshes[instance.mesh] || instance.materials.some((index) => !materials[index]))) {
    throw new Error('An instance names a mesh or material that does not exist');
  }
}

function browse(ask, root, random) {
  for (let row = root; row;) {
    const { place } = ask('details', { node: row.id });
    if (place) ask('nodeAtBit', { stream: place.stream, bit: place.startBit });
    if (random() < 0.3) ask('footprint', { nodes: [row.id] });
    row = pick(ask('children', { node: row.id, first: Math.floor(random() * row.childCount), count: 3 }), random);
  }
}

function readTable(ask, table, random) {
  const { columns, rowCount } = ask('tableInfo', { table });
  const first = Math.floor(random() * rowCount);
  ask('tablePage', { query: { table }, columns: columns.slice(0, 50).map(({ name }) => name), first, count: 3 });
  if (rowCount > 0) ask('rowFootprint', { table, rows: [first] });
}

function pointAt(ask, { instances, meshes }, random) {
  const instance = Math.floor(random() * instances.length);
  const mesh = meshes[instances[instance]?.mesh];
  if (!mesh || pieceCount(mesh) === 0) return;
  const point = transformPoint(instances[instance].matrix, vectorAt(mesh.positions, 0));
  const hit = { instance, piece: Math.floor(random() * pieceCount(mesh)), point };
  if (point.every(Number.isFinite)) for (const name of ['identify', 'surfaceReading', 'exactForm']) ask(name, hit);
}

const COSTLY_REQUESTS = [
  ['continuity'],
  ['controlNets'],
  ['field', { type: 'curvature', kind: 'mean' }],
  ['measure', { nodes: ['model'] }],
  ['partsList'],
  ['search', { text: 'a', limit: 10 }],
];

/** Gives "whole", "in part" or "refused". Anything that it throws is a fault of ours. */
export async function exercise(bytes, fileName, random) {
  let document;
  try {
    document = await readDocument(bytes, { fileName, remesh: random() < 0.1 });
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    expectPlainWords(error);
    return 'refused';
  }
  const { roots, tables, triangles } = summarize(document, 0);
  JSON.stringify(document.details);
  document.problems.forEach(expectPlainWords);
  expectSoundScene(document.scene);
  const ask = (name, input = {}) => HANDLERS[name]({ document }, input);
  try {
    for (const root of triangles <= MOST_TRIANGLES ? [roots.model, roots.file] : []) browse(ask, root, random);
    if (triangles <= MOST_TRIANGLES) inspect(ask, document, tables, random);
  } catch (error) {
    if (!(error instanceof ReadError || error instanceof UserError)) throw error;
  }
  if (triangles <= MOST_TRIANGLES) draw(document.scene, random);
  return document.problems.some(({ severity }) => severity === 'error') ? 'in part' : 'whole';
}

function inspect(ask, document, tables, random) {
  if (tables.length > 0) readTable(ask, pick(tables, random), random);
  pointAt(ask, document.scene, random);
  if (random() < 0.25) ask('check').forEach(expectPlainWords);
  if (random() < 0.15) ask(...pick(COSTLY_REQUESTS, random));
}
