/** The folders of markups and views in the Model tree. */
import type { OutlineNode, PropertyGroup } from '../../../../shared/document/outline';
import { groupDigits } from '../../../../shared/numbers';
import { lazyNode, listNode, property, propertyGroup, type NodeFields } from '../../common/outline-nodes';
import { viewProperties } from '../../common/view-properties';
import type { Base } from '../entities/base';
import { BEHAVIOUR } from '../entities/base';
import { MARKUP_SUBTYPES, MARKUP_TYPES } from '../entities/markup-types';
import type { Held } from '../file';
import type { Inspector } from '../inspect/inspector';
import { attributeGroups, userAttributes } from '../inspect/user-attributes';
import { markupName, tessellationOf, type Markups, type PlacedMarkup } from './markups';
import type { Targets } from './targets';
import type { PlacedView } from './views';

const MOST_LINKS = 100;

/** By markup type (Table 129). */
// prettier-ignore
const FOLDER_NAMES = [
  'Unclassified', 'Texts', 'Dimensions', 'Arrows', 'Balloons', 'Circle centres', 'Coordinates', 'Datums', 'Fasteners',
  'Geometric tolerances', 'Locators', 'Measurement points', 'Roughness', 'Welds', undefined, 'Tables', 'Other',
];

function folder<Entry>(
  name: string,
  entries: Entry[],
  nodeOf: (entry: Entry) => OutlineNode,
  count: number = entries.length,
): OutlineNode {
  return lazyNode({ name, kind: 'folder', icon: 'folder', summary: groupDigits(count) }, entries.length, (at) =>
    nodeOf(entries[at]),
  );
}

export class PresentationOutline {
  constructor(
    private readonly targets: Targets,
    private readonly markups: Markups,
    private readonly inspector: Inspector,
  ) {}

  markupFolder(groups: PlacedMarkup[][]): OutlineNode {
    const ofOneType = (group: PlacedMarkup[]): OutlineNode => {
      const { markupType } = group[0].entity;
      return folder(FOLDER_NAMES[markupType] ?? `Type ${markupType}`, group, (markup) => this.markupNode(markup));
    };
    return folder(
      'Markups',
      groups,
      ofOneType,
      groups.reduce((count, group) => count + group.length, 0),
    );
  }

  viewFolder(views: PlacedView[]): OutlineNode {
    return folder('Views', views, (view) => this.viewNode(view));
  }

  private markupNode(markup: PlacedMarkup): OutlineNode {
    const { entity, node } = markup;
    const type = MARKUP_TYPES[entity.markupType];
    const subtype = entity.markupSubtype > 0 ? MARKUP_SUBTYPES[entity.markupType]?.[entity.markupSubtype] : undefined;
    const name = markupName(markup);
    const text = tessellationOf(markup)?.texts.join(' ').replace(/\s+/g, ' ').trim() || undefined;
    const links = (): ReturnType<Targets['linkedItems']> =>
      [markup, ...this.markups.leadersOf(markup)].flatMap((held) =>
        this.targets.linkedItems(held.entity.linkedItems, held.structure),
      );
    const own = (): PropertyGroup[] => {
      const group = propertyGroup('Markup', {
        Type: type,
        Subtype: subtype,
        Text: text,
        Leaders: entity.leaders.length,
      });
      const targets = [...new Set(links().flatMap((link) => this.targets.nodesOf(link, node)))].slice(0, MOST_LINKS);
      group.properties.push(...targets.map((target) => property('Refers to', target.name, { link: target.id })));
      return [group];
    };
    return listNode({
      ...this.recordFields(markup, own),
      name,
      kind: 'markup',
      icon: 'markup',
      summary: markup.isRemoved ? 'removed' : text && text !== name ? text.slice(0, 60) : subtype,
      related: () => this.targets.footprintOf(links(), node),
    });
  }

  private viewNode(view: PlacedView): OutlineNode {
    const { entity, stored } = view;
    const index = stored ? this.targets.assembly.scene.views.indexOf(stored) : -1;
    const isRemoved = entity.graphics.behaviour & BEHAVIOUR.removed;
    return listNode({
      ...this.recordFields(view, () => (stored ? [viewProperties(stored)] : [])),
      name: entity.name || 'view',
      kind: 'view',
      icon: 'view',
      summary: isRemoved
        ? 'removed'
        : entity.isDefault
          ? 'default'
          : entity.isAnnotationView
            ? 'annotation plane'
            : undefined,
      view: index < 0 ? undefined : index,
    });
  }

  private recordFields(
    { structure, entity }: Held<Base>,
    own: () => PropertyGroup[],
  ): Pick<NodeFields, 'attributes' | 'properties' | 'place'> {
    const span = structure.frame.sections.tree;
    return {
      attributes: () => userAttributes(entity),
      properties: () => [
        ...own(),
        ...attributeGroups(userAttributes(entity)),
        ...this.inspector.storedFields(span, entity.bit),
      ],
      place: () => this.inspector.placeOf(span, entity.bit),
    };
  }
}
