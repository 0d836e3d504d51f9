/** Labelled speech as other sources would give it, to train and test on. Marks stay with their words. */
import type { Random } from './learning/numbers.ts';
import { gapAfter, SOUND_WIDTH, type Voice, type Word } from './voice.ts';

export function untimed({ words, starts }: Voice): Voice {
  const unknown = new Float64Array(starts.length).fill(NaN);
  return { words, starts: unknown, ends: unknown, closes: new Uint8Array(starts.length) };
}

/** As a transcript: cut into turns at pauses and at some SU ends, with times for the turns or none. */
export function inTurns(voice: Voice, timed: boolean, random: Random): Voice {
  const { words, starts, ends } = voice;
  const [shortest, extra] = [0.3 + random(), 0.3 * random()];
  const closes = voice.closes.map((closed, at) => {
    const chance = words[at]?.marks.su === undefined ? extra / 40 : extra;
    return closed || gapAfter(voice, at) > shortest || random() < chance ? 1 : 0;
  });
  return {
    words,
    closes,
    starts: starts.map((start, at) => (timed && closes[at - 1] !== 0 ? start : NaN)),
    ends: ends.map((end, at) => (timed && closes[at] === 1 ? end : NaN)),
  };
}

/**
 * As a recogniser times words: each edge is off by up to `spread` seconds, some words end early, and a long
 * word often gives its silence up to a gap. Fragments are not marked.
 */
export function jittered(voice: Voice, spread: number, random: Random): Voice {
  const [starts, ends] = [voice.starts.slice(), voice.ends.slice()];
  const noise = (): number => spread * (random() + random() - 1);
  const [early, silent] = [0.4 * random(), random()];
  voice.words.forEach(({ text }, at) => {
    const start = Math.max((starts[at] ?? NaN) + noise(), ends[at - 1] || 0);
    let length = (ends[at] ?? NaN) + noise() - start;
    const spoken = 0.2 + 0.06 * text.length;
    if (length > spoken && random() < silent) length = spoken + (length - spoken) * 0.4 * random();
    if (random() < early) length -= Math.min(length / 2, 0.2 * random());
    starts[at] = start;
    ends[at] = start + Math.max(0.02, length);
  });
  return {
    ...voice,
    starts,
    ends,
    words: voice.words.map((word) => (word.fragment ? { ...word, fragment: false } : word)),
  };
}

/** All speakers on one channel, with no names. Words that have no times cannot be interleaved. */
export function merged(voices: readonly Voice[]): Voice[] {
  if (voices.length < 2 || voices.some(({ starts }) => starts.some(Number.isNaN))) return [...voices];
  const places = voices.flatMap((voice) =>
    voice.words.map((word, at) => ({ voice, at, word, start: voice.starts[at] ?? 0 })),
  );
  return [gathered(places.sort((a, b) => a.start - b.start))];
}

/**
 * Gets a share of the words wrong: 60% of the errors are substitutions, 25% deletions and 15% insertions, with
 * words drawn from the same voice. The SU end of a deleted word passes to the word before, if that has none.
 */
export function misheard(voice: Voice, rate: number, random: Random): Voice {
  const places: Place[] = [];
  const anyText = (): string => voice.words[Math.floor(random() * voice.words.length)]?.text ?? '';
  voice.words.forEach((word, at) => {
    const [draw, before] = [random() / rate, places.at(-1)];
    if (draw < 0.25 && before) {
      const { marks } = before.word;
      before.word = { ...before.word, marks: { ...marks, su: marks.su ?? word.marks.su } };
    } else if (draw < 0.4) {
      places.push(
        { voice, at, word: { text: anyText(), fragment: false, marks: {} }, part: 0 },
        { voice, at, word, part: 1 },
      );
    } else places.push({ voice, at, word: draw < 1 ? { ...word, text: anyText(), fragment: false } : word });
  });
  return gathered(places);
}

interface Place {
  readonly voice: Voice;
  readonly at: number;
  word: Word;
  /** The half of the word's time that this takes. */
  readonly part?: 0 | 1;
}

function gathered(places: readonly Place[]): Voice {
  const timeAt = ({ voice, at }: Place, share: number): number => {
    const [start = NaN, end = NaN] = [voice.starts[at], voice.ends[at]];
    return share === 0 ? start : share === 1 ? end : (start + end) / 2;
  };
  const sound = places[0]?.voice.sound && new Float32Array(places.length * SOUND_WIDTH);
  places.forEach(({ voice, at }, to) =>
    sound?.set(voice.sound?.subarray(at * SOUND_WIDTH, (at + 1) * SOUND_WIDTH) ?? [], to * SOUND_WIDTH),
  );
  return {
    words: places.map(({ word }) => word),
    starts: Float64Array.from(places, (place) => timeAt(place, place.part === 1 ? 0.5 : 0)),
    ends: Float64Array.from(places, (place) => timeAt(place, place.part === 0 ? 0.5 : 1)),
    closes: Uint8Array.from(places, ({ voice, at, part }) => (part === 0 ? 0 : (voice.closes[at] ?? 0))),
    sound,
  };
}
