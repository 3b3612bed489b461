import { listNode } from '../../main/formats/common/outline-nodes';
import { read } from '../../main/formats/prc/read';
import { emptyScene } from '../../shared/document/scene';
import { IDENTITY } from '../../shared/matrix';
import { gridSquare } from '../fixtures/grid-square';
import { prcFile, TRIANGLE } from '../fixtures/prc';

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
  const { positions, indices } = gridSquare(cells);
  const normals = new Float32Array(positions.length);
  for (let vertex = 0; vertex < side * side; vertex++) {
    const [x, y] = [(vertex % side) / cells, Math.floor(vertex / side) / cells];
    const slope = 0.4 * Math.cos(20 * x + phase);
    positions.set([x, y, 0.02 * Math.sin(20 * x + phase)], 3 * vertex);
    normals.set([-slope / Math.hypot(slope, 1), 0, 1 / Math.hypot(slope, 1)], 3 * vertex);
  }
  const scene = emptyScene();
  scene.materials.push({ name: 'grey', color: [0.5, 0.5, 0.5], opacity: 1 });
  scene.meshes.push({ name: 'sheet', kind: 'triangles', positions, normals, indices });
  scene.instances.push({ mesh: 0, node: 'model', matrix: IDENTITY, materials: [0], visible: true, role: 'model' });
  return documentWith(listNode({ name: 'sheet', kind: 'part', icon: 'part' }), scene);
}

/** A PRC assembly: modules of a hundred named occurrences with two attributes, each with its part and its item. */
export function largeAssembly(nodes) {
  const modules = Math.ceil(nodes / 301);
  const range = (first, length) => Array.from({ length }, (_, step) => first + step);
  const bracket = (number) => ({
    name: `Bracket ${number}`,
    part: 0,
    attributes: [
      ['material', '', 4, number % 7 ? 'steel' : 'brass'],
      ['serial', '', 4, `S-${number * 31}`],
    ],
  });
  const occurrences = [
    ...range(0, 100 * modules).map(bracket),
    ...range(0, modules).map((index) => ({ name: `Module ${index}`, children: range(100 * index, 100) })),
    { name: 'Plant', children: range(100 * modules, modules) },
  ];
  const parts = [{ name: 'Plate', items: [{ name: 'Sheet', tessellation: 0 }] }];
  return read(prcFile({ tessellations: [TRIANGLE], parts, occurrences }), { fileName: 'plant.prc' });
}
