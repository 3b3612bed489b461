/**
 * The inner loops of tessellations, in AssemblyScript. ../tessellation/routines.ts declares these for their callers.
 * Array accesses are not checked: every index that comes from a file is compared with its array's length first.
 */
export { countFaces, readIndices, readIntegers, readPlainSymbols, readSizedUnsigneds } from './arrays';
export { assignColors, assignUvs } from './attributes';
export { creaseNormals } from './crease-normals';
export { readHuffman } from './huffman';
export { measure } from './measures';
export { allocate, beginSection, reset } from './memory';
export { storedNormals } from './stored-normals';
export { traverse } from './traversal';
export { extraPointsOf, gatherColors, gatherNormals, gatherPositions, gatherUvs, weld } from './weld';
