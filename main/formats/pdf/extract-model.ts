import { ReadError } from '../../../shared/document/problem';
import { chooseModel, findModels } from './models';
import { openPdf } from './open';

export interface ExtractOptions {
  /** From 1. By default the first model of `kind`. */
  model?: number;
  password?: string;
  /** Refuses any other. Without it, PRC is preferred. */
  kind?: 'PRC' | 'U3D';
}

/** A model's stream as the PDF holds it, decrypted and decompressed. Throws a ReadError unless it is whole. */
export async function extractModel(
  file: Uint8Array,
  options: ExtractOptions = {},
): Promise<{ kind: string; bytes: Uint8Array }> {
  const pdf = await openPdf(file, options.password);
  const { models, problems } = findModels(pdf);
  const { kind, bytes, fault, page } = chooseModel(
    models,
    pdf.damage ? [pdf.damage] : problems,
    options.model,
    options.kind ?? 'PRC',
  );
  if (options.kind && kind !== options.kind) {
    const subject = options.model ? `Model ${options.model} of this PDF` : "This PDF's model";
    throw new ReadError(`${subject} is ${kind}, not ${options.kind}`, `page ${page}`);
  }
  if (fault) throw new ReadError(`The PDF's model is damaged: ${fault}`, `page ${page}`);
  return { kind, bytes };
}
