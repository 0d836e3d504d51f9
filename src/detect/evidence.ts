/** What the language models and the prosody model say of each word boundary. */
import { eventPosteriors, interpolate, stepsOf } from './learning/hidden-event.ts';
import { languageModelOf, type Ngrams } from './learning/ngram.ts';
import { baggedPosteriors, type Tree } from './learning/trees.ts';
import { type Coded, code, type Lexicon } from './lexicon.ts';
import { onsetsOf, prosodyOf, WIDTH } from './prosody.ts';
import type { Voice } from './voice.ts';

/** The hidden-event models of one event, over words and over classes, and its prosody model. */
export interface Sources {
  readonly words: Ngrams;
  readonly classes: Ngrams;
  readonly trees: readonly Tree[];
}

export interface Measured {
  readonly voice: Voice;
  readonly coded: Coded;
  /** A row of `WIDTH` for each word. */
  readonly prosody: Float32Array;
}

/** Posteriors of an event after each word. */
export interface Opinion {
  /** The models behind `language`. */
  readonly words: Ngrams;
  readonly classes: Ngrams;
  readonly language: Float32Array;
  readonly prosody: Float32Array;
}

export interface Evidence extends Measured {
  readonly su: Opinion;
  readonly ip: Opinion | undefined;
}

/** Spread objects differ in their hidden shape, which makes all that reads them compile again. */
export function evidenceOf(
  { voice, coded, prosody }: Measured,
  su: Opinion,
  ip: Opinion | undefined,
): Evidence {
  return { voice, coded, prosody, su, ip };
}

const PROSODY_WEIGHT = 0.9;

export function measure(lexicon: Lexicon, voices: readonly Voice[]): Measured[] {
  const onsets = onsetsOf(voices);
  return voices.map((voice) => {
    const coded = code(lexicon, voice.words);
    return { voice, coded, prosody: prosodyOf(voice, coded, onsets, voices.length === 1) };
  });
}

export function languageSteps(
  lexicon: Lexicon,
  { words, classes }: Sources,
  { ids, fine }: Coded,
): Float32Array {
  return interpolate(
    stepsOf(languageModelOf(words), ids),
    stepsOf(languageModelOf(classes), fine),
    new Float32Array(ids).map((id) => lexicon.shares[id] ?? 0),
  );
}

/** The two opinions apart, and together in the HMM. */
export function consult(
  lexicon: Lexicon,
  sources: Sources,
  measured: Measured,
): Opinion & { hmm: Float32Array } {
  const steps = languageSteps(lexicon, sources, measured.coded);
  const prosody = baggedPosteriors(sources.trees, measured.prosody, WIDTH);
  // The trees saw as many events as non-events, so their odds are a ratio of likelihoods.
  const ratios = prosody.map((posterior) => (posterior / (1 - posterior)) ** PROSODY_WEIGHT);
  return {
    words: sources.words,
    classes: sources.classes,
    language: eventPosteriors(steps),
    prosody,
    hmm: eventPosteriors(steps, ratios),
  };
}
