import { serialize } from 'node:v8';
import { expect, it } from 'vitest';
import { messagesOf, PARCEL_BYTES } from '../../main/decoder/parcels';
import { ParcelDesk } from '../../renderer/state/parcel-desk';

const answer = (output) => ({ type: 'answer', id: 1, output });
const counting = (Type, length) => new Type(length).map((_, at) => at % 251);
const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** What the window gets, and the size of each message on the way. */
function delivered(event, desk = new ParcelDesk()) {
  const messages = [...messagesOf(event)];
  const events = messages.map((message) => desk.take(structuredClone(message))).filter(Boolean);
  expect(events).toHaveLength(1);
  return { output: events[0].output, sizes: messages.map((message) => serialize(message).length) };
}

it('sends a small event as one message, without the buffers behind its views', () => {
  const whole = counting(Float32Array, 1000);
  const views = [whole.subarray(3, 6), whole.subarray(0, 500), Buffer.from('pooled')];
  const { output, sizes } = delivered(answer({ views, text: 'a', none: null }));
  expect(sizes).toHaveLength(1);
  expect(output).toEqual({ views: [views[0], views[1], new Uint8Array(views[2])], text: 'a', none: null });
  expect(output.views.map(({ buffer }) => buffer.byteLength)).toEqual([12, 2000, 6]);
});

it.each([
  ['one long array', () => [counting(Float64Array, (2.5 * PARCEL_BYTES) / 8)]],
  ['many short ones', () => Array.from({ length: 40 }, (_, at) => new Uint16Array(PARCEL_BYTES / 32).fill(at))],
  ['wide values after odd bytes', () => [counting(Uint8Array, PARCEL_BYTES - 3), counting(Float64Array, 3_000_000)]],
])('delivers %s whole, in messages of a bounded size', (_, make) => {
  const meshes = make().map((positions) => ({ positions }));
  const { output, sizes } = delivered(answer(meshes));
  expect(sizes).toHaveLength(4);
  expect(Math.max(...sizes)).toBeLessThan(PARCEL_BYTES + 10_000);
  meshes.forEach(({ positions }, at) => {
    expect(output[at].positions.constructor).toBe(positions.constructor);
    expect(bytesOf(output[at].positions).equals(bytesOf(positions))).toBe(true);
  });
});

it.each([1000, 2 * PARCEL_BYTES])('sends a shared view of %i bytes once, and it stays shared', (length) => {
  const values = new Uint8Array(length + 1).subarray(1);
  const { output, sizes } = delivered(answer([{ values }, { values }]));
  expect(output[0].values === output[1].values).toBe(true);
  expect(sizes.reduce((a, b) => a + b)).toBeLessThan(1.5 * length);
});

it.each([
  [answer({}), { type: 'refusal', id: 1 }],
  [{ type: 'scene' }, { type: 'failed' }],
])('says so when the window has no room for an array, and takes the next event', (event, outcome) => {
  const desk = new ParcelDesk();
  const part = (start) => ({ values: new Float64Array(2), start, wholeLength: 2 ** 50 });
  desk.take({ type: 'parcel', parts: [part(0), part(2)] });
  expect(desk.take({ type: 'parcelled', event, slots: [[]] })).toMatchObject({
    ...outcome,
    message: expect.stringContaining('not enough memory'),
  });
  expect(delivered(answer([new Uint8Array(PARCEL_BYTES + 1)]), desk).output[0].length).toBe(PARCEL_BYTES + 1);
});
