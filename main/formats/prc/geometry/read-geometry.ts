/** The records of the geometry section (8.9.4) and of the extra geometry (8.3.9). Reading needs no evaluator. */
import { readBase, readGraphics } from '../entities/base';
import { TYPE } from '../stream/entity-types';
import type { Meaning } from '../stream/meaning';
import { INITIAL_GRAPHICS, type SectionReader } from '../stream/section-reader';
import { readIdentity } from './read/common-fields';
import { readCompressedBrep, readCompressedWire } from './read/compressed-body';
import { Scope } from './read/pointers';
import { schemaHooks } from './read/schema-hooks';
import { readTopologyList, readTopologyPointer } from './read/topology';
import type { Body, BodyShape, Context, ExtraContext } from './records/topology';

export { checkContext } from './check-geometry';

const CONTEXT = 141;
const WIRE = 153;
const BREP = 154;
const COMPRESSED_WIRE = 155;
const COMPRESSED_BREP = 156;

const CONTEXT_FLAGS: Meaning = { flags: { 1: 'OuterLoopsFirst', 2: 'NoClamp', 4: 'NoSplit' } };
const BOX_FLAGS: Meaning = { flags: { 1: 'Evaluation', 2: 'Precise', 4: 'CADData' } };
const BODY_TYPES: Meaning = {
  values: {
    0: 'no geometry',
    [WIRE]: 'SingleWireBody',
    [BREP]: 'BrepData',
    [COMPRESSED_WIRE]: 'SingleWireBodyCompress',
    [COMPRESSED_BREP]: 'BrepDataCompress',
  },
};

/** The context goes into `kept` before its bodies are read, so that a fault in one body spares those before it. */
export function readContext(reader: SectionReader, kept?: Context[]): Context {
  reader.beginEntity(CONTEXT);
  const scope = new Scope(reader);
  reader.schemaHooks = schemaHooks(scope);
  const { bit } = readBase(reader);
  reader.character('behavior', CONTEXT_FLAGS);
  reader.double('granularity');
  const tolerance = reader.double('tolerance');
  if (reader.boolean('has_face_thickness')) reader.double('smallest_face_thickness');
  const stored = reader.boolean('has_scale') ? reader.double('scale') : 1;
  // Contexts whose bodies were stripped may store 0.
  const scale = stored > 0 && stored < Infinity ? stored : 1;
  if (scale !== stored && stored !== 0) scope.breach(`The scale of a context is ${stored}`, bit);
  const { curves, surfaces, breaches } = scope;
  const context: Context = { bit, tolerance, scale, bodies: [], curves, surfaces, breaches };
  kept?.push(context);
  reader.list('bodies', () => readBody(scope, context.bodies.at(-1)), context.bodies);
  reader.endEntity(CONTEXT);
  return context;
}

function readBody(scope: Scope, previous: Body | undefined): Body {
  const { reader } = scope;
  const firstFace = previous ? previous.firstFace + previous.faceCount : 0;
  const start = reader.position;
  const type = reader.beginAnyEntity();
  if (type === 0) return { bit: start, shape: { kind: 'null' }, faceCount: 0, firstFace };
  if (type < WIRE || type > COMPRESSED_BREP) reader.unexpectedType(type, 'a body', start);
  const bit = reader.position;
  const identity = readIdentity(reader);
  const hasBox = reader.character('bounding_box_behavior', BOX_FLAGS) !== 0;
  const shape = readBodyShape(scope, type);
  if (type === BREP && hasBox) reader.doubles(6, 'bounding_box');
  reader.endEntity(type);
  return { bit, identity, shape, faceCount: faceCountOf(shape), firstFace };
}

function readBodyShape(scope: Scope, type: number): BodyShape {
  if (type === WIRE) return { kind: 'wire', edge: readTopologyPointer(scope, 'wire_edge', 'edge') };
  if (type === COMPRESSED_WIRE) return readCompressedWire(scope.reader);
  if (type === COMPRESSED_BREP) return { kind: 'compressed B-rep', brep: readCompressedBrep(scope) };
  return { kind: 'B-rep', shells: readTopologyList(scope, 'connexes', 'connex').flatMap((connex) => connex.shells) };
}

function faceCountOf(shape: BodyShape): number {
  if (shape.kind === 'B-rep') return shape.shells.reduce((sum, shell) => sum + shell.faces.length, 0);
  return shape.kind === 'compressed B-rep' ? shape.brep.faces.length : 0;
}

export function readExtraContext(reader: SectionReader): ExtraContext {
  const bit = reader.position;
  reader.beginUntyped('ExtraGeometry');
  const bodyCount = reader.list('bodies', readBodySummary).length;
  reader.currentGraphics = INITIAL_GRAPHICS;
  let faceGraphics: ExtraContext['faceGraphics'] = [];
  reader.list('treat_types', () => {
    const type = reader.unsigned('element_type', { values: { [TYPE.face]: 'TOPO_Face' } });
    const graphics = reader.list('elements', () => (reader.boolean('has_graphics') ? readGraphics(reader) : undefined));
    if (type === TYPE.face) faceGraphics = graphics;
  });
  reader.endUntyped();
  return { bit, bodyCount, faceGraphics };
}

function readBodySummary(reader: SectionReader): void {
  const type = reader.unsigned('body_serial_type', BODY_TYPES);
  if (type === COMPRESSED_WIRE || type === COMPRESSED_BREP || type === TYPE.tess3dCompressed)
    reader.double('tolerance');
}

export interface BodyCounts {
  exactBrepBodies: number;
  compressedBrepBodies: number;
  wireBodies: number;
}

export function bodyCounts(contexts: Context[]): BodyCounts {
  const counts = { exactBrepBodies: 0, compressedBrepBodies: 0, wireBodies: 0 };
  for (const { bodies } of contexts) {
    for (const { shape } of bodies) {
      if (shape.kind === 'B-rep') counts.exactBrepBodies++;
      else if (shape.kind === 'compressed B-rep') counts.compressedBrepBodies++;
      else if (shape.kind !== 'null') counts.wireBodies++;
    }
  }
  return counts;
}
