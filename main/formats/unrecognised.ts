import type { FormatName } from '../../shared/document/document';
import { ReadError } from '../../shared/document/problem';
import { quoteToken } from './text/bad-token';
import { asBuffer, textHead } from './text/encoding';

const NOT_OURS = 'not a PRC, PDF, Houdini, LaWGS or BezierView file';
const UNPACK = 'unpack it and open what it holds';

/** Matched against the first bytes, one character for each. */
const BY_SIGNATURE: [test: string | RegExp, what: string, advice?: string][] = [
  ['U3D\0', 'a U3D model, the other kind of 3D PDF content'],
  ['PK\x03\x04', 'a zip archive', UNPACK],
  ['7z\xbc\xaf', 'a 7-Zip archive', UNPACK],
  ['Rar!\x1a', 'a RAR archive', UNPACK],
  [/^.{257}ustar/s, 'a tar archive', UNPACK],
  [/^BZh\d1AY/, 'compressed with bzip2', UNPACK],
  ['\xfd7zXZ', 'compressed with xz', UNPACK],
  ['\x28\xb5\x2f\xfd', 'compressed with Zstandard', UNPACK],
  [/^.{60}(?:BOOKMOBI|TEXtREAd)/s, 'a Mobipocket or Palm e-book'],
  [/^[ -~][^\0]{0,30}\0.{27,58}(?<=^.{60})(?:appl|libr|HACK|panl|rsrc|ovly)/s, 'a Palm OS program or resource'],
  ['paracobn', 'a game parameter file'],
  [' BDV', 'an OpenVDB volume', 'open a .bgeo that holds it to see its name and place'],
  ['glTF', 'a glTF model'],
  ['Kaydara FBX', 'an FBX model'],
  ['Ogawa', 'an Alembic cache'],
  ['PXR-USDC', 'a USD scene'],
  ['BLENDER', 'a Blender scene'],
  [/^(?:HouNC|HouLC|070707)/, 'a Houdini scene (.hip)', 'save its geometry as .geo or .bgeo'],
  ['\x89PNG', 'a PNG picture'],
  ['\xff\xd8\xff', 'a JPEG picture'],
  [/^(?:II\*\0|MM\0\*)/, 'a TIFF picture'],
  ['\0\x05\x16\x07', 'the resource fork that macOS keeps beside a file', 'open the file whose name lacks "._"'],
  ['C Binary', 'an EnSight geometry file'],
];

/** Matched against the start of the decoded text. */
const BY_TEXT: typeof BY_SIGNATURE = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'fetch the real file with "git lfs pull"'],
  [/^\s*<(?:!doctype html|html)/i, 'a web page', 'a download may have saved the page in place of the file'],
  [/^\s*<\?xml/, 'an XML document'],
  [/^\s*ISO-10303-21/, 'a STEP model'],
  [/^.{72}S[ 0]{6}1\n/, 'an IGES model'],
  [/^\s*solid\b.*\n\s*facet/, 'an STL mesh'],
  [/^ply\n/, 'a PLY mesh'],
  [/^#usda/, 'a USD scene'],
  [/^\s*\$MeshFormat/, 'a Gmsh mesh'],
  [/^\s*(?:algebraic3d|splinecurves2d)/m, 'a Netgen geometry'],
  [
    /^\s*(?:(?:Point|Line|Circle|Box|Sphere|Disk|Rectangle|Cylinder|(?:Plane|Physical) \w+)\s*\(.*\)\s*=|SetFactory\s*\(|(?:Merge|Include)\s+"|(?:Mesh|Geometry)\.\w+\s*=|DefineConstant\s*\[)/m,
    'a Gmsh script',
  ],
  [/^\s*\{[^]*"(?:FeatureCollection|Feature|coordinates)"/, 'a GeoJSON map'],
  [/^\s*\{[^]*"minecraft:geometry"/, 'a Minecraft model'],
  [/^#~1\n/, 'a TRUMPF sheet-metal drawing'],
  [/^3DG[123]\n/, 'a VideoScape model'],
  [/^(?:node|element) id (?:given|assign|off|ignore)/m, 'an EnSight geometry file'],
  [/^v +[-\d.]+ +[-\d.]+ +[-\d.]+/m, 'a Wavefront OBJ mesh'],
];

const SIGNATURES: [signature: string, format: string][] = [
  ['PRC', 'PRC'],
  ['%PDF-', 'PDF'],
  ['PGEOMETRY', 'Houdini'],
  ['BgeoV', 'Houdini'],
  ['\x7fNSJb', 'Houdini'],
  ['\x7fbJSN', 'Houdini'],
  ['scf1', 'Blosc'],
];

/** A count, then a name with sizes on the same line. */
const OTHER_WGS_LAYOUT = /^\s*\d+[ \t]*\n\s*[^\s\d'"]\S*(?:[ \t]+\d+){2,}[ \t]*\n/;

function explain(bytes: Uint8Array, text: string, extension: string): string | undefined {
  const start = asBuffer(bytes).toString('latin1', 0, 512);
  const cut = SIGNATURES.find(([signature]) => signature.startsWith(start));
  if (cut) return `The file is cut off: it ends within the signature of a ${cut[1]} file`;
  if (text.trim() === '' && bytes.length <= 4096) return 'The file is empty but for white space';
  const find = (table: typeof BY_SIGNATURE, head: string): (typeof table)[number] | undefined =>
    table.find(([test]) => (typeof test === 'string' ? head.startsWith(test) : test.test(head)));
  const [, what, advice] = find(BY_SIGNATURE, start) ?? find(BY_TEXT, text) ?? [];
  if (what && advice) return `This is ${what}; ${advice}`;
  if (what) return `This is ${what}, ${extension === 'geo' ? 'not a Houdini geometry file' : NOT_OURS}`;
  if (extension !== 'wgs' || !OTHER_WGS_LAYOUT.test(text)) return undefined;
  return (
    'This .wgs file is not in the LaWGS layout: it begins with a count, then a name and sizes on one line, ' +
    'where LaWGS has a title, a name and a header of 14 numbers'
  );
}

const WITHOUT_SIGNATURE: Record<string, FormatName | undefined> = { wgs: 'lawgs', lawgs: 'lawgs', bv: 'bezierview' };

/**
 * For a file that no sniffer wants. A text whose extension names a format without a signature may
 * only have a faulty start, which that format's reader describes best. For anything else this throws
 * a ReadError that says what the file really is, as far as its content tells.
 */
export function formatOfUnrecognised(bytes: Uint8Array, fileName: string): FormatName {
  const extension = /\.(\w+)$/.exec(fileName.toLowerCase().replace(/\.(?:gz|z|sc)$/, ''))?.[1] ?? '';
  const text = textHead(bytes);
  const explanation = explain(bytes, text, extension);
  if (explanation) throw new ReadError(explanation);
  const isText = !/(?![\t-\r])\p{Cc}/u.test(text);
  const format = isText && Object.hasOwn(WITHOUT_SIGNATURE, extension) && WITHOUT_SIGNATURE[extension];
  if (format) return format;
  const hex = Array.from(bytes.subarray(0, 8), (byte) => byte.toString(16).padStart(2, '0').toUpperCase());
  const start = isText ? quoteToken(text.trim().split('\n', 1)[0]) : `the bytes ${hex.join(' ')}`;
  if (extension !== 'geo') throw new ReadError(`This is ${NOT_OURS}: it begins with ${start}`);
  throw new ReadError(
    `This is not a Houdini geometry file: it begins with ${start}. Gmsh and other programs also use .geo`,
  );
}
