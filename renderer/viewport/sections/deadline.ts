/** Caps are worked out on the window's own thread, and a file can open with a section, so the work must end. */
export class TooIntricate extends Error {}

export class Deadline {
  private readonly end: number;

  constructor(milliseconds: number) {
    this.end = performance.now() + milliseconds;
  }

  check(): void {
    if (performance.now() >= this.end) throw new TooIntricate();
  }
}
