import { expect } from 'vitest';
import { readDocument } from '../../../main/formats/read-document';
import { sceneTotals } from '../../../main/geometry/scene-totals';
import { childId, pathOf } from '../../../shared/document/node-id';
import { TABLE_NAMES } from '../../../shared/document/table';
import { determinant, IDENTITY, multiply, transformPoints } from '../../../shared/matrix';

export const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

export const open = (content, options = {}) => readDocument(bytesOf(content), { fileName: 'test.geo', ...options });

export const totals = (document) => sceneTotals(document.scene);

export const messages = (problems, severity) => problems.filter((p) => p.severity === severity).map((p) => p.message);

export function expectNear(actual, expected, tolerance = 0.01) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

/** A table as plain columns, by name. */
export function columnsOf(document, name) {
  const { attributes, groups, rowCount } = document.tables[name]();
  const cells = (attribute) =>
    attribute.type === 'number'
      ? Array.from(attribute.exactIntegers ?? attribute.values)
      : Array.from({ length: rowCount * attribute.size }, (_, i) =>
          attribute.text(Math.floor(i / attribute.size), i % attribute.size),
        );
  return Object.fromEntries([
    ...attributes.map((attribute) => [attribute.name, cells(attribute)]),
    ...groups.map((group) => [`group:${group.name}`, Array.from(group.members)]),
  ]);
}

/** Equal for equal tables, in the same order. Much quicker to compare than the columns. */
export function tablesText(document) {
  const replacer = (_, value) => (typeof value === 'bigint' || Number.isNaN(value) ? String(value) : value);
  return TABLE_NAMES.map((name) =>
    JSON.stringify([document.tables[name]().rowCount, columnsOf(document, name)], replacer),
  ).join('\n');
}

export function nodeById(document, id) {
  return pathOf(id).reduce((node, index) => node.child(index), document.outline[id.split('/')[0]]);
}

/** By the names on the way down from the model's root. */
export function nodeNamed(document, ...names) {
  let [node, id] = [document.outline.model, 'model'];
  for (const name of names) {
    const index = Array.from({ length: node.childCount }, (_, i) => node.child(i).name).indexOf(name);
    expect(index, `a child named ${name}`).toBeGreaterThanOrEqual(0);
    [node, id] = [node.child(index), childId(id, index)];
  }
  return { ...node, id };
}

export const propertiesOf = (node) =>
  Object.fromEntries(node.properties().flatMap((group) => group.properties.map(({ name, value }) => [name, value])));

/** The first and last few children of every node. */
export function* sampleNodes(node, id) {
  yield { node, id };
  for (let i = 0; i < node.childCount; i++) {
    if (i === 4 && node.childCount > 12) i = node.childCount - 2;
    yield* sampleNodes(node.child(i), childId(id, i));
  }
}

/** Half the sum of the triangles' cross products, and the volume that they enclose: both follow the winding. */
export function windingOf({ scene }) {
  const facing = [0, 0, 0];
  let volume = 0;
  let opposedNormals = 0;
  for (const { mesh, matrix } of scene.instances) {
    const { kind, indices, positions, normals } = scene.meshes[mesh];
    if (kind !== 'triangles') continue;
    const p = transformPoints(matrix, positions);
    const sign = Math.sign(determinant(matrix));
    for (let i = 0; i < indices.length; i += 3) {
      const [a, b, c] = [0, 1, 2].map((k) => 3 * indices[i + k]);
      const across = (q, k) => {
        const [m, n] = [(k + 1) % 3, (k + 2) % 3];
        return (q[b + m] - q[a + m]) * (q[c + n] - q[a + n]) - (q[b + n] - q[a + n]) * (q[c + m] - q[a + m]);
      };
      let agreement = 0;
      for (let k = 0; k < 3; k++) {
        facing[k] += (sign * across(p, k)) / 2;
        volume += (sign * p[a + k] * across(p, k)) / 6;
        agreement += across(positions, k) * (normals[a + k] + normals[b + k] + normals[c + k]);
      }
      if (agreement < -1e-9) opposedNormals++;
    }
  }
  return { facing, volume, opposedNormals };
}

/** Every sampled node can describe itself, and its bytes lead back to it or to something inside them. */
export function expectSoundOutline(document) {
  const { outline, source, scene } = document;
  for (const { node, id } of [...sampleNodes(outline.model, 'model'), ...sampleNodes(outline.file, 'file')]) {
    node.properties();
    for (const { instance } of node.footprint?.().instances ?? []) expect(scene.instances[instance], id).toBeDefined();
    const place = node.place?.();
    if (!place) continue;
    const found = source.nodeAt(0, place.startBit);
    if (id.startsWith('model')) expect(found).toBe(id);
    else expect(nodeById(document, found).place().endBit, id).toBeLessThanOrEqual(place.endBit);
  }
  scene.instances.slice(0, 20).forEach(({ mesh }, instance) => {
    const element = scene.meshes[mesh].elements?.[0] ?? 0;
    const { instances } = nodeById(document, outline.nodeOfElement(instance, element)).footprint();
    expect(instances.some((part) => part.instance === instance && (part.elements?.includes(element) ?? true))).toBe(
      true,
    );
  });
}

/** What a writer is asked for: everything, unless `changes` say otherwise. */
export function subjectOf(document, { conversion = IDENTITY, ...changes } = {}) {
  const placements = document.scene.instances.map((instance, index) => ({
    index,
    instance,
    matrix: multiply(conversion, instance.matrix),
  }));
  return {
    document,
    options: { scope: 'all' },
    placements,
    isWhole: true,
    conversion,
    unit: document.unit,
    upAxis: document.upAxis,
    ...changes,
  };
}

export async function written(writer, document, changes = {}) {
  const chunks = [];
  const output = { write: (chunk) => chunks.push(Buffer.from(chunk)) };
  await writer.write({ ...subjectOf(document, changes), fileName: 'out.geo', output, warn() {}, progress() {} });
  return new Uint8Array(Buffer.concat(chunks));
}

export function lineLength({ scene }) {
  let length = 0;
  for (const { kind, positions: p, indices } of scene.meshes) {
    for (let i = 0; kind === 'lines' && i < indices.length; i += 2) {
      length += Math.hypot(...[0, 1, 2].map((k) => p[3 * indices[i] + k] - p[3 * indices[i + 1] + k]));
    }
  }
  return length;
}

/** The first error, whether the file was refused or read in part. */
export async function firstError(content, options = {}) {
  try {
    return (await open(content, options)).problems.find(({ severity }) => severity === 'error');
  } catch (error) {
    if (error.name !== 'ReadError') throw error;
    return { ...error.toProblem(), isRefused: true };
  }
}
