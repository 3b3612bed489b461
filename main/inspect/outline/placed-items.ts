import { lowerBound } from '../../../shared/binary-search';
import type { Document } from '../../../shared/document/document';
import type { Footprint, NodeId } from '../../../shared/document/outline';
import type { Scene } from '../../../shared/document/scene';
import { cached } from '../../../shared/lazy';

interface Item {
  /** The node's id and a slash, so that everything under a node sorts into one run. */
  key: string;
  list: 'instances' | 'annotations' | 'volumes';
  index: number;
}

/** Finds the instances, annotations and volumes under a node without visiting the rest. */
class PlacedItems {
  private readonly items: Item[];

  constructor(scene: Scene) {
    this.items = (['instances', 'annotations', 'volumes'] as const)
      .flatMap((list) => scene[list].map(({ node }, index) => ({ key: `${node}/`, list, index })))
      .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  }

  hasAnyWithin(id: NodeId): boolean {
    return this.firstFrom(`${id}/`) < this.firstFrom(`${id}0`);
  }

  footprintWithin(id: NodeId): Footprint {
    // "0" is the character after "/".
    const run = this.items.slice(this.firstFrom(`${id}/`), this.firstFrom(`${id}0`));
    const indices = (wanted: Item['list']): number[] =>
      run.filter(({ list }) => list === wanted).map(({ index }) => index);
    return {
      instances: indices('instances').map((instance) => ({ instance })),
      annotations: indices('annotations'),
      volumes: indices('volumes'),
    };
  }

  private firstFrom(key: string): number {
    return lowerBound(this.items.length, (position) => this.items[position].key >= key);
  }
}

const indexes = new WeakMap<Document, PlacedItems>();

export function placedItemsOf(document: Document): PlacedItems {
  return cached(indexes, document, () => new PlacedItems(document.scene));
}
