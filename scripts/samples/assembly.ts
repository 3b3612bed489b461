/** Writes samples/gearbox.prc and samples/gearbox.pdf: `npx tsx scripts/samples/assembly.ts`. */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { listNode } from '../../main/formats/common/outline-nodes';
import { pdfWriter } from '../../main/formats/pdf/write';
import { prcWriter } from '../../main/formats/prc/write/writer';
import type { Document } from '../../shared/document/document';
import { childId } from '../../shared/document/node-id';
import { MODEL_ROOT, type NodeId, type OutlineNode } from '../../shared/document/outline';
import { emptyScene, type Matrix, type Vec3 } from '../../shared/document/scene';
import type { NodeOverride, StoredCamera, StoredView } from '../../shared/document/view';
import type { Writer } from '../../shared/export';
import { fromAxes, IDENTITY, multiply, translation } from '../../shared/matrix';
import { add } from '../../shared/vector';
import { AXIS_HEIGHT, FOOT_BOLTS, PARTS, PLANET_ANGLES, PLANET_ORBIT, RING_SCREWS, type Part } from './gearbox-parts';
import { polar, type Point } from './solids';

interface Component {
  name: string;
  location: Matrix;
  content: Part | Component[];
}

function at([x, y]: Point, z: number, turn: number = 0): Matrix {
  return fromAxes([...polar(1, turn), 0], [...polar(1, turn + Math.PI / 2), 0], [0, 0, 1], [x, y, z]);
}

function placed(part: Part, location: Matrix = IDENTITY, number?: number): Component {
  return { name: number === undefined ? part.mesh.name : `${part.mesh.name}:${number + 1}`, location, content: part };
}

function group(name: string, content: Component[], location: Matrix = IDENTITY): Component {
  return { name, location, content };
}

/** The gears' z axis points to the front, and their y axis up. */
const UPRIGHT = fromAxes([1, 0, 0], [0, 0, 1], [0, -1, 0], [0, 0, AXIS_HEIGHT]);

function keyAt(radius: number, z: number): Matrix {
  return fromAxes([1, 0, 0], [0, 0, -1], [0, 1, 0], [0, radius, z]);
}

function planet(angle: number, number: number): Component {
  const balls = Array.from({ length: 10 }, (_, ball) => placed(PARTS.ball, at(polar(8.8, (Math.PI * ball) / 5), 6), ball));
  const bearing = group('Bearing', [placed(PARTS.outerRace), placed(PARTS.innerRace), ...balls]);
  return group(`Planet:${number + 1}`, [placed(PARTS.planet), bearing, placed(PARTS.pin)], at(polar(PLANET_ORBIT, angle), 0, angle));
}

const GEARBOX = group('Gearbox', [
  group('Frame', [
    placed(PARTS.base),
    placed(PARTS.housing, UPRIGHT),
    placed(PARTS.bush, UPRIGHT),
    group('Foot bolts', FOOT_BOLTS.flatMap((point, n) => [placed(PARTS.washer, at(point, 12), n), placed(PARTS.bolt, at(point, 14, n), n)])),
  ]),
  group('Ring', [placed(PARTS.ring), ...RING_SCREWS.map((point, n) => placed(PARTS.screw, at(point, 10, n), n))], UPRIGHT),
  group('Carrier', [placed(PARTS.frontCarrier), ...PLANET_ANGLES.map(planet), placed(PARTS.rearCarrier)], UPRIGHT),
  group('Input', [placed(PARTS.sun), placed(PARTS.inputShaft), placed(PARTS.key, keyAt(7.5, 49))], UPRIGHT),
  group('Output', [placed(PARTS.outputShaft), placed(PARTS.key, keyAt(11.5, -72))], UPRIGHT),
]);

const scene = emptyScene();
const parts = Object.values(PARTS);
scene.meshes = parts.map(({ mesh }) => mesh);
scene.materials = [...new Set(parts.map(({ material }) => material))];
const nodeIds = new Map<string, NodeId>();

/** Adds the component's instances to the scene, and gives its node. */
function assemble({ name, location, content }: Component, node: NodeId, parent: Matrix): OutlineNode {
  const matrix = multiply(parent, location);
  nodeIds.set(name, node);
  if (Array.isArray(content)) {
    const children = content.map((child, index) => assemble(child, childId(node, index), matrix));
    return listNode({ name, kind: 'assembly', icon: 'assembly' }, children);
  }
  const mesh = parts.indexOf(content);
  scene.instances.push({ mesh, node, matrix, materials: [scene.materials.indexOf(content.material)], visible: true, role: 'model' });
  const attributes = (): [string, string][] => [['Part number', `GB-${101 + mesh}`], ['Material', content.material.name]];
  return listNode({ name, kind: 'part', icon: 'part', partKey: content.mesh.name, attributes });
}

function camera(target: Vec3, offset: Vec3, extent?: number): StoredCamera {
  const projection = extent ? 'orthographic' : 'perspective';
  return { eye: add(target, offset), target, up: [0, 0, 1], projection, extent: extent ?? 0.45, side: 'shorter' };
}

function view(name: string, fields: Partial<StoredView>): StoredView {
  return { name, isDefault: false, background: [1, 1, 1], overrides: [], ...fields };
}

const hidden = (name: string): NodeOverride => ({ node: nodeIds.get(name)!, visible: false });
const moved = (name: string, y: number): NodeOverride => ({ node: nodeIds.get(name)!, motion: translation([0, y, 0]) });

const model = assemble(GEARBOX, MODEL_ROOT, IDENTITY);
scene.views = [
  view('Front', { camera: camera([0, 0, 92], [0, -500, 0], 215), style: 'edges' }),
  view('Section A-A', { camera: camera([0, 10, 92], [460, -200, 150]), sections: [{ point: [0, 0, 0], normal: [1, 0, 0] }] }),
  view('Gears only', { camera: camera([0, 0, AXIS_HEIGHT], [170, -380, 130]), overrides: ['Frame', 'Front carrier', 'Output'].map(hidden) }),
  view('Exploded', {
    camera: camera([0, -70, 90], [600, -400, 260]),
    background: [0.9, 0.92, 0.95],
    overrides: [moved('Ring', -55), moved('Carrier', -120), moved('Front carrier', -160), moved('Input', -195), moved('Output', 50)],
  }),
];

const document: Document = {
  format: 'prc',
  description: 'Planetary gearbox',
  unit: 1,
  upAxis: 'z',
  details: {},
  problems: [],
  scene,
  outline: { model, file: model, nodeOfElement: (instance) => scene.instances[instance].node },
  source: { streams: [], nodeAt: () => undefined },
  tables: {},
};

async function writeSample(writer: Writer, fileName: string): Promise<void> {
  const chunks: Uint8Array[] = [];
  await writer.write({
    document,
    options: { scope: 'all' },
    placements: scene.instances.map((instance, index) => ({ index, instance, matrix: instance.matrix })),
    isWhole: true,
    conversion: IDENTITY,
    unit: document.unit,
    upAxis: document.upAxis,
    fileName,
    output: { write: (chunk) => chunks.push(Buffer.from(chunk)) },
    openSideFile: () => {
      throw new Error('These formats have no side files');
    },
    warn: console.warn,
    progress: () => {},
  });
  writeFileSync(path.resolve(import.meta.dirname, '../../samples', fileName), Buffer.concat(chunks));
}

await writeSample(prcWriter, 'gearbox.prc');
await writeSample(pdfWriter, 'gearbox.pdf');
