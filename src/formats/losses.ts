import { quote } from './diagnostics.ts';
import type { Loss } from './format.ts';

/** Counts what a writer leaves out or alters, by kind, and keeps the first example of each. */
export class Losses {
  private readonly kinds = new Map<string, { count: number; example: string | undefined }>();

  /** `what` is a sentence without its full stop. */
  add(what: string, example?: string, count = 1): void {
    const kind = this.kinds.get(what);
    if (kind) kind.count += count;
    else if (count > 0) this.kinds.set(what, { count, example });
  }

  list(): Loss[] {
    return [...this.kinds].map(([what, { count, example }]) => ({
      what: example === undefined ? `${what}.` : `${what}, such as ${quote(example)}.`,
      count,
    }));
  }
}

/** The losses of several files as one list, with the first example of each kind. */
export function sumLosses(losses: readonly Loss[]): Loss[] {
  const kinds = new Map<string, Loss>();
  for (const { what, count } of losses) {
    const kind = what.replace(/(, such as ".*)?\.$/s, '');
    const known = kinds.get(kind);
    kinds.set(kind, { what: known?.what ?? what, count: (known?.count ?? 0) + count });
  }
  return [...kinds.values()];
}
