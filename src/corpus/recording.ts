import type { RawLayout } from '../signal/headerless.ts';

/** The file that an annotation was opened from. */
export interface AnnotationSource {
  readonly name: string;
  readonly format: string;
  /** The file's version, a colon, and the recording's id there. It tells whether a file is that one again. */
  readonly digest: string;
  /** Of an emuDB's bundle: the digest of its template as last read or saved. */
  readonly template?: string;
}

export interface AnnotationSummary {
  readonly id: string;
  readonly name: string;
  readonly source?: AnnotationSource;
  /** It belongs in a folder, which lacks its latest edits. */
  readonly unwritten?: boolean;
}

/** The version of a file that is only listed so far. */
export const UNREAD = 'unread';

export function versionOfSource({ digest }: AnnotationSource): string {
  return digest.slice(0, digest.indexOf(':'));
}

export function isUnread({ source }: AnnotationSummary): boolean {
  return source !== undefined && versionOfSource(source) === UNREAD;
}

/** Whether there is a place to save it to: its file or, for labels begun in the page, its audio came with a path. */
export function belongsInFolder({ folder, media }: RecordingSummary, { source }: AnnotationSummary): boolean {
  return source ? source.name.includes('/') : Boolean(folder && media);
}

/** Enough to know an audio file again, and to ask for it. */
export interface MediaSummary {
  readonly name: string;
  readonly size: number;
  /** Of the file's first bytes. */
  readonly digest: string;
  /** How a headerless file is to be read. */
  readonly raw?: RawLayout;
}

/** What the recordings list needs. Graphs and audio are loaded only when they are shown. */
export interface RecordingSummary {
  readonly id: string;
  readonly name: string;
  /** Where its files lay, which tells `anna/take1` from `ben/take1`. */
  readonly folder?: string;
  readonly media?: MediaSummary;
  readonly mark?: 'done' | 'todo';
  readonly comment?: string;
  readonly annotations: readonly AnnotationSummary[];
}

const digits = (part: number): string => part.toString(36).padStart(9, '0');
const thisTab = digits(crypto.getRandomValues(new Uint32Array(1))[0] ?? 0);
let made = 0;
let latest = { time: 0, digits: '' };

/** Unique across tabs, and sorts in order of making. */
export function freshId(): string {
  const time = Date.now();
  // A large folder asks for thousands of ids at once.
  if (time !== latest.time) latest = { time, digits: digits(time) };
  return `${latest.digits}-${digits(made++)}-${thisTab}`;
}

/** `name`, or else the first of `name (2)`, `name (3)`... that is not taken. */
export function freshName(name: string, taken: ReadonlySet<string>): string {
  let fresh = name;
  for (let count = 2; taken.has(fresh); count++) fresh = `${name} (${count})`;
  return fresh;
}
