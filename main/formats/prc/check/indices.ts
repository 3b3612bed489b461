/** Indices that point past the end of their list. Parsers note the highest of each, so this costs nothing. */
import type { Problem } from '../../../../shared/document/problem';
import type { SectionKind } from '../container/container';
import type { Structure } from '../file';
import { locate } from '../problem-list';
import type { ListName } from '../stream/meaning';

function lengthsOf({ globals, tree, tessellations, contexts }: Structure): Record<ListName, [SectionKind, number]> {
  return {
    // These indices count doubles.
    colors: ['globals', 3 * globals.colors.length],
    pictures: ['globals', globals.pictures.length],
    textures: ['globals', globals.textures.length],
    materials: ['globals', globals.materials.length],
    line_patterns: ['globals', globals.linePatterns.length],
    styles: ['globals', globals.styles.length],
    fills: ['globals', globals.fills.length],
    ref_coords: ['globals', globals.coordinateSystems.length],
    parts: ['tree', tree.parts.length],
    products: ['tree', tree.occurrences.length],
    tess: ['tessellation', tessellations.length],
    topo_contexts: ['geometry', contexts.length],
  };
}

/** Without one of these, something is missing or misplaced, and not just of the wrong colour. */
const LOSES_GEOMETRY = new Set<ListName>(['ref_coords', 'tess']);

/** With `isStrict`, all are errors. */
export function strayIndices(structure: Structure, isStrict: boolean): Problem[] {
  const lengths = lengthsOf(structure);
  const problems: Problem[] = [];
  for (const { span, list, name, index, bit } of structure.highestIndices) {
    const [section, length] = lengths[list];
    // The assembly reports missing parts itself, by the name of their occurrence.
    if (index < length || list === 'parts') continue;
    if (structure.damagedStreams.has(structure.frame.sections[section].stream)) continue;
    problems.push({
      severity: isStrict || LOSES_GEOMETRY.has(list) ? 'error' : 'warning',
      message: `${name} is ${index}, but the list of ${list} has a length of ${length}`,
      ...locate(span, bit),
    });
  }
  return problems;
}
