import { quoteToken } from '../../text/bad-token';
import type { Geometry, StoredGroup } from '../model/geometry';
import type { ProblemLog } from '../model/problem-log';
import { BinaryInput } from './binary-input';
import { checkCount, readCount, type ClassicInput } from './input';
import type { TextInput } from './text-input';

const ZERO = 0x30;

/** Reads the point groups and then the primitive groups into the geometry. */
export function readGroups(
  input: ClassicInput,
  geometry: Geometry,
  counts: { pointGroups: number; primitiveGroups: number },
  log: ProblemLog,
): void {
  for (let i = 0; i < counts.pointGroups + counts.primitiveGroups; i++) {
    const owner = i < counts.pointGroups ? 'point' : 'primitive';
    geometry.groups[owner].push(readGroup(input, owner, geometry.count(owner), log));
  }
}

function readGroup(input: ClassicInput, owner: string, elements: number, log: ProblemLog): StoredGroup {
  const start = input.next();
  const { name, isOrdered } = readHead(input);
  const what = `the size of the mask of group ${quoteToken(name)}`;
  const bits = input.int32(what);
  // Every group keeps a byte for each element, so a short mask would let a small file ask for much.
  if (bits < elements)
    throw input.error(`Expected ${what} to be ${elements}, one for each ${owner}, but found ${bits}`);
  if (bits > elements) {
    const message = `Group ${quoteToken(name)} has ${bits} bits, but the ${owner} count is ${elements}`;
    log.add('groups of the wrong size', () => input.error(message).toProblem());
  }
  const mask = input instanceof BinaryInput ? binaryMask(input, bits, what) : textMask(input as TextInput, bits, what);
  const group: StoredGroup = { name, members: mask.subarray(0, elements) };
  if (isOrdered) readOrder(input, group, log);
  return { ...group, span: [start, input.position] };
}

function readHead(input: ClassicInput): { name: string; isOrdered: boolean } {
  const what = 'a group name';
  if (!(input instanceof BinaryInput)) {
    input.next();
    const name = input.string(what);
    return { name, isOrdered: !input.acceptLabel('unordered') && input.acceptLabel('ordered') };
  }
  const isOrdered = input.bytes[input.position] === 1;
  if (isOrdered) input.position++;
  // Real files store the length first, so a name begins with a small byte. The document has a C string.
  const hasLength = input.bytes[input.position] < 0x20;
  return { name: hasLength ? input.string(what) : input.terminatedString(what), isOrdered };
}

function binaryMask(input: BinaryInput, bits: number, what: string): Uint8Array {
  const members = new Uint8Array(checkCount(input, bits, what, 1 / 8));
  for (let first = 0; first < bits; first += 32) {
    const word = input.int32('the mask of a group');
    for (let bit = 0; bit < 32 && first + bit < bits; bit++) members[first + bit] = (word >>> bit) & 1;
  }
  return members;
}

function textMask(input: TextInput, bits: number, what: string): Uint8Array {
  const { scanner } = input;
  const room = scanner.bytes.length - scanner.position;
  if (bits > room)
    throw input.error(`The file is cut off, or ${what} is wrong: it is ${bits}, with ${room} bytes left`);
  const members = new Uint8Array(bits);
  for (let i = 0; i < bits; i++) {
    const digit = scanner.peek() - ZERO;
    if (digit !== 0 && digit !== 1) throw scanner.unexpected(`digit ${i + 1} of the ${bits} in the mask of a group`);
    members[i] = digit;
    scanner.position++;
  }
  return members;
}

function readOrder(input: ClassicInput, group: StoredGroup, log: ProblemLog): void {
  const count = readCount(input, 'the length of an ordered group', 4);
  const order = new Uint32Array(count);
  const profiles = new Int32Array(count);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const [member, profile] = readMember(input);
    if (member < group.members.length) {
      order[kept] = member;
      profiles[kept++] = profile;
      continue;
    }
    const message = `Group ${quoteToken(group.name)} lists number ${member}, but there are only ${group.members.length}`;
    log.add('group members out of range', () => input.error(message).toProblem());
  }
  group.order = order.subarray(0, kept);
  if (profiles.subarray(0, kept).some((profile) => profile >= 0)) group.profiles = profiles.subarray(0, kept);
}

function readMember(input: ClassicInput): [member: number, profile: number] {
  const what = 'a member of an ordered group';
  if (!input.isText) {
    const member = input.int32(what);
    return member < 0 ? [-member - 1, input.int32('a profile number')] : [member, -1];
  }
  const { scanner } = input as TextInput;
  const match = /^(\d{1,10})(?:\.(\d{1,9}))?$/.exec(scanner.word(what));
  if (!match) throw scanner.unexpected(what, scanner.tokenStart);
  return [Number(match[1]), match[2] ? Number(match[2]) : -1];
}
