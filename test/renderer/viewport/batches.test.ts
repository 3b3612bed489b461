import { describe, expect, it } from 'vitest';
import { buildGeometry } from '../../../renderer/viewport/drawing/batch-geometry';
import { planBatches } from '../../../renderer/viewport/drawing/batch-plan';
import { brightness, legible, paletteFor } from '../../../renderer/viewport/drawing/palette';
import { FLAG, patternBits, writeRecord } from '../../../renderer/viewport/drawing/records';
import { scaling, translation } from '../../../shared/matrix';
import { cube, cylinder, GREY, place } from './shapes';

const plan = (placements) => planBatches(placements, () => false);

function recordOf(placement, origin = [0, 0, 0]) {
  const out = new Float32Array(24);
  return { flags: writeRecord(out, 0, plan([placement])[0].records[0], origin, paletteFor(false)), out };
}

describe('batches', () => {
  it('put thousands of different meshes and colours in one draw call', () => {
    const placements = Array.from({ length: 3000 }, (_, i) =>
      place(cube(), translation([i, 0, 0]), { paints: [{ ...GREY, color: [i / 3000, 0, 0] }] }),
    );
    const plans = plan(placements);
    expect(plans).toHaveLength(1);
    const { attributes, index } = buildGeometry(plans[0]);
    const lastVertex = index.array.at(-1);
    expect(index.count).toBe(3000 * 36);
    expect(plans[0].records[attributes.member.array[lastVertex]].placement).toBe(placements[2999]);
  });

  it('store a repeated part once, and give each copy of each member its own record', () => {
    const [bolt, nut] = [cylinder(1, 5, 64), cylinder(2, 1, 64)];
    const placements = Array.from({ length: 100 }, (_, i) => place(i % 2 ? nut : bolt, translation([i, 0, 0])));
    const [batch, ...others] = plan(placements);
    expect(others).toEqual([]);
    expect(buildGeometry(batch).attributes.position.array).toHaveLength(bolt.positions.length + nut.positions.length);
    expect(batch.copies).toBe(50);
    expect(batch.records[1 * 50 + 3].placement).toBe(placements[7]);
  });

  it('draw thousands of tiny parts as far fewer copies, each part once', () => {
    const mesh = cube();
    const placements = Array.from({ length: 10_001 }, (_, i) => place(mesh, translation([i, 0, 0])));
    const plans = plan(placements);
    expect(plans.map(({ members, copies }) => [members.length, copies])).toEqual([
      [32, 312],
      [17, 1],
    ]);
    const drawn = plans.flatMap(({ records }) => records.map(({ placement }) => placement.matrix[12]));
    expect(drawn).toEqual([...placements.keys()]);
  });

  it('give each slot its material, and keep glass apart', () => {
    const glass = { ...GREY, opacity: 0.5 };
    const mesh = { ...cube(), slots: Uint16Array.from({ length: 12 }, (_, triangle) => Number(triangle >= 10)) };
    const plans = plan([place(mesh, undefined, { paints: [GREY, glass] })]);
    expect(plans.map((batch) => [batch.records[0].paint, buildGeometry(batch).index.count / 3])).toEqual([
      [GREY, 10],
      [glass, 2],
    ]);
  });

  it('carry the length along a dashed polyline across its joints', () => {
    const mesh = { name: '', kind: 'lines', positions: Float64Array.of(0, 0, 0, 3, 0, 0, 3, 0, 0, 3, 4, 0) };
    const { ribbon } = buildGeometry(
      plan([place(mesh, undefined, { paints: [{ ...GREY, linePattern: [4, 4] }] })])[0],
    ).attributes;
    expect([0, 2, 4, 6].map((vertex) => ribbon.getZ(vertex))).toEqual([0, 3, 3, 7]);
  });
});

describe('records', () => {
  it('keep a small part far from zero precise in 32 bits', () => {
    const mesh = { ...cube(), positions: cube(0.001).positions.map((value) => value + 1e7) };
    const { out } = recordOf(place(mesh, translation([0.25, 0, 0])), [1e7, 1e7, 1e7]);
    const { position } = buildGeometry(plan([place(mesh)])[0]).attributes;
    expect(position.getX(0) + out[3]).toBeCloseTo(0.249, 6);
  });

  it('say what is mirrored and what is hidden', () => {
    expect(recordOf(place(cube(), scaling(1, -1, 1))).flags).toBe(FLAG.SOLID | FLAG.MIRRORED);
    expect(recordOf(place(cube(), undefined, { suppressed: true })).flags).toBe(0);
  });

  it('hold a dash pattern as bits, in which a dot still shows', () => {
    expect(patternBits([6, 6])).toEqual({ bits: 0xfff, period: 12 });
    expect(patternBits([0, 8])).toEqual({ bits: 1, period: 8 });
    expect(patternBits([0, 0]).period).toBe(0);
  });
});

it('lightens black lines on a dark background and darkens white ones on a light', () => {
  expect(brightness(legible([0, 0, 0], paletteFor(true)))).toBeGreaterThan(0.6);
  expect(brightness(legible([1, 1, 1], paletteFor(false)))).toBeLessThan(0.4);
  expect(legible([0, 0, 0], paletteFor(true, [1, 1, 1]))).toEqual([0, 0, 0]);
});

it('keeps a huge cloud in several equal buffers, without a copy', () => {
  const count = 2 ** 24 + 2;
  const cloud = { name: '', kind: 'points', positions: new Float32Array(3 * count), colors: new Uint8Array(4 * count) };
  const runs = plan([place(cloud)]).map(({ members }) => members[0].mesh);
  const spans = (name) =>
    runs.map((run) => [run[name].buffer === cloud[name].buffer, run[name].byteOffset, run[name].length]);
  expect(spans('positions')).toEqual([0, 6 * count].map((offset) => [true, offset, 1.5 * count]));
  expect(spans('colors')).toEqual([0, 2 * count].map((offset) => [true, offset, 2 * count]));
});
