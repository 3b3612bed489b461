/** A port copies a message in one go, and ends the process at about a gigabyte, so bulk data travels ahead in parcels. */
import type { NumberArray } from '../../shared/document/table';
import type { ArrayPart, ArraySlot, DecoderEvent, DecoderMessage } from '../../shared/ipc/decoder-messages';
import { cached } from '../../shared/lazy';

/** The window takes one between frames. */
export const PARCEL_BYTES = 16 << 20;
/** Matrices and the like stay where they are, since a slot would take as much room. */
const MOST_SMALL_BYTES = 256;

/** A view would be sent with the whole buffer behind it, which may be the entire file. */
function compacted(array: NumberArray): NumberArray {
  if (array.byteLength === array.buffer.byteLength) return array;
  return Buffer.isBuffer(array) ? new Uint8Array(array) : array.slice();
}

/** A copy that lacks the larger arrays. `slots` gets the places of each. */
function withoutArrays(value: object, slots: Map<NumberArray, ArraySlot[]>): object {
  const holder = (Array.isArray(value) ? [...value] : { ...value }) as ArraySlot['holder'];
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const field = holder[key];
    if (typeof field !== 'object' || field === null) continue;
    if (!ArrayBuffer.isView(field)) holder[key] = withoutArrays(field, slots);
    else if (field.byteLength <= MOST_SMALL_BYTES) holder[key] = compacted(field as NumberArray);
    else {
      holder[key] = undefined;
      cached(slots, field as NumberArray, (): ArraySlot[] => []).push({ holder, key });
    }
  }
  return holder;
}

function* parcelsOf(arrays: NumberArray[]): Generator<DecoderMessage> {
  let parts: ArrayPart[] = [];
  let room = PARCEL_BYTES;
  for (const array of arrays) {
    for (let start = 0; start < array.length;) {
      if (room < array.BYTES_PER_ELEMENT) {
        yield { type: 'parcel', parts };
        [parts, room] = [[], PARCEL_BYTES];
      }
      const values = compacted(array.subarray(start, start + Math.floor(room / array.BYTES_PER_ELEMENT)));
      parts.push({ values, start, wholeLength: array.length });
      start += values.length;
      room -= values.byteLength;
    }
  }
  yield { type: 'parcel', parts };
}

/** The messages that carry an event. An array that it holds in several places is sent once. */
export function* messagesOf(original: DecoderEvent): Generator<DecoderMessage> {
  const slots = new Map<NumberArray, ArraySlot[]>();
  const event = withoutArrays(original, slots) as DecoderEvent;
  const arrays = [...slots.keys()];
  if (arrays.reduce((sum, array) => sum + array.byteLength, 0) > PARCEL_BYTES) {
    yield* parcelsOf(arrays);
    yield { type: 'parcelled', event, slots: [...slots.values()] };
    return;
  }
  for (const [array, places] of slots) {
    const compact = compacted(array);
    for (const { holder, key } of places) holder[key] = compact;
  }
  yield event;
}
