/** From bytes in any of the four encodings to the stored model, with the files that they name. */
import type { ReadOptions } from '../../../shared/document/document';
import { ReadError } from '../../../shared/document/problem';
import { LIMITS } from '../../../shared/limits';
import { normaliseText } from '../text/normalise';
import { unwrap } from '../wrappers/unwrap';
import { parseClassic } from './classic/parse';
import type { ElementSpans, Geometry } from './model/geometry';
import { Allowance, type ParseJob } from './model/parse-job';
import { ProblemLog } from './model/problem-log';
import { parseModern } from './modern/parse';
import { encodingOf, type Encoding } from './sniff';

/** Places count in `bytes`, which for text are those of the normalised text. */
export interface Content {
  encoding: Encoding;
  isText: boolean;
  bytes: Uint8Array;
}

type Site = Parameters<ParseJob['loadFile']>[1];

export function contentOf(file: Uint8Array): Content {
  const encoding = encodingOf(file);
  if (!encoding) throw new ReadError('This is not a Houdini geometry file');
  const isText = encoding === 'classic-ascii' || encoding === 'json';
  return { encoding, isText, bytes: isText ? normaliseText(file).bytes : file };
}

function parseContent({ encoding, isText, bytes }: Content, job: ParseJob): Geometry {
  return (encoding.startsWith('classic') ? parseClassic : parseModern)(bytes, isText, job);
}

export function parseFile(content: Content, options: ReadOptions, log: ProblemLog): Geometry {
  const allowance = new Allowance(content.bytes.length);
  const files = new LinkedFiles(options, allowance, log);
  return parseContent(content, {
    log,
    allowance,
    recordsSpans: false,
    loadFile: (name, at) => files.load(name, at),
    onProgress: (fraction) => options.onProgress?.('Reading', fraction),
  });
}

/** Parses again, to learn where each point and primitive is. */
export function parseForSpans(content: Content): ElementSpans {
  const allowance = new Allowance(content.bytes.length);
  return parseContent(content, { log: new ProblemLog(), allowance, recordsSpans: true, loadFile: () => undefined })
    .spans!;
}

/** The files that packed primitives name, each read once. */
class LinkedFiles {
  private readonly loaded = new Map<string, Geometry | undefined>();
  private readonly open: string[] = [];

  constructor(
    private readonly options: ReadOptions,
    private readonly allowance: Allowance,
    private readonly log: ProblemLog,
  ) {}

  load(name: string, at: Site): Geometry | undefined {
    const path = this.resolve(name);
    if (this.loaded.has(path)) return this.loaded.get(path);
    const report = (severity: 'error' | 'warning', fault: string): undefined => {
      const message = `The packed file "${name.slice(0, 400)}" ${fault}`;
      this.log.add(`packed files with ${severity}s`, () => at.error(message).toProblem(severity));
    };
    if (path === this.options.fileName || this.open.includes(path)) return report('error', 'contains itself');
    if (this.open.length === LIMITS.wrapperDepth) {
      return report('error', `is named through more than the limit of ${LIMITS.wrapperDepth} files`);
    }
    let file: Uint8Array | undefined;
    this.open.push(path);
    try {
      if (!this.options.readLinkedFile) throw new ReadError('There is no folder in which to look');
      file = this.options.readLinkedFile(path);
      this.loaded.set(path, this.parse(file, at, report));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      const where = file && error.where ? ` (${error.where})` : '';
      this.loaded.set(path, report(file ? 'error' : 'warning', `is not shown. ${error.message}${where}`));
    }
    this.open.pop();
    return this.loaded.get(path);
  }

  /** A relative name starts from the folder of the file that holds it. */
  private resolve(name: string): string {
    const folder = /^.*[\\/]/.exec(this.open.at(-1) ?? '')?.[0] ?? '';
    return /^([\\/$]|\w+:)/.test(name) ? name : folder + name.replace(/^(\.[\\/])+/, '');
  }

  /** Its problems have places in another file, so they are told in words, at the primitive that names it. */
  private parse(file: Uint8Array, at: Site, report: (severity: 'error' | 'warning', fault: string) => void): Geometry {
    const { bytes, problems } = unwrap(file);
    this.allowance.spend(2 * bytes.length, 'Reading it', at);
    const log = new ProblemLog();
    const loadFile = (name: string): Geometry | undefined => this.load(name, at);
    const geometry = parseContent(contentOf(bytes), { log, allowance: this.allowance, recordsSpans: false, loadFile });
    for (const { severity, message, where } of [...problems, ...log.finish()]) {
      report(severity, `has a problem${where && ` at its ${where}`}. ${message}`);
    }
    return geometry;
  }
}
