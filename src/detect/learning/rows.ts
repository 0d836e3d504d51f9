import { mix } from './numbers.ts';

/** The hashed indicator features of a sequence, a row for each place. A feature's template is its turn in the row. */
export class Rows {
  features: Int32Array;
  /** Where each row starts, and the last ends. */
  readonly starts = [0];
  private size = 0;
  private template = 0;

  constructor(expected = 64) {
    this.features = new Int32Array(expected + 1);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  /** The next template's feature. */
  add(a = 0, b = 0, c = 0, d = 0): void {
    this.template++;
    this.more(a, b, c, d);
  }

  /** Another feature of the same template. */
  more(a: number, b = 0, c = 0, d = 0): void {
    if (this.size === this.features.length) {
      const larger = new Int32Array(Math.ceil(1.5 * this.size));
      larger.set(this.features);
      this.features = larger;
    }
    this.features[this.size++] = mix(mix(mix(mix(Math.imul(this.template, 0x9e3779b1), a), b), c), d);
  }

  /** A feature for every threshold that a value has passed, so that a small change touches only one. */
  cumulative(bin: number, context = 0): void {
    this.add(Math.min(bin, 0), context);
    for (let passed = 1; passed <= bin; passed++) this.more(passed, context);
  }

  endRow(): void {
    this.starts.push(this.size);
    this.template = 0;
  }
}
