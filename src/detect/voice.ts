/** Speech as the detectors see it. */

/** The marks on a word. A subtype may be empty, so only `undefined` means that there is none. */
export interface Marks {
  /** The subtype of the SU that ends here. */
  su?: string;
  /** The subtype of the edit that holds the word. */
  edit?: string;
  /** An edit's interruption point follows. */
  ip?: boolean;
  filler?: string;
  opensFiller?: boolean;
}

export interface Word {
  /** In lower case, without the punctuation around it. */
  readonly text: string;
  readonly fragment: boolean;
  /** The full stop or question mark that it was written with. */
  readonly stop?: '.' | '?';
  readonly marks: Marks;
}

/** One speaker's words in order or, where speakers are not known, one channel's. NaN is a time not known. */
export interface Voice {
  readonly words: readonly Word[];
  readonly starts: Float64Array;
  readonly ends: Float64Array;
  /** 1 for the last word of a turn or a line, where the words have no times of their own. */
  readonly closes: Uint8Array;
  /** `SOUND_WIDTH` measures of pitch and energy for each word. */
  readonly sound?: Float32Array;
}

export const SOUND_WIDTH = 6;

/** A recording's voices, and which of its marks were labelled. */
export interface Labelled {
  readonly voices: readonly Voice[];
  readonly has: Readonly<Record<'su' | 'edit' | 'filler', boolean>>;
}

/** Words from `first` to `last`, both included. */
export interface Run {
  readonly first: number;
  readonly last: number;
}

export function wordCount(voices: readonly Voice[]): number {
  return voices.reduce((sum, { words }) => sum + words.length, 0);
}

/** The pause after a word. */
export function gapAfter({ starts, ends }: Voice, at: number): number {
  return (starts[at + 1] ?? NaN) - (ends[at] ?? NaN);
}

export function sliceVoice({ words, starts, ends, closes, sound }: Voice, from: number, to: number): Voice {
  return {
    words: words.slice(from, to),
    starts: starts.slice(from, to),
    ends: ends.slice(from, to),
    closes: closes.slice(from, to),
    sound: sound?.slice(from * SOUND_WIDTH, to * SOUND_WIDTH),
  };
}

/** The runs of places that are `inside`, each cut after every place that `ends`. */
export function runsOf(count: number, inside: (at: number) => boolean, ends: (at: number) => boolean): Run[] {
  const runs: Run[] = [];
  for (let at = 0, first = 0; at < count; at++) {
    if (inside(at)) {
      if (at + 1 < count && inside(at + 1) && !ends(at)) continue;
      runs.push({ first, last: at });
    }
    first = at + 1;
  }
  return runs;
}

/** The SUs or edits that are marked on words. */
export function markedRuns(words: readonly Word[], role: 'su' | 'edit'): (Run & { subtype: string })[] {
  const marksAt = (at: number): Marks => words[at]?.marks ?? {};
  return runsOf(
    words.length,
    (at) => role === 'su' || marksAt(at).edit !== undefined,
    (at) => (role === 'su' ? marksAt(at).su !== undefined : marksAt(at).ip === true),
  ).flatMap((run) => {
    const subtype = marksAt(run.last)[role];
    return subtype === undefined ? [] : { ...run, subtype };
  });
}
