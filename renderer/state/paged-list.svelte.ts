import { PageCache, pagesOf } from './page-cache.svelte';

export interface Page<Item> {
  total: number;
  items: Item[];
}

type Fetch<Item> = (first: number, count: number) => Promise<Page<Item>>;

/**
 * A list that lives in the decoder. When `source` gives a new way to fetch it, the old rows stay
 * on screen until the first new page has come. Make it while a component is being set up.
 */
export class PagedList<Item> {
  total = $state(0);
  /** The rows on screen. */
  range = $state.raw({ first: 0, end: 0 });
  private asked = $state.raw<PageCache<number, Page<Item>>>();
  private answered = $state.raw<PageCache<number, Page<Item>>>();
  private waiting: (() => void)[] = [];
  readonly isPending: boolean = $derived(this.asked !== this.answered && !this.asked?.refusal);
  readonly refusal: string | undefined = $derived(this.asked?.refusal);

  constructor(
    private readonly pageSize: number,
    source: () => Fetch<Item> | undefined,
  ) {
    $effect(() => {
      const fetch = source();
      if (!fetch) return;
      const cache: PageCache<number, Page<Item>> = new PageCache(async (number) => {
        const page = await fetch(number * pageSize, pageSize);
        if (cache === this.asked) this.accept(cache, page.total);
        return page;
      });
      this.asked = cache;
      return () => cache.want([]);
    });
    $effect(() => this.asked?.want(pagesOf(this.range.first, this.range.end, pageSize)));
  }

  /** Settles once `total` holds for the present source. */
  ready(): Promise<void> {
    return new Promise((resolve) => (this.asked === this.answered ? resolve() : this.waiting.push(resolve)));
  }

  private accept(cache: PageCache<number, Page<Item>>, total: number): void {
    this.answered = cache;
    this.total = total;
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  at(index: number): Item | undefined {
    return this.answered?.get(Math.floor(index / this.pageSize))?.items[index % this.pageSize];
  }
}
