import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { readDocument } from '../../main/formats/read-document';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';
import { remeshDifferences, triangleTotals } from '../support/remesh';

/** For each closed shell that has been meshed, whether its mesh is closed too. */
const shells = vi.hoisted(() => []);

vi.mock('../../main/geometry/brep/mesh-body', async (importOriginal) => {
  const original = await importOriginal();
  const meshBody = (body, options) => {
    const meshed = original.meshBody(body, options);
    for (const shell of closedShells(body))
      shells.push(isWatertight(meshed.faces, (face) => body.faces[face].shell === shell));
    return meshed;
  };
  return { ...original, meshBody };
});

/** Those whose faces have loops and use every edge twice, leaving aside the edges that are a single vertex. */
function closedShells({ faces, edges }) {
  const unpaired = new Map();
  for (const { shell, loops } of faces) {
    if (!unpaired.has(shell)) unpaired.set(shell, new Set());
    const open = unpaired.get(shell);
    if (loops.length === 0) open.add('a whole surface');
    for (const { edge } of loops.flatMap((loop) => loop.coedges)) {
      const { start, end, curve } = edges[edge];
      if (start === end && (!curve || curve.form.type === 'line')) continue;
      if (!open.delete(edge)) open.add(edge);
    }
  }
  return [...unpaired].filter(([, open]) => open.size === 0).map(([shell]) => shell);
}

/** Every side of a triangle is met by one that runs the other way between the very same positions. */
function isWatertight({ positions, indices, elements }, includesFace) {
  const points = new Map();
  const pointOf = (vertex) => {
    const key = `${positions[3 * vertex]} ${positions[3 * vertex + 1]} ${positions[3 * vertex + 2]}`;
    return points.get(key) ?? points.set(key, points.size).get(key);
  };
  const numbers = [];
  const balance = new Map();
  indices.forEach((vertex, corner) => {
    if (!includesFace(elements[Math.floor(corner / 3)])) return;
    const next = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
    const [from, to] = [(numbers[vertex] ??= pointOf(vertex)), (numbers[next] ??= pointOf(next))];
    const side = Math.min(from, to) * 2 ** 26 + Math.max(from, to);
    balance.set(side, (balance.get(side) ?? 0) + Math.sign(to - from));
  });
  return balance.size > 0 && [...balance.values()].every((count) => count === 0);
}

const references = corpusReference('prc');
const named = (start) => Object.keys(references).find((name) => name.startsWith(start));
const open = (format, name, options) =>
  readDocument(readFileSync(corpusFile(format, name)), { fileName: name, ...options });

function expectDrawn({ scene, problems }, { exactFaces, exactFacesMeshed }) {
  expect(triangleTotals(scene).area).toBeGreaterThan(0);
  expect(exactFacesMeshed, problems[0]?.message).toBeGreaterThanOrEqual(0.99 * exactFaces);
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
}

describe.skipIf(!hasCorpus)('exact geometry of the PRC corpus', () => {
  const exactOnly = Object.keys(references).filter((name) => {
    const { exactBrepBodies, compressedBrepBodies, storedTriangles } = references[name];
    return exactBrepBodies + compressedBrepBodies > 0 && storedTriangles === 0;
  });

  it('has 26 files with bodies and no stored triangles', () => {
    expect(exactOnly).toHaveLength(26);
  });

  // The reference has no figures for the teapots, whose geometry its reader fails on.
  it.each([...exactOnly, 'teapot.prc'])('meshes 99 in 100 faces of %s', async (name) => {
    const document = await open('prc', name);
    expect(document.details.exactFaces).toBeGreaterThan(0);
    expectDrawn(document, document.details);
  });

  it.each([
    '00015415',
    '8240-3D-PDF',
    'ABM8-3D',
    'Battery-indicator',
    'SmartBatterySense',
    'gator_den',
    'nist_ftc_assembly',
  ])('remeshes %s to within a fiftieth of its stored area and bounds', async (start) => {
    const { area, bounds, details } = await remeshDifferences(named(start));
    expect(details.exactFacesMeshed).toBeGreaterThan(0);
    expect(Math.abs(area)).toBeLessThan(0.02);
    expect(bounds).toBeLessThan(0.02);
  });

  it('gave 95% of the closed shells above a mesh with no open edge', () => {
    const closed = shells.filter(Boolean).length;
    console.info(`${closed} of ${shells.length} closed shells gave a mesh with no open edge`);
    expect(closed / shells.length).toBeGreaterThanOrEqual(0.95);
  });
});

describe.skipIf(!hasCorpus)('PRC models of the PDF corpus', () => {
  const models = new Map();
  for (const [name, { models: listed = [], password }] of Object.entries(corpusReference('pdf'))) {
    listed.forEach(({ kind, sha256 }, index) => kind === 'PRC' && models.set(sha256, [name, index + 1, password]));
  }

  it.each([...models.values()])('draws %s, model %i', async (name, model, password) => {
    const document = await open('pdf', name, { model, password });
    expectDrawn(document, document.details.prc);
  });
});
