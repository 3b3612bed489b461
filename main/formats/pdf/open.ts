/** Opens a PDF, with its password if it needs one, and says what is wrong with it as a file. */
import { PDF } from '@libpdf/core';
import { ReadError, type Problem } from '../../../shared/document/problem';
import { groupDigits } from '../../../shared/numbers';
import { Objects, type Dictionary } from './dictionary';
import { TableStreams } from './table-streams';

export interface OpenPdf {
  version: string;
  isEncrypted: boolean;
  trailer: Dictionary;
  pages: Dictionary[];
  /** Set where the file is cut off, or was only recovered. */
  damage: Problem | undefined;
}

/** An earlier revision ends in its own marker, so objects after the last one also mean that the end is missing. */
function isCutOff(file: Buffer): boolean {
  const marker = file.lastIndexOf('%%EOF');
  return marker < 0 || /\d\s+obj|xref/.test(file.toString('latin1', marker, marker + 4096));
}

function damageOf(file: Buffer, pdf: PDF | undefined): Problem | undefined {
  if (isCutOff(file)) {
    const message = `The PDF is cut off: it ends after ${groupDigits(file.length)} bytes, before its end marker`;
    return { severity: 'error', message, where: `byte ${file.length}` };
  }
  if (pdf && !pdf.recoveredViaBruteForce) return undefined;
  const message = `The PDF is damaged: its table of objects ${pdf ? 'is wrong, and was rebuilt' : 'or its catalogue cannot be read'}`;
  return { severity: 'warning', message, where: 'cross-reference table' };
}

/** The library's errors speak of its own workings, so only the fact of failure is kept. */
async function load(bytes: Uint8Array, tables: TableStreams, credentials?: string): Promise<PDF | undefined> {
  const pdf = await tables.during(() => PDF.load(bytes, { credentials })).catch(() => undefined);
  tables.throwRefusal();
  return pdf;
}

function objectsOf(pdf: PDF, tables: TableStreams): Objects {
  return new Objects((reference) => {
    try {
      return tables.during(() => pdf.getObject(reference));
    } finally {
      tables.throwRefusal();
    }
  });
}

function passwordError(password: string | undefined): ReadError {
  return password
    ? new ReadError('The password is wrong', '', undefined, 'wrong-password')
    : new ReadError('This PDF needs a password', '', undefined, 'password');
}

/** The library does not throw on a wrong password, unless the catalogue itself is in an encrypted stream. */
export async function openPdf(bytes: Uint8Array, password?: string): Promise<OpenPdf> {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const tables = new TableStreams();
  let pdf = await load(bytes, tables);
  if (password && !pdf?.isAuthenticated) pdf = await load(bytes, tables, password);
  const damage = damageOf(file, pdf);
  const isEncrypted =
    pdf?.isEncrypted ||
    (damage !== undefined && /\/Encrypt\s*[\d<]/.test(file.toString('latin1', Math.max(0, file.length - 2 ** 20))));
  if (!pdf?.isAuthenticated && isEncrypted && damage?.severity !== 'error') {
    if (file.includes('/Standard')) throw passwordError(password);
    throw new ReadError('This PDF is protected by a certificate or a rights server, which is not supported');
  }
  if (!pdf?.isAuthenticated) throw new ReadError(damage?.message ?? 'The PDF is damaged', damage?.where);
  const objects = objectsOf(pdf, tables);
  return {
    version: pdf.version,
    isEncrypted,
    trailer: objects.dictionaryOf(pdf.context.info.trailer),
    pages: pdf.getPages().map((page) => objects.dictionaryOf(page.dict, page.ref.objectNumber)),
    damage,
  };
}
