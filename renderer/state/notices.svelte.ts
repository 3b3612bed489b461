import { untrack } from 'svelte';

export interface Notice {
  text: string;
  tone: 'info' | 'warning';
  details: string[];
}

const INFO_MILLISECONDS = 4000;
const MOST_SHOWN = 3;

/** Short messages over the view. Information fades; a warning stays until it is dismissed. */
class Notices {
  list = $state.raw<Notice[]>([]);
  /** All since the last `clear`, though only the latest are shown. */
  readonly warnings = new Set<string>();

  show(text: string, tone: Notice['tone'] = 'info', details: string[] = []): void {
    const notice = { text, tone, details };
    this.list = [...untrack(() => this.list).filter((other) => other.text !== text), notice].slice(-MOST_SHOWN);
    if (tone === 'info') setTimeout(() => this.dismiss(notice), INFO_MILLISECONDS);
    else this.warnings.add(text);
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }

  clear(): void {
    this.list = [];
    this.warnings.clear();
  }
}

export const notices = new Notices();
