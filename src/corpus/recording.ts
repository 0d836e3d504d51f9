export interface AnnotationSummary {
  readonly id: string;
  readonly name: string;
  /** The file that it was opened from. The digest tells whether a file is that one again. */
  readonly source?: { readonly name: string; readonly format: string; readonly digest: string };
}

/** Enough to know an audio file again, and to ask for it. */
export interface MediaSummary {
  readonly name: string;
  readonly size: number;
  /** Of the file's first bytes. */
  readonly digest: string;
}

/** What the recordings list needs. Graphs and audio are loaded only when they are shown. */
export interface RecordingSummary {
  readonly id: string;
  readonly name: string;
  /** Where its files lay, which tells `anna/take1` from `ben/take1`. */
  readonly folder?: string;
  readonly media?: MediaSummary;
  readonly annotations: readonly AnnotationSummary[];
}

let made = 0;

/** Unique across tabs, and sorts in order of making. */
export function freshId(): string {
  const [random = 0] = crypto.getRandomValues(new Uint32Array(1));
  const parts = [Date.now(), made++, random];
  return parts.map((part) => part.toString(36).padStart(9, '0')).join('-');
}

/** `name`, or else the first of `name (2)`, `name (3)`... that is not taken. */
export function freshName(name: string, taken: ReadonlySet<string>): string {
  let fresh = name;
  for (let count = 2; taken.has(fresh); count++) fresh = `${name} (${count})`;
  return fresh;
}
