import { LIMITS } from '../../../../shared/limits';

/** Bounds for Houdini files, besides those that all formats share. docs/formats/houdini.md lists them. */
export const HOUDINI_LIMITS = {
  /** Points, vertices or primitives of one geometry. */
  elements: 2 ** 28,
  /** Primitives other than polygons, tetrahedra, strips and fans, each of which takes an object. */
  shapes: LIMITS.placements,
  /** Attributes of a class, groups of a class, and kinds of primitive. */
  names: 100_000,
  /** Components of one attribute. */
  components: 2 ** 20,
  /** Strings in one table. */
  strings: 2 ** 24 - 1,
  /** Packed geometry within packed geometry. */
  packing: 64,
  /** Vertices of meshes, counted once for each placement. */
  placedVertices: 2 ** 32,
  /** Knots of one basis. */
  knots: 2 ** 22,
} as const;
