/** Reads our exports with code that we did not write. */
import { NodeIO } from '@gltf-transform/core';
import { KHRMaterialsUnlit } from '@gltf-transform/extensions';
import { validateBytes } from 'gltf-validator';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Box3, Triangle, Vector3 } from 'three';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { exportDocument } from '../../main/export/export-document';
import { formatOfFileName } from '../../main/export/formats';

export function exportTo(document, target, { chosen, onProgress, ...options } = {}) {
  const destination = { target, policy: { mayReplace: () => true }, onProgress };
  return exportDocument(
    document,
    formatOfFileName(target),
    { options: { scope: 'visible', ...options }, chosen },
    destination,
  );
}

const arrayBufferOf = (file) => new Uint8Array(readFileSync(file)).buffer;

/** three.js geometries of the triangles in an STL, PLY or OBJ file. */
export function loadGeometries(file) {
  if (file.endsWith('.stl')) return [new STLLoader().parse(arrayBufferOf(file))];
  if (file.endsWith('.ply')) return [new PLYLoader().parse(arrayBufferOf(file))].filter(({ index }) => index);
  return new OBJLoader()
    .parse(readFileSync(file, 'utf8'))
    .children.filter(({ isMesh }) => isMesh)
    .map(({ geometry }) => geometry);
}

/** `volume` is signed, so it is positive only if closed parts wind outwards. */
export function figuresOf(geometries) {
  const figures = { triangles: 0, area: 0, volume: 0, againstNormals: 0 };
  const [triangle, box, normal, stored] = [new Triangle(), new Box3(), new Vector3(), new Vector3()];
  for (const { index, attributes } of geometries) {
    for (let corner = 0; corner < (index ?? attributes.position).count; corner += 3) {
      const vertices = [0, 1, 2].map((step) => (index ? index.getX(corner + step) : corner + step));
      const { a, b, c } = triangle.setFromAttributeAndIndices(attributes.position, ...vertices);
      box.expandByPoint(a).expandByPoint(b).expandByPoint(c);
      figures.triangles++;
      figures.area += triangle.getArea();
      figures.volume += a.dot(normal.crossVectors(b, c)) / 6;
      if (
        attributes.normal &&
        triangle.getNormal(normal).dot(stored.fromBufferAttribute(attributes.normal, vertices[0])) < 0
      )
        figures.againstNormals++;
    }
  }
  return { ...figures, bounds: [...box.min, ...box.max] };
}

/** The errors that the Khronos validator reports. */
export async function gltfErrors(file) {
  const { issues } = await validateBytes(new Uint8Array(readFileSync(file)), {
    maxIssues: 0,
    ignoredIssues: ['ACCESSOR_INDEX_TRIANGLE_DEGENERATE', 'UNUSED_OBJECT', 'NODE_EMPTY'],
    externalResourceFunction: async (uri) =>
      new Uint8Array(readFileSync(path.join(path.dirname(file), decodeURIComponent(uri)))),
  });
  return issues.messages.filter(({ severity }) => severity === 0).slice(0, 5);
}

export const readGltf = (file) => new NodeIO().registerExtensions([KHRMaterialsUnlit]).read(file);
