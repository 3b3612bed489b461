import { textHead } from '../text/encoding';

export type Encoding = 'classic-ascii' | 'classic-binary' | 'json' | 'binary-json';

const SIGNATURES: [string, Encoding][] = [
  ['BgeoV', 'classic-binary'],
  ['\x7fNSJb', 'binary-json'],
  ['\x7fbJSN', 'binary-json'],
];

/** The keys may come in any order, but other programs' JSON starts with none of them. */
const JSON_START =
  /^\s*[[{]\s*"(?:fileversion|hasindex|(?:point|vertex|primitive)count|topology|sharedprimitivedata)"|^\s*\[\s*"(?:info|attributes|primitives|\w+groups)"\s*,|^\s*[[{][^]*"pointcount"/;

export function encodingOf(bytes: Uint8Array): Encoding | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 5));
  const signed = SIGNATURES.find(([signature]) => signature === start);
  if (signed) return signed[1];
  // Version 0 has no "V": the point count follows at once.
  if (start === 'Bgeo\0') return 'classic-binary';
  const head = textHead(bytes);
  if (/^\s*(?:#.*\n\s*)*PGEOMETRY/.test(head)) return 'classic-ascii';
  return JSON_START.test(head) || /^\s*\[\s*\[\s*\[\s*\[\s*\[\s*\[\s*\[\s*\[/.test(head) ? 'json' : undefined;
}

export function sniffHoudini(bytes: Uint8Array): boolean {
  return encodingOf(bytes) !== undefined;
}
