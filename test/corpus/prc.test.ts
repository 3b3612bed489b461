import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { read } from '../../main/formats/prc/read';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';
import { expectPlacesLeadBack } from '../formats/prc/support';

// Every section is parsed here, but meshing bodies takes minutes and has a corpus test of its own.
vi.mock('../../main/formats/prc/geometry/exact-geometry', () => ({
  ExactGeometry: class {
    place = () => {};
    faceGroups = () => [];
  },
}));

const COUNTS = [
  'authoringVersion',
  'minimalVersion',
  'fileStructures',
  'productOccurrences',
  'partDefinitions',
  'tessellations',
  'markups',
  'views',
  'topoContexts',
  'exactBrepBodies',
  'compressedBrepBodies',
  'wireBodies',
  'pictures',
  'textures',
  'storedTriangles',
];

const open = (name) => read(new Uint8Array(readFileSync(corpusFile('prc', name))), { fileName: name });

function expectNear(actual, expected, scale = Math.abs(expected)) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(1e-5 * scale);
}

function expectWorld(actual, { area, bbox, ...counts }) {
  expect(actual).toMatchObject(counts);
  expectNear(actual.area, area);
  if (!bbox) return expect(actual.bbox).toBeUndefined();
  const diagonal = Math.hypot(...bbox.max.map((high, axis) => high - bbox.min[axis]));
  for (const corner of ['min', 'max']) {
    bbox[corner].forEach((value, axis) => expectNear(actual.bbox[corner][axis], value, diagonal));
  }
}

describe.skipIf(!hasCorpus)('the PRC corpus', () => {
  test.each(Object.entries(corpusReference('prc')))('%s', { timeout: 120_000 }, async (name, reference) => {
    const document = await open(name);
    const { details } = document;
    // A section that is not read to its end is an error.
    expect(document.checkFormat().filter(({ severity }) => severity === 'error')).toEqual([]);

    const doubtful = reference.doubtful ? reference.reason.split(':')[0].split(', ') : [];
    const trusted = (field) => field in reference && !doubtful.includes(field);
    for (const field of COUNTS.filter(trusted)) expect(details[field], field).toEqual(reference[field]);
    for (const field of ['unit', 'modelFileUnit'].filter(trusted)) {
      expect(details[field].fromCad).toBe(reference[field].fromCad);
      expectNear(details[field].mm, reference[field].mm);
    }
    if (trusted('storedArea')) expectNear(details.storedArea, reference.storedArea);
    if (trusted('world')) expectWorld(details.world, reference.world);

    const names = document.stored.structures.flatMap(({ tree }) => tree.occurrences.map((entity) => entity.name));
    expect(names).toEqual(expect.arrayContaining(reference.names ?? []));
  });

  test.each([
    'simple_cube.prc',
    'PMI_dressed_secure.stream-43.prc',
    'test.stream-7.prc',
    'pmi_sample.stream-23.prc',
    'ABM8-3D.stream-12.prc',
    '3D_PDF_Pump_Maintenance_Manual.stream-359.prc',
  ])('the bytes of the nodes of %s lead back to them, and links lead to nodes', { timeout: 120_000 }, async (name) => {
    expect(expectPlacesLeadBack(await open(name), 4)).toBeGreaterThan(20);
  });
});
