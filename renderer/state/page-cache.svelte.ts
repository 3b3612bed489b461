import { Abandoned, Refusal } from './decoder-client';

const MOST_PAGES = 64;

/**
 * Pages of a long list, fetched one at a time. Only what is still wanted is fetched, so dragging a
 * scroll bar across millions of rows asks for a handful of pages.
 */
export class PageCache<Key, Page> {
  refusal = $state<string>();
  private revision = $state(0);
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- `revision` stands for the whole map
  private readonly pages = new Map<Key, Page>();
  private wanted: Key[] = [];
  private isStopped = false;
  private isFetching = false;

  constructor(private readonly fetch: (key: Key) => Promise<Page>) {}

  get(key: Key): Page | undefined {
    void this.revision;
    return this.pages.get(key);
  }

  want(keys: Key[]): void {
    this.wanted = keys;
    if (!this.isFetching) void this.drain();
  }

  private async drain(): Promise<void> {
    this.isFetching = true;
    try {
      for (let key = this.nextMissing(); key !== undefined; key = this.nextMissing()) {
        this.store(key, await this.fetch(key));
      }
    } catch (error) {
      this.isStopped = !(error instanceof Refusal);
      if (error instanceof Refusal) this.refusal = error.message;
      else if (!(error instanceof Abandoned)) throw error;
    } finally {
      this.isFetching = false;
    }
  }

  private nextMissing(): Key | undefined {
    return this.isStopped ? undefined : this.wanted.find((key) => !this.pages.has(key));
  }

  private store(key: Key, page: Page): void {
    this.pages.set(key, page);
    for (const old of this.pages.keys()) {
      if (this.pages.size <= MOST_PAGES) break;
      if (!this.wanted.includes(old)) this.pages.delete(old);
    }
    this.refusal = undefined;
    this.revision++;
  }
}

/** The numbers of the pages that hold rows `first` up to `end`; the first page even of an empty list. */
export function pagesOf(first: number, end: number, pageSize: number): number[] {
  const from = Math.floor(first / pageSize);
  return Array.from({ length: Math.max(1, Math.ceil(end / pageSize) - from) }, (_, step) => from + step);
}
