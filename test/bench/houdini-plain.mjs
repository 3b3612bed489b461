/** The yardstick: reads a generated file and copies its numbers into typed arrays, knowing where they are. */
import { readFileSync } from 'node:fs';

const [file, layoutText] = process.argv.slice(2);
const { isClassic, blocks } = JSON.parse(layoutText);
const start = performance.now();
const bytes = readFileSync(file);
const arrays = blocks.map(([offset, count]) => {
  const from = bytes.byteOffset + offset;
  if (!isClassic) return new Float32Array(bytes.buffer.slice(from, from + 4 * count));
  const view = new DataView(bytes.buffer, from);
  const values = new Float32Array(count);
  for (let i = 0; i < count; i++) values[i] = view.getFloat32(4 * i);
  return values;
});
console.log(JSON.stringify({ milliseconds: performance.now() - start, arrays: arrays.length }));
