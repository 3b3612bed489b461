/** The lists that an index can point into, all local to the file structure that holds the index. */
export type ListName =
  | 'colors'
  | 'pictures'
  | 'textures'
  | 'materials'
  | 'line_patterns'
  | 'styles'
  | 'fills'
  | 'ref_coords'
  | 'parts'
  | 'products'
  | 'tess'
  | 'topo_contexts';

/** How to spell out a stored number: as an enumeration, or as flags by their masks. */
export type Meaning = { values: Readonly<Record<number, string>> } | { flags: Readonly<Record<number, string>> };

/** What a field can be shown as. */
export type FieldValue = boolean | number | string | null | ArrayLike<number>;

/** What an index that is stored plus one reads as when it is absent. */
export const NONE = -1;
