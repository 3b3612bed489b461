import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CORPUS = path.resolve(ROOT, '../shared/corpus');

/** Use with `describe.skipIf(!hasCorpus)`, so that a missing corpus is reported as skipped. */
export const hasCorpus = existsSync(CORPUS);

export const corpusFile = (format, name) => path.join(CORPUS, format, name);

/** A format's reference.json; empty without the corpus. */
export function corpusReference(format) {
  return hasCorpus ? JSON.parse(readFileSync(corpusFile(format, 'reference.json'), 'utf8')) : {};
}
