import type { PropertyGroup } from '../../../../shared/document/outline';
import type { AttributeValue, Base } from '../entities/base';

/** Titles that start like this are a writer's own bookkeeping. They stay among the stored fields. */
const PRIVATE_PREFIX = '__PRC_RESERVED_ATTRIBUTE';

function textOf({ value, isTime }: AttributeValue): string {
  return (isTime && new Date(1000 * Number(value)).toJSON()) || String(value);
}

/** Name and value of each attribute of the records. Of equal names in several records, the first counts. */
export function userAttributes(...records: Base[]): [string, string][] {
  const pairs: [string, string][] = [];
  for (const { attributes } of records) {
    const known = new Set(pairs.map(([name]) => name));
    for (const { title, values } of attributes) {
      if (title.startsWith(PRIVATE_PREFIX)) continue;
      for (const entry of values) {
        const name = title && entry.title && title !== entry.title ? `${title}: ${entry.title}` : title || entry.title;
        if (!known.has(name) && !entry.title.startsWith(PRIVATE_PREFIX)) pairs.push([name, textOf(entry)]);
      }
    }
  }
  return pairs;
}

/** No group where there are no attributes. */
export function attributeGroups(pairs: [string, string][]): PropertyGroup[] {
  return pairs.length === 0
    ? []
    : [{ title: 'Attributes', properties: pairs.map(([name, value]) => ({ name, value })) }];
}
