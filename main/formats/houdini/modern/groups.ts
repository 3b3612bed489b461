import { quoteToken } from '../../text/bad-token';
import { headerAndBody, JsonRecord } from '../json/record';
import type { JsonValue } from '../json/value';
import type { GroupClass, StoredGroup } from '../model/geometry';
import type { Allowance } from '../model/parse-job';

/** `count` is the number of elements; for an edge group, of points. */
export function readGroup(value: JsonValue, owner: GroupClass, count: number, allowance: Allowance): StoredGroup {
  const [header, bodyValue] = headerAndBody(value, 'a group');
  const name = header.need('name').string('a name');
  const body = new JsonRecord(bodyValue, `group ${quoteToken(name)}`);
  const { span } = value;
  if (owner === 'edge') {
    const points = body.need('points');
    if (points.length % 2 === 1) throw points.unexpected('pairs of point numbers');
    return { name, span, members: new Uint8Array(0), edges: readNumbersBelow(points, count, 'point') };
  }
  allowance.spend(count, `A group of ${count} elements`, value);
  const members = new Uint8Array(count);
  const selection = new JsonRecord(body.need('selection'), 'the selection');
  const ordered = selection.get('ordered');
  if (ordered) {
    const order = readNumbersBelow(ordered, count, owner);
    for (const member of order) members[member] = 1;
    return { name, span, members, order };
  }
  const unordered = new JsonRecord(selection.need('unordered'), 'the members');
  const runs = unordered.get('boolRLE');
  if (runs) expandRuns(runs, members);
  else {
    unordered.need('i8').list(`one flag for each ${owner}`, count).copyTo(members, 0, 1, 'flags');
    for (let i = 0; i < count; i++) if (members[i] > 1) members[i] = 1;
  }
  return { name, span, members };
}

/** A list of element numbers, each of which must exist. */
export function readNumbersBelow(list: JsonValue, count: number, noun: string): Uint32Array {
  const numbers = list.numbers(Float64Array, `${noun} numbers`);
  for (let i = 0; i < numbers.length; i++) {
    if (numbers[i] >>> 0 === numbers[i] && numbers[i] < count) continue;
    throw list.numberAt(i).error(`The ${noun} number ${numbers[i]} is out of range: the ${noun} count is ${count}`);
  }
  return new Uint32Array(numbers);
}

function expandRuns(list: JsonValue, members: Uint8Array): void {
  const runs = list.pairs('a length and a flag').numbers(Float64Array, 'runs');
  let end = 0;
  for (let i = 0; i < runs.length; i += 2) {
    const length = runs[i];
    if (length >>> 0 !== length || end + length > members.length) {
      throw list
        .numberAt(i)
        .error(`A run of ${length} from element ${end} does not fit the count of ${members.length}`);
    }
    members.fill(runs[i + 1] ? 1 : 0, end, (end += length));
  }
  if (end < members.length) throw list.error(`The runs cover ${end} elements, but there are ${members.length}`);
}
