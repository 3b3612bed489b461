import type { NumberArray } from './document/table';

/** A typed array that grows by doubling, for bulk data whose size is not known beforehand. */
export class Growable<Values extends NumberArray> {
  values: Values;
  length: number = 0;

  constructor(
    private readonly Type: new (length: number) => Values,
    capacity: number = 16,
  ) {
    this.values = new Type(capacity);
  }

  /** Makes room for `count` more; `values` may be a new array afterwards. */
  reserve(count: number): void {
    if (this.length + count <= this.values.length) return;
    const larger = new this.Type(Math.max(this.length + count, this.values.length * 2));
    larger.set(this.values);
    this.values = larger;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  push3(a: number, b: number, c: number): void {
    this.reserve(3);
    this.values[this.length++] = a;
    this.values[this.length++] = b;
    this.values[this.length++] = c;
  }

  append(values: ArrayLike<number>): void {
    this.reserve(values.length);
    this.values.set(values, this.length);
    this.length += values.length;
  }

  /** An array of exactly the right size, which holds no spare memory. */
  finish(): Values {
    return this.length === this.values.length ? this.values : (this.values.slice(0, this.length) as Values);
  }
}
