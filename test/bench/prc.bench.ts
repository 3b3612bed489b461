/** PRC opening time as a multiple of zlib's, and peak memory, beside the figures of the C reader nanoPRC. */
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { readContainer } from '../../main/formats/prc/container/container';
import { corpusFile, corpusReference, hasCorpus } from '../support/corpus';
import { CLI, freshInfo, freshNode, idlePeakMb, median, medianOf, printTable } from './support';

const LARGEST = '6-fault-blocks.stream-14.prc';
const LISTED = 12;
const ROUNDS = 5;

function inflateMilliseconds(file) {
  const bytes = readFileSync(file);
  const { structures, modelFile } = readContainer(bytes);
  const spans = [...structures.flatMap(({ sections }) => Object.values(sections)), modelFile];
  const once = () => {
    const start = performance.now();
    for (const span of spans) inflateSync(bytes.subarray(span.start, span.end));
    return performance.now() - start;
  };
  return median([once(), once(), once()]);
}

const isMeshOnly = (figures) =>
  figures.storedTriangles > 0 && figures.exactBrepBodies === 0 && figures.compressedBrepBodies === 0;

/** Start-up and compilation are paid once in one process, and for every file in fresh ones. */
function measure(entries) {
  const files = entries.map(([name]) => corpusFile('prc', name));
  // Inflating is timed beside each run, since the machine's speed drifts, and in passes of its own: it is slower
  // between the starts of other processes, which would flatter the ratio.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    inflate: files.map(inflateMilliseconds),
    results: freshNode([CLI, 'info', '--json', ...files]).results,
  }));
  return entries.map(([name, figures], index) => ({
    name,
    figures,
    inflate: median(rounds.map(({ inflate }) => inflate[index])),
    together: median(rounds.map(({ results }) => results[index].milliseconds)),
    meshesFaces: rounds[0].results[index].details.exactFaces > 0,
    fresh: freshInfo(files[index]).milliseconds,
  }));
}

function row(title, results) {
  const sum = (value, among = results) => among.reduce((total, result) => total + value(result), 0);
  const timed = results.filter(({ figures }) => figures.peerTimesInflate);
  const peer = sum(({ figures, inflate }) => figures.peerTimesInflate * inflate, timed);
  const inflate = sum((result) => result.inflate);
  return {
    files: title,
    'inflate ms': inflate,
    'in one process': sum((result) => result.together) / inflate,
    'each in a fresh process': sum((result) => result.fresh) / inflate,
    'C reader': timed.length > 0 ? peer / sum((result) => result.inflate, timed) : '',
  };
}

if (hasCorpus) {
  const reference = corpusReference('prc');
  const entries = Object.entries(reference);
  const meshOnly = measure(entries.filter(([, figures]) => isMeshOnly(figures)));
  const results = [
    ...meshOnly,
    ...measure(entries.filter(([, figures]) => !isMeshOnly(figures) && figures.peerTimesInflate)),
  ];
  const timed = results.filter(({ figures }) => figures.peerTimesInflate);
  const unmeshed = timed.filter(({ meshesFaces }) => !meshesFaces);
  const listed = process.argv.includes('--all') ? results.length : LISTED;
  const slowest = [...results].sort((a, b) => b.fresh - a.fresh).slice(0, listed);
  printTable('PRC: `milliseconds` of info, as a multiple of inflating the same sections (--all lists every file)', [
    row(`${meshOnly.length} with triangles and no B-rep`, meshOnly),
    row(`${timed.length} that the C reader was timed on`, timed),
    // The C reader was timed with its meshing of exact surfaces switched off.
    row(`${unmeshed.length} of those with no faces to mesh`, unmeshed),
    ...slowest.map((result) => row(result.name.slice(0, 44), [result])),
  ]);
  const { peakMb } = medianOf(3, () => freshInfo(corpusFile('prc', LARGEST)));
  printTable('PRC: peak memory of info', [
    {
      file: LARGEST,
      'peak MB': peakMb,
      'above idle': peakMb - idlePeakMb(),
      'C reader MiB': reference[LARGEST].peerRssMb,
    },
  ]);
} else {
  console.log('PRC: skipped, because the corpus is not present');
}
