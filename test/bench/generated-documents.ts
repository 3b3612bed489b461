import { lazyNode, listNode } from '../../main/formats/common/outline-nodes';
import { emptyScene } from '../../shared/document/scene';
import { IDENTITY } from '../../shared/matrix';

const documentWith = (model, scene = emptyScene()) => ({
  format: 'prc',
  unit: 1,
  upAxis: 'z',
  scene,
  outline: { model },
  tables: {},
  problems: [],
});

/** A wavy square of about this many triangles, with normals. `phase` moves the waves. */
export function wavySheet(triangles, phase = 0) {
  const cells = Math.round(Math.sqrt(triangles / 2));
  const side = cells + 1;
  const positions = new Float64Array(3 * side * side);
  const normals = new Float32Array(positions.length);
  const indices = new Uint32Array(6 * cells * cells);
  for (let vertex = 0; vertex < side * side; vertex++) {
    const [x, y] = [(vertex % side) / cells, Math.floor(vertex / side) / cells];
    const slope = 0.4 * Math.cos(20 * x + phase);
    positions.set([x, y, 0.02 * Math.sin(20 * x + phase)], 3 * vertex);
    normals.set([-slope / Math.hypot(slope, 1), 0, 1 / Math.hypot(slope, 1)], 3 * vertex);
  }
  for (let cell = 0; cell < cells * cells; cell++) {
    const first = cell + Math.floor(cell / cells);
    indices.set([first, first + 1, first + side + 1, first, first + side + 1, first + side], 6 * cell);
  }
  const scene = emptyScene();
  scene.materials.push({ name: 'grey', color: [0.5, 0.5, 0.5], opacity: 1 });
  scene.meshes.push({ name: 'sheet', kind: 'triangles', positions, normals, indices });
  scene.instances.push({ mesh: 0, node: 'model', matrix: IDENTITY, materials: [0], visible: true, role: 'model' });
  return documentWith(listNode({ name: 'sheet', kind: 'part', icon: 'part' }), scene);
}

/** Groups of a hundred named parts with two attributes each. */
export function largeTree(nodes) {
  const part = (number) =>
    listNode({
      name: `Bracket ${number}`,
      kind: 'part',
      icon: 'part',
      attributes: () => [
        ['material', number % 7 ? 'steel' : 'brass'],
        ['serial', `S-${number * 31}`],
      ],
    });
  const group = (index) =>
    lazyNode({ name: `Module ${index}`, kind: 'assembly', icon: 'assembly' }, 100, (i) => part(100 * index + i));
  return documentWith(lazyNode({ name: 'Plant', kind: 'assembly', icon: 'assembly' }, nodes / 100, group));
}
