/** Houdini files against a plain pass over the same bytes, and how their cost grows. */
import { rmSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { asBinary, classicFile, definition, floats, int } from '../fixtures/houdini-classic';
import { asBinaryJson, asJson, modernFile, numeric } from '../fixtures/houdini-modern';
import { seededRandom } from '../support/random';
import { freshInfo, freshNode, idlePeakMb, medianOf, printTable, scratchFolder } from './support';

const POINTS = 5_000_000;
const RUNS = Number(process.env.RUNS ?? 5);
/** P and four attributes. */
const SIZES = { P: 3, v: 3, Cd: 3, pscale: 1, id: 1 };
const folder = scratchFolder();
const random = seededRandom(1);

function randomFloats(count) {
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) values[i] = random();
  return values;
}

function classicParticles(count) {
  const zeros = (size) => floats(...Array(size).fill(0));
  const pointAttributes = Object.entries(SIZES)
    .slice(1)
    .map(([name, size]) =>
      name === 'id' ? definition(name, 1, 'int', int(0)) : definition(name, size, 'float', zeros(size)),
    );
  const empty = asBinary(classicFile({ points: [], pointAttributes }));
  empty.writeInt32BE(count, 9);
  const records = randomFloats(12 * count);
  for (let i = 0; i < count; i++) records[12 * i + 3] = 1;
  const bytes = Buffer.concat([empty.subarray(0, -2), Buffer.from(records.buffer).swap32(), empty.subarray(-2)]);
  return { bytes, layout: { isClassic: true, blocks: [[empty.length - 2, 12 * count]] } };
}

function modernParticles(count) {
  const data = Object.entries(SIZES).map(([name, size]) =>
    name === 'id' ? new Int32Array(randomFloats(count).buffer) : randomFloats(size * count),
  );
  const [P, ...point] = Object.entries(SIZES).map(([name, size], i) =>
    numeric(name, size, name === 'id' ? 'int32' : 'fpreal32', { pagesize: 1024, rawpagedata: data[i] }),
  );
  const bytes = asBinaryJson(modernFile({ points: { length: count }, indices: [], attributes: { P, point } }));
  const blocks = data.map((values) => [bytes.indexOf(Buffer.from(values.buffer, 0, 32)), values.length]);
  return { bytes, layout: { isClassic: false, blocks } };
}

/** A wavy sheet of about this many quads. */
function sheet(quads) {
  const side = Math.round(Math.sqrt(quads));
  const points = Array.from({ length: (side + 1) ** 2 }, (_, i) => [
    i % (side + 1),
    Math.round(99 * Math.sin(i)) / 256,
    Math.floor(i / (side + 1)),
  ]);
  const faces = Array.from({ length: side * side }, (_, i) =>
    [0, 1, side + 2, side + 1].map((step) => i + Math.floor(i / side) + step),
  );
  return { points, faces };
}

function classicSheet(quads) {
  const { points, faces } = sheet(quads);
  const header = `PGEOMETRY V5\nNPoints ${points.length} NPrims ${faces.length}\nNPointGroups 0 NPrimGroups 0\nNPointAttrib 0 NVertexAttrib 0 NPrimAttrib 0 NAttrib 0`;
  return {
    bytes: [
      header,
      ...points.map((point) => `${point.join(' ')} 1`),
      ...faces.map((face) => `Poly 4 < ${face.join(' ')}`),
      'beginExtra\nendExtra\n',
    ].join('\n'),
  };
}

function modernSheet(quads) {
  const { points, faces } = sheet(quads);
  const run = [
    ['type', 'Polygon_run'],
    ['startvertex', 0, 'nprimitives', faces.length, 'nvertices_rle', [4, faces.length]],
  ];
  return { bytes: asJson(modernFile({ points, indices: faces.flat(), count: faces.length, primitives: [run] })) };
}

const idle = idlePeakMb();

function measure(make, size) {
  const file = path.join(folder, 'generated.bgeo');
  const { bytes, layout } = make(size);
  writeFileSync(file, bytes);
  const ours = medianOf(RUNS, () => freshInfo(file));
  if (ours.error || ours.problems.length > 0) throw new Error(ours.error ?? ours.problems[0].message);
  const plainPass = () =>
    freshNode([path.join(import.meta.dirname, 'houdini-plain.mjs'), file, JSON.stringify(layout)]).results[0];
  const plain = layout && size === POINTS ? medianOf(RUNS, plainPass).milliseconds : undefined;
  const fileMb = statSync(file).size / 2 ** 20;
  rmSync(file);
  return { milliseconds: ours.milliseconds, plain, fileMb, extraMb: ours.peakMb - idle };
}

const CASES = [
  ['classic binary, points', classicParticles, POINTS],
  ['binary JSON, points', modernParticles, POINTS],
  ['classic text, quads', classicSheet, 500_000],
  ['JSON text, quads', modernSheet, 500_000],
];
const results = CASES.map(([name, make, size]) => ({
  name,
  size,
  large: measure(make, size),
  small: measure(make, size / 10),
}));

printTable(
  '5 million points with four attributes (at most 5 times the plain pass, and 4 times the file in memory)',
  results.slice(0, 2).map(({ name, large }) => ({
    file: name,
    MB: large.fileMb,
    ms: large.milliseconds,
    'plain ms': large.plain,
    'time ratio': large.milliseconds / large.plain,
    'memory ratio': large.extraMb / large.fileMb,
  })),
);
printTable(
  'Ten times the input (at most 12 times the cost)',
  results.map(({ name, size, large, small }) => ({
    file: name,
    count: size,
    ms: large.milliseconds,
    'time ratio': large.milliseconds / small.milliseconds,
    'memory ratio': large.extraMb / small.extraMb,
  })),
);
