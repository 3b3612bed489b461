/** Bounds on what a file may ask for, far above what real files need. docs/limits.md lists them. */
export const LIMITS = {
  /** Bytes that one file may expand to. */
  expandedBytes: 2 ** 31 - 1,
  /** How many times its own size a wrapped file may expand to, once that passes `freeExpansionBytes`. */
  expansionRatio: 200,
  freeExpansionBytes: 2 ** 28,
  /** Wrappers within wrappers, and files that name files. */
  wrapperDepth: 8,
  /** Brackets, sets, assemblies and other structures within one another. */
  nesting: 256,
  degree: 64,
  /** Values that one repeat count or constant run may stand for. */
  repeatCount: 2 ** 27,
  /** Values that all the repeat counts of a LaWGS file may stand for. */
  repeatedValues: 2 ** 24,
  placements: 2_000_000,
  /** Triangles or vertices of a PRC file's meshes, and again of its markups, counted for each placement. */
  placedElements: 500_000_000,
  /** Triangles made from exact surfaces, for one file. */
  generatedTriangles: 50_000_000,
  /** Pixels of one picture in a PRC file. */
  picturePixels: 2 ** 28,
  /** Vertices of all the markups of one PRC file. */
  markupVertices: 20_000_000,
  /** Views of one file that can be applied. */
  storedViews: 1000,
  /** Nodes and markups that those views list between them. */
  viewEntries: 10_000_000,
} as const;
