/** The closing section, which holds the particle settings. */
import { ReadError } from '../../../../shared/document/problem';
import { quoteToken } from '../../text/bad-token';
import type { Geometry, ParticleSettings } from '../model/geometry';
import type { ProblemLog } from '../model/problem-log';
import { BinaryInput } from './binary-input';
import { PARTICLE_BITS, PARTICLE_TYPES } from './codes';
import { checkCount, type ClassicInput } from './input';
import type { TextInput } from './text-input';

const END_MARK = 0xff;
const SIZED_PACKET = 0x80;
const PARTICLE_BYTES = 16;

/** Content that is not understood is a warning, since the geometry is whole. A section with no end is an error. */
export function readExtra(input: ClassicInput, geometry: Geometry, log: ProblemLog): void {
  const end = input.position;
  if (input.isAtEnd()) {
    if (input.isText && input.position === end) throw input.error('The file is cut off: it ends in mid-line', end);
    log.push(input.error('The closing extra section is missing, so the file may be cut off', end).toProblem('warning'));
    return;
  }
  if (input instanceof BinaryInput) readBinary(input, geometry, log);
  else readText(input as TextInput, geometry, log);
  if (input.isAtEnd()) return;
  log.push(
    input.error('There is more after the end of the geometry; it was not read', input.next()).toProblem('warning'),
  );
}

function readText(input: TextInput, geometry: Geometry, log: ProblemLog): void {
  const { scanner } = input;
  if (!input.acceptLabel('beginExtra')) throw scanner.unexpected('"beginExtra", after all that the header counts,');
  while (!input.acceptLabel('endExtra')) {
    if (input.isAtEnd()) throw scanner.unexpected('"endExtra"');
    const start = input.next();
    const line = scanner.restOfLine();
    const settings = /^prender\s*\{(.*)\}/.exec(line);
    if (settings) geometry.particles = parseSettings(settings[1]);
    if (settings) input.position = scanner.bytes.indexOf(0x7d, start) + 1;
    else if (!input.isAtEnd()) {
      const message = `The extra section holds ${quoteToken(line)}, which is not known and was skipped`;
      log.add('unknown extra entries', () => input.error(message, start).toProblem('warning'));
    }
  }
}

function parseSettings(text: string): ParticleSettings {
  const words = text.trim().split(/\s+/);
  const after = (key: string): string | undefined => (words.includes(key) ? words[words.indexOf(key) + 1] : undefined);
  return {
    type: after('type') ?? 'sphere',
    size: Math.fround(Number(after('size') ?? 0.05)),
    blurTime: Math.fround(Number(after('btime') ?? 0)),
    hasMotionBlur: after('blur') === 'on',
    hasSphereNormals: after('snml') === 'on',
    isVirtual: after('virtual') === 'on',
  };
}

function readBinary(input: BinaryInput, geometry: Geometry, log: ProblemLog): void {
  const first = input.byte('the extra section');
  if (first === END_MARK) return;
  if (first !== 0)
    throw input.error(`Expected the extra section after all that the header counts, but found byte ${first}`);
  try {
    for (let mark; (mark = input.byte('the end of the extra section')) !== END_MARK;) {
      readPacket(input, mark, geometry, log);
    }
  } catch (error) {
    if (!(error instanceof ReadError) || input.bytes.at(-1) !== END_MARK) throw error;
    log.push({ ...error.toProblem('warning'), message: 'The extra section is not understood and was skipped' });
    input.position = input.bytes.length;
  }
}

function readPacket(input: BinaryInput, mark: number, geometry: Geometry, log: ProblemLog): void {
  if (mark !== 0 && mark !== SIZED_PACKET) throw input.error(`Expected an extra packet but found byte ${mark}`);
  // Houdini puts the whole packet's length first, and leaves the documented length zero.
  const start = input.position;
  const wholeLength = mark === SIZED_PACKET ? input.int32('the length of a packet') : undefined;
  const classId = input.uint16('the class of a packet');
  const signature = input.uint16('the signature of a packet');
  const dataLength = input.int32('the length of a packet');
  const length = wholeLength === undefined ? dataLength : start + wholeLength - input.position;
  const end = input.position + checkCount(input, length, 'the length of a packet', 1);
  if (classId === 1 && signature === 1 && length >= PARTICLE_BYTES) geometry.particles = readSettings(input);
  else {
    const message = `An extra packet of class ${classId} and signature ${signature} is not known and was skipped`;
    log.add('unknown extra entries', () => input.error(message, start).toProblem('warning'));
  }
  input.position = end;
}

function readSettings(input: BinaryInput): ParticleSettings {
  const what = 'particle settings';
  const flags = input.int32(what);
  const size = input.float(what);
  const blurTime = input.float(what);
  const type = input.int32(what);
  return {
    type: PARTICLE_TYPES[type] ?? String(type),
    size,
    blurTime,
    hasMotionBlur: (flags & PARTICLE_BITS.motionBlur) !== 0,
    hasSphereNormals: (flags & PARTICLE_BITS.sphereNormals) !== 0,
    isVirtual: (flags & PARTICLE_BITS.virtual) !== 0,
  };
}
