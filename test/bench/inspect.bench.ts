import { diff } from '../../main/inspect/diff/diff';
import { childRows } from '../../main/inspect/outline/nodes';
import { search } from '../../main/inspect/search';
import { tablePage } from '../../main/inspect/tables/query';
import { seededRandom } from '../support/random';
import { largeAssembly, wavySheet } from './generated-documents';
import { printTable, timed } from './support';

const tree = await largeAssembly(100_000);
// As the window does on opening, before anything can be typed.
childRows(tree, 'model', 0, 50);
const searches = [];
for (const text of ['b', 'brass', 'bracket 9999', 'nothing']) {
  let hits;
  const ms = await timed(() => (hits = search(tree, text, 200).nodes.length));
  searches.push({ search: searches.length === 0 ? `${text} (the first, index included)` : text, hits, ms });
}
printTable('Searching a PRC assembly of 100,000 nodes (about 100 ms)', searches);

const diffs = [];
for (const triangles of [10_000, 100_000, 1_000_000]) {
  const [a, b] = [0, 0.05].map((phase) => ({ document: wavySheet(triangles, phase), fileName: 'sheet' }));
  const ms = await timed(() => diff(a, b));
  diffs.push({ triangles, ms, 'ns / (n log2 n)': (1e6 * ms) / (triangles * Math.log2(triangles)) });
}
printTable('The diff of two meshes that differ everywhere (the last column must not grow)', diffs);

const random = seededRandom(1);
const table = {
  rowCount: 5e6,
  groups: [],
  attributes: [{ type: 'number', name: 'a', size: 1, values: new Float32Array(5e6).map(random) }],
};
const queries = { sort: { sort: { column: 'a', descending: true } }, filter: { filter: 'a > 0.5' } };
const tables = [];
for (const [name, query] of Object.entries(queries))
  tables.push({ query: name, ms: await timed(() => tablePage(table, query, ['a'], 0, 50)) });
printTable('A table of 5 million rows, in the decoder', tables);
