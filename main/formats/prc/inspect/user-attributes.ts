import type { PropertyGroup } from '../../../../shared/document/outline';
import type { AttributeValue, Base } from '../entities/base';

/** Titles that start like this are a writer's own bookkeeping. They stay among the stored fields. */
const PRIVATE_PREFIX = '__PRC_RESERVED_ATTRIBUTE';

function textOf({ value, isTime }: AttributeValue): string {
  return (isTime && new Date(1000 * Number(value)).toJSON()) || String(value);
}

/** Adds the name and value of each attribute of a record to `pairs`, but for names that those have already. */
export function userAttributes({ attributes }: Base, pairs: [string, string][] = []): [string, string][] {
  const known = pairs.length > 0 && attributes.length > 0 ? new Set(pairs.map(([name]) => name)) : undefined;
  for (const { title, values } of attributes) {
    if (title.startsWith(PRIVATE_PREFIX)) continue;
    for (const entry of values) {
      const name = title && entry.title && title !== entry.title ? `${title}: ${entry.title}` : title || entry.title;
      if (!known?.has(name) && !entry.title.startsWith(PRIVATE_PREFIX)) pairs.push([name, textOf(entry)]);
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
