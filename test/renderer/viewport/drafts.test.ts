import { describe, expect, it } from 'vitest';
import { cellOf, MOST_CELLS } from '../../../renderer/viewport/drafts/cells';
import { Draft } from '../../../renderer/viewport/drafts/draft';
import { simplify } from '../../../renderer/viewport/drafts/simplify';
import { costOf, during, slicesOf } from '../../../renderer/viewport/drafts/slices';
import { restingPose } from '../../../renderer/viewport/drawing/placement';
import { multiply, scaling, translation } from '../../../shared/matrix';
import { gridSquare } from '../../fixtures/grid-square';
import { seededRandom } from '../../support/random';
import { areaOf, cube, GREY, place, prepared } from './shapes';

const UNIT_FOCUS = { center: [0, 0, 0], radius: 1 };

/** What is drawn while a draft stands in. */
function drafted(set, mostPieces, focus = UNIT_FOCUS) {
  let drawn;
  new Draft(set.batches, focus, mostPieces).during(() => {
    const [{ geometry, material }] = set.object.children;
    const { position, ...attributes } = geometry.attributes;
    drawn = {
      pieces: costOf(set.object, 0),
      positions: position.array,
      indices: geometry.index.array,
      attributes,
      copies: geometry.instanceCount,
      copyStep: material.uniforms.copyStep.value,
    };
  });
  return drawn;
}

describe('the cells of a draft', () => {
  it.each([8, 37.5, MOST_CELLS])('join only points that are close for their distance, at %s to the rim', (cells) => {
    const random = seededRandom(cells);
    const firstOfCell = new Map();
    let [joined, worst] = [0, 0];
    for (let count = 0; count < 100_000; count++) {
      const reach = 2 ** (14 * random());
      const point = [0, 1, 2].map(() => (reach * Math.round(2 * random() - 1) * (100 + random())) / 101);
      const cell = cellOf(point, 0, UNIT_FOCUS, cells);
      const first = firstOfCell.get(cell);
      if (!first) firstOfCell.set(cell, point);
      else {
        const side = Math.max(1, 2 * Math.max(...point.map(Math.abs))) / cells;
        worst = Math.max(worst, ...point.map((value, axis) => Math.abs(value - first[axis]) / side));
        joined++;
      }
    }
    expect(joined).toBeGreaterThan(10_000);
    expect(worst).toBeLessThanOrEqual(1);
  });

  it('leave a mesh of large triangles as it is', () => {
    const { positions, indices } = cube(0.9);
    const simplified = simplify({ positions, indices, corners: 3 }, [{ start: 0, end: 12, focus: UNIT_FOCUS }], 8);
    expect([...simplified.indices].map((vertex) => simplified.places[vertex])).toEqual([...indices]);
  });

  it('leave a line unbroken, with one segment for each border that it crosses', () => {
    const positions = Float64Array.from({ length: 3000 }, (_, at) => (at % 3 ? 0 : at / 3000));
    const indices = Uint32Array.from({ length: 1998 }, (_, corner) => (corner + 1) >> 1);
    const simplified = simplify({ positions, indices, corners: 2 }, [{ start: 0, end: 999, focus: UNIT_FOCUS }], 10);
    const ends = [...simplified.indices].map((vertex) => simplified.places[vertex]);
    expect(ends).toHaveLength(2 * 9);
    for (let end = 1; end + 1 < ends.length; end += 2) expect(ends[end + 1]).toBe(ends[end]);
  });
});

describe('a draft', () => {
  it('covers a square with about the triangles that it may have, and gives the whole one back', () => {
    const set = prepared([place(gridSquare(300))]);
    const draft = drafted(set, 10_000);
    expect(draft.pieces / 10_000).toBeGreaterThan(0.75);
    expect(draft.pieces / 10_000).toBeLessThan(1.5);
    // It may lose a cell along each side, of about 70.
    expect(areaOf(draft) / 4).toBeGreaterThan((68 / 70) ** 2);
    expect(areaOf(draft) / 4).toBeLessThanOrEqual(1 + 1e-6);
    expect(costOf(set.object, 0)).toBe(180_000);
  });

  it('counts every copy and every pass', () => {
    const glass = { paints: [{ ...GREY, opacity: 0.5 }] };
    const mesh = gridSquare(200);
    const set = prepared([0, 0.1].map((z) => place(mesh, translation([0, 0, z]), glass)));
    expect(costOf(set.object, 0)).toBe(80_000 * 2 * 3);
    expect(drafted(set, 30_000).pieces).toBeLessThan(1.5 * 30_000);
  });

  it('keeps every triangle where the camera looks, wherever the mesh is placed', () => {
    const set = prepared([place(gridSquare(300), multiply(translation([5000, 0, 0]), scaling(1000)))]);
    const { positions, indices } = drafted(set, 10_000, { center: [5500, 500, 0], radius: 50 });
    const isNear = (vertex) => [0, 1].every((axis) => Math.abs(positions[3 * vertex + axis] - 0.5) < 0.041);
    let near = 0;
    for (let first = 0; first < indices.length; first += 3)
      if (indices.subarray(first, first + 3).every(isNear)) near++;
    // The grid has a line every 1/150, so six on either side of the focus.
    expect(near).toBe(2 * 12 * 12);
  });

  it('spends nothing on hidden parts', () => {
    const hidden = place(gridSquare(200), undefined, { pose: { ...restingPose(), visible: false } });
    const draft = drafted(prepared([hidden, place(gridSquare(50))]), 10_000);
    expect(draft.pieces).toBe(2 * 50 * 50);
    expect(new Set(draft.attributes.member.array)).toEqual(new Set([1]));
  });

  it.each([1, 40])('keeps an even share of wide lines that are placed %i times', (count) => {
    const length = 40_000 / count;
    const positions = Float64Array.from({ length: 6 * length }, (_, at) => (at % 3 === 0 ? at / 6 / length : 0));
    const wide = () => place(mesh, undefined, { paints: [{ ...GREY, lineWidth: 3 }] });
    const mesh = { name: '', kind: 'lines', positions };
    const draft = drafted(prepared(Array.from({ length: count }, wide)), 4000);
    expect(draft.pieces).toBe(2 * 4000);
    const xs = [...draft.indices].map((vertex) => draft.positions[3 * vertex]);
    expect(Math.max(...xs) - Math.min(...xs)).toBeCloseTo(1, 2);
  });

  it('thins a small cloud that is placed many times', () => {
    const cloud = { name: '', kind: 'points', positions: new Float64Array(3 * 1000) };
    expect(costOf(prepared(Array(500).fill(place(cloud)), 0.1).object, 0)).toBe(50_000);
  });

  it('draws some of a crowd of equal parts, from its first to its last', () => {
    const mesh = cube(0.001);
    const set = prepared(Array.from({ length: 20_000 }, (_, at) => place(mesh, translation([at / 20_000, 0, 0]))));
    const { pieces, attributes, copies, copyStep } = drafted(set, 12_000);
    expect(pieces).toBeGreaterThan(6000);
    expect(pieces).toBeLessThan(1.6 * 12_000);
    const { plan } = set.batches[0];
    const places = [...new Set(attributes.member.array)].flatMap((member) =>
      Array.from(
        { length: copies },
        (_, copy) => plan.records[member * plan.copies + copy * copyStep].placement.matrix[12],
      ),
    );
    expect(new Set(places.map((x) => Math.floor(10 * x))).size).toBe(10);
  });
});

describe('the slices of a frame', () => {
  it('hold every piece once, none too many, and glass after what is solid', () => {
    const twice = gridSquare(40);
    const { object } = prepared(
      [
        place(gridSquare(30), undefined, { paints: [{ ...GREY, opacity: 0.5 }] }),
        place(twice),
        place(twice),
        place({ name: '', kind: 'lines', positions: new Float64Array(6 * 10) }),
        place({ name: '', kind: 'points', positions: new Float64Array(3 * 60_000) }),
      ],
      0.1,
    );
    const slices = [...slicesOf(object, 0, 1000)];
    expect(Math.max(...slices.map(({ cost }) => cost))).toBe(1000);
    expect(slices.reduce((sum, { cost }) => sum + cost, 0)).toBe(3 * 1800 + 2 * 3200 + 10 + 6000);
    const orders = slices.flatMap(({ drawables }) => drawables.map(({ renderOrder }) => renderOrder));
    expect(orders).toEqual(orders.toSorted((a, b) => a - b));

    const solid = slices.filter(({ drawables }) => drawables[0].renderOrder === 0);
    const ends = solid.map(({ range }) => range.start + range.count);
    expect([...solid.map(({ range }) => range.start), 3 * 3200]).toEqual([0, ...ends]);
  });

  it('split the copies of a piece that fills the pane, and leave the batch as it was', () => {
    const { object, batches } = prepared(Array(1000).fill(place(gridSquare(2))));
    const [{ geometry, uniforms, drawables }] = batches;
    [...drawables.values()][0].userData.layers = 1000;
    const drawn = [];
    for (const slice of slicesOf(object, 100_000, 50_000)) {
      expect(slice.cost).toBeLessThanOrEqual(50_000);
      during(slice, () => {
        const { drawRange, instanceCount } = geometry;
        for (let corner = drawRange.start; corner < drawRange.start + drawRange.count; corner += 3)
          for (let copy = 0; copy < instanceCount; copy++) drawn.push(`${corner} ${uniforms.firstRecord.value + copy}`);
      });
    }
    expect([drawn.length, new Set(drawn).size]).toEqual([8 * 1000, 8 * 1000]);
    expect([geometry.drawRange.count, geometry.instanceCount, uniforms.firstRecord.value]).toEqual([Infinity, 1000, 0]);
  });
});
