/** Meshing of exact geometry: faces a second, growth with the number of faces, the slowest corpus files, and smallBMS. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { exactFile } from '../fixtures/prc-exact-file';
import {
  brepBody,
  circle,
  coedge,
  edge,
  face,
  loop,
  plainCan,
  plane,
  shell,
  vertex,
} from '../fixtures/prc-plain-bodies';
import { corpusFile, corpusReference } from '../support/corpus';
import { remeshDifferences } from '../support/remesh';
import { freshInfo, printTable, scratchFolder } from './support';

const folder = scratchFolder();
const SLOWEST_LISTED = 8;

function figures(file) {
  const { details, triangles, milliseconds, cpuMs, peakMb } = freshInfo(file);
  const { exactFaces: faces, exactFacesMeshed: meshed } = details;
  return {
    faces,
    meshed,
    triangles,
    ms: milliseconds,
    'faces/s': Math.round((1000 * faces) / milliseconds),
    cpuMs,
    peakMb,
  };
}

function ring(radius, x, y) {
  const corner = vertex([x + radius, y, 0]);
  return edge(circle(radius, { origin: [x, y, 0] }), corner, corner);
}

/** One disc with a grid of holes, and a small disc in each. */
function perforated(faces) {
  const side = Math.ceil(Math.sqrt(faces));
  const holes = Array.from({ length: faces - 1 }, (_, i) => ring(1, 3 * (i % side), 3 * Math.floor(i / side)));
  const plate = face(plane({}), loop(coedge(ring(5 * side, 0, 0))), ...holes.map((hole) => loop(coedge(hole, false))));
  return [brepBody(shell([plate, ...holes.map((hole) => face(plane({}), loop(coedge(hole))))]))];
}

const cans = (faces) => Array.from({ length: faces / 3 }, (_, i) => shell(plainCan(1, 2, 3 * i)));

const MODELS = {
  'many bodies': (faces) => cans(faces).map((can) => brepBody(can)),
  'one body': (faces) => [brepBody(...cans(faces))],
  'one face with many holes': perforated,
};

const growth = Object.entries(MODELS).flatMap(([model, bodies]) =>
  [300, 1200, 4800].map((faces) => {
    const file = path.join(folder, 'model.prc');
    writeFileSync(file, exactFile(bodies(faces)));
    return { model, ...figures(file) };
  }),
);
printTable('Exact geometry: time against the number of faces', growth);

const rows = Object.entries(corpusReference('prc'))
  .filter(([, file]) => file.exactBrepBodies + file.compressedBrepBodies > 0 && file.storedTriangles === 0)
  .map(([name]) => ({ file: name.slice(-40), ...figures(corpusFile('prc', name)) }))
  .sort((a, b) => b.ms - a.ms);
if (rows.length > 0) {
  const [faces, meshed, triangles, ms] = ['faces', 'meshed', 'triangles', 'ms'].map((key) =>
    rows.reduce((sum, row) => sum + row[key], 0),
  );
  const all = { file: `all ${rows.length}`, faces, meshed, triangles, ms, 'faces/s': Math.round((1000 * faces) / ms) };
  printTable('Exact geometry: the slowest corpus files that store no mesh', [...rows.slice(0, SLOWEST_LISTED), all]);
}

// Its stored mesh is too doubtful for a test to judge by.
const doubtful = Object.keys(corpusReference('prc')).find((name) => name.startsWith('smallBMS'));
if (doubtful) {
  const { area, bounds, details } = await remeshDifferences(doubtful);
  printTable('smallBMS with --remesh, against its stored mesh', [
    { faces: details.exactFaces, meshed: details.exactFacesMeshed, 'area %': 100 * area, 'bounds %': 100 * bounds },
  ]);
}
