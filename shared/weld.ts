import type { Bounds } from './document/scene';

/** Shifts the grid, so that round coordinates do not lie on the walls between its cells. */
const GRID_SHIFT = 0.3819660112501051;

/** For each vertex, the first vertex in the same cell of a grid. `bounds` may be at most 2³¹ cells wide. */
export function weldOnGrid(positions: Float32Array | Float64Array, bounds: Bounds, cellSize: number): Uint32Array {
  const count = positions.length / 3;
  const cellsPerUnit = 1 / (cellSize || 1);
  const cells = new Int32Array(positions.length);
  for (let i = 0; i < cells.length; i++) cells[i] = (positions[i] - bounds[i % 3]) * cellsPerUnit + GRID_SHIFT;

  const mask = 2 ** Math.ceil(Math.log2(2 * count + 2)) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const first = new Uint32Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    const x = cells[3 * vertex];
    const y = cells[3 * vertex + 1];
    const z = cells[3 * vertex + 2];
    const hash = Math.imul(Math.imul(Math.imul(x, 0x9e3779b1) + y, 0x85ebca6b) + z, 0xc2b2ae35);
    let slot = (hash ^ (hash >>> 15)) & mask;
    for (let other; (other = slots[slot]) >= 0; slot = (slot + 1) & mask) {
      if (cells[3 * other] === x && cells[3 * other + 1] === y && cells[3 * other + 2] === z) break;
    }
    if (slots[slot] < 0) slots[slot] = vertex;
    first[vertex] = slots[slot];
  }
  return first;
}
