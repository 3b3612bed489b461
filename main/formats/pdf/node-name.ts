/**
 * A PDF names a node of a PRC model as "name.HEX". The digits spell one reference, or two: to the entity,
 * and to the occurrence that it is meant in. Each is a PRC bit stream that is padded to whole bytes.
 */
import { ReadError } from '../../../shared/document/problem';
import { BitReader, bitStreamOf } from '../prc/stream/bit-reader';
import { BitWriter } from '../prc/write/bit-writer';

export interface NamedReference {
  structureId: string;
  type: number;
  uniqueId: number;
}

export interface NodeName {
  name: string;
  /** Empty where the node has only a plain name. */
  references: NamedReference[];
}

export function formatNodeName(name: string, structureId: number[], type: number, uniqueId: number): string {
  const reference = new BitWriter().uniqueId(structureId).unsigned(type).unsigned(uniqueId).finish();
  return `${name}.${Buffer.from(reference).toString('hex')}`;
}

export function parseNodeName(text: string): NodeName {
  const cut = text.lastIndexOf('.');
  const digits = text.slice(cut + 1);
  if (cut < 0 || digits.length % 2 !== 0 || !/^[0-9a-f]{8,}$/i.test(digits)) return { name: text, references: [] };
  const reader = new BitReader(bitStreamOf(Buffer.from(digits, 'hex'), 'node name', 0));
  const references: NamedReference[] = [];
  try {
    while (reader.bitsLeft > 8) {
      references.push({ structureId: reader.uniqueId(), type: reader.unsigned(), uniqueId: reader.unsigned() });
      reader.position = (reader.position + 7) & ~7;
    }
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return { name: text, references: [] };
  }
  return { name: text.slice(0, cut), references };
}
