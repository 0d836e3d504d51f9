import type { Diagnostic } from './format.ts';

/** Thrown by a reader to give up on a line or, where nothing catches it earlier, on the file. */
export class Damage extends Error {
  readonly line: number | undefined;

  constructor(cause: string, line?: number) {
    super(cause);
    this.line = line;
  }
}

/** A diagnostic as `file:line: cause`. */
export function describe({ file, line, cause }: Diagnostic): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${cause}`;
}

/** A user's text as it stands in a message: in quotes, on one line, and cut short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
