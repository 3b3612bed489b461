import { boundsOrNull, emptyBounds, includePoints } from '../../../shared/bounds';
import type { Document, ReadOptions } from '../../../shared/document/document';
import type { ExactShapes } from '../../../shared/document/exact';
import { lazy } from '../../../shared/lazy';
import { FaultLog } from '../text/fault-log';
import { normaliseText, textStream } from '../text/normalise';
import { TextScanner } from '../text/scanner';
import { PatchFaults } from './faults';
import { Locator } from './locator';
import type { BezierFile } from './model';
import { buildOutline } from './outline';
import { parseBezierFile } from './parse';
import { PatchScene } from './scene';
import { patchTable, pointTable } from './tables';

function detailsOf(file: BezierFile): Document['details'] {
  const patchKinds: Record<number, number> = {};
  const bounds = emptyBounds();
  for (const patch of file.patches) {
    patchKinds[patch.type.code] = (patchKinds[patch.type.code] ?? 0) + 1;
    includePoints(bounds, file.positionsOf(patch));
  }
  return {
    patches: file.patches.length,
    patchKinds,
    polyhedronFaces: file.faceStarts.length - 1,
    groups: file.groups.map(({ name }) => name).filter((name) => name !== ''),
    controlPoints: file.points.length / 4,
    controlBounds: boundsOrNull(bounds),
  };
}

function exactShapes(file: BezierFile, drawn: PatchScene): ExactShapes | undefined {
  if (drawn.polyhedra.size === drawn.scene.meshes.length) return undefined;
  return {
    surface(mesh, element) {
      const isPatch = !drawn.polyhedra.has(mesh) && drawn.meshOfPatch[element] === mesh;
      return isPatch ? { surface: file.surfaceOf(file.patches[element]), trimmed: false } : undefined;
    },
    curve: () => undefined,
  };
}

export function read(bytes: Uint8Array, options: ReadOptions): Document {
  const text = normaliseText(bytes);
  const input = new TextScanner(text.bytes);
  const log = new FaultLog();
  const file = parseBezierFile(input, log, (fraction) => options.onProgress?.('Reading patches', fraction));
  const locator = new Locator(file, input);
  const drawn = new PatchScene(locator, new PatchFaults(locator, log), options);
  const context = { locator, drawn };
  const exact = exactShapes(file, drawn);
  return {
    format: 'bezierview',
    description: 'BezierView patches',
    unit: null,
    upAxis: drawn.upAxis,
    details: detailsOf(file),
    ...log.forDocument(),
    scene: drawn.scene,
    outline: buildOutline(context, options.fileName, text.encoding),
    source: { streams: [textStream(text, options.fileName)], nodeAt: (_, bit) => locator.nodeAt(Math.floor(bit / 8)) },
    tables: { points: lazy(() => pointTable(context)), primitives: lazy(() => patchTable(context)) },
    exact,
    preferredStyle: exact ? 'shaded' : 'edges',
    stored: file,
  };
}
