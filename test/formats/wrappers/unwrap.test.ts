import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { expansionLimit } from '../../../main/formats/wrappers/expansion';
import { unwrap } from '../../../main/formats/wrappers/unwrap';
import { compress, container, storedChunk } from '../../fixtures/wrappers';
import { corpusFile, hasCorpus, ROOT } from '../../support/corpus';
import { mutations } from '../../support/mutations';
import { seededRandom } from '../../support/random';

const random = seededRandom(5);
const TEXT = Buffer.from(Array.from({ length: 20_000 }, () => Math.floor(random() * 1000)).join(' '));

/** Chunks that the c-blosc library made of PATTERN, one for each codec and shuffle. */
const CHUNKS = Object.entries(JSON.parse(readFileSync(`${ROOT}/test/fixtures/files/blosc-chunks.json`, 'utf8'))).map(
  ([name, base64]) => [name, Buffer.from(base64, 'base64')],
);
const PATTERN = Buffer.from(
  Uint32Array.from({ length: 513 }, (_, i) => (Math.floor(i / 9) % 50) * 257).buffer,
  0,
  2051,
);

function expectWhole(file, content, wrappers) {
  const result = unwrap(file);
  expect({ ...result, bytes: Buffer.compare(result.bytes, content) }).toEqual({ bytes: 0, wrappers, problems: [] });
}

function expectStart(file, content, atLeast, message) {
  const { bytes, problems } = unwrap(file);
  expect(bytes.length).toBeGreaterThanOrEqual(atLeast);
  expect(Buffer.compare(bytes, content.subarray(0, bytes.length))).toBe(0);
  expect(problems).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }]);
}

describe('gzip', () => {
  const packed = gzipSync(TEXT);

  it('joins members and ignores padding', () => {
    expectWhole(Buffer.concat([packed, gzipSync('end'), Buffer.alloc(9)]), Buffer.from(`${TEXT}end`), ['gzip']);
  });

  it('gives what a cut-off file holds', () => {
    expectStart(packed.subarray(0, packed.length >> 1), TEXT, 0.45 * TEXT.length, /cut off/);
    expectStart(packed.subarray(0, -1), TEXT, TEXT.length, /cut off/);
    expectStart(packed.subarray(0, 2), TEXT, 0, /cut off/);
  });

  it('reports a wrong checksum', () => {
    const damaged = packed.map((byte, index) => (index === packed.length - 6 ? ~byte : byte));
    expectStart(damaged, TEXT, TEXT.length, /damaged \(incorrect data check/);
  });

  it('warns of bytes after the end', () => {
    const { bytes, problems } = unwrap(Buffer.concat([packed, Buffer.from('junk')]));
    expect(bytes.length).toBe(TEXT.length);
    expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringContaining('4 bytes after') }]);
  });
});

describe('compress', () => {
  it('follows widening codes, cleared dictionaries and runs', () => {
    const content = Buffer.concat([TEXT, Buffer.alloc(5000, 'a')]);
    expectWhole(compress(content), content, ['compress']);
  });

  it('reports a code that has no entry', () => {
    expectStart(Buffer.of(0x1f, 0x9d, 0x90, 0x61, 0xfe, 0x03), Buffer.from('a'), 1, /code 511/);
  });

  it.skipIf(!hasCorpus)('agrees with gzip on a real file', () => {
    const file = readFileSync(corpusFile('houdini', 'compressed/all.geo.Z'));
    expectWhole(file, execFileSync('gzip', ['-dc'], { input: file }), ['compress']);
  });
});

describe('Blosc', () => {
  it.each(CHUNKS)('expands %s', (_, chunk) => expectWhole(container(chunk), PATTERN, ['blosc']));

  it('joins chunks, stored ones too', () => {
    expectWhole(container(CHUNKS[2][1], storedChunk(TEXT)), Buffer.concat([PATTERN, TEXT]), ['blosc']);
  });

  it('gives the whole chunks of a cut-off file', () => {
    const file = container(CHUNKS[2][1], CHUNKS[2][1]);
    const content = Buffer.concat([PATTERN, PATTERN]);
    expectStart(file.subarray(0, -200), content, PATTERN.length, /cut off/);
    expectStart(file.subarray(0, -1), content, content.length, /cut off/);
  });
});

describe('limits', () => {
  it('stop a file that expands too far', () => {
    const zeros = Buffer.alloc(200_000);
    for (const file of [gzipSync(zeros), gzipSync(zeros).subarray(0, -9), compress(zeros)]) {
      expect(() => unwrap(file, 100_000)).toThrow(/limit of 100,000 bytes/);
    }
    expect(() => unwrap(container(storedChunk(TEXT, 2e9)))).toThrow(/limit of 268,435,456 bytes/);
    expect(expansionLimit(1e9)).toBe(2 ** 31 - 1);
  });

  it('allow a few wrappers within wrappers, but not many', () => {
    expectWhole(gzipSync(container(storedChunk(compress(TEXT)))), TEXT, ['gzip', 'blosc', 'compress']);
    expect(() => unwrap(Array.from({ length: 9 }).reduce((file) => gzipSync(file), TEXT))).toThrow(/limit of 8/);
  });
});

it('gives a result or a clear error for any damage', () => {
  const files = [gzipSync(PATTERN), compress(PATTERN), ...CHUNKS.map(([, chunk]) => container(chunk))];
  const outcomes = new Set();
  for (const damaged of files.flatMap((file) => [...mutations(file, 200)])) {
    try {
      outcomes.add(unwrap(damaged, 1e6).problems.length > 0 ? 'problem' : 'result');
    } catch (error) {
      outcomes.add(error.name);
    }
  }
  expect([...outcomes].sort()).toEqual(['ReadError', 'problem', 'result']);
});
