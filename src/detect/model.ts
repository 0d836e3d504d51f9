import type { Sources } from './evidence.ts';
import type { Boosted } from './learning/boosting.ts';
import type { PackedWeights } from './learning/chain.ts';
import type { PackedScorer } from './learning/spans.ts';
import type { PackedTagger } from './learning/tagger.ts';
import type { Lexicon } from './lexicon.ts';

/** Weights that choose among subtypes, of which the most frequent is first. */
export interface Classifier {
  readonly subtypes: readonly string[];
  readonly weights: PackedWeights;
}

export interface FillerDetector extends Classifier {
  /** It has weights for labellers who mark freely and for those who mark sparingly. */
  readonly leans?: boolean;
}

/** The detectors of one kind of boundary, and the classifier for the subtype of what it ends. */
export interface Detectors {
  readonly sources: Sources;
  readonly maxent: PackedWeights;
  readonly crf: PackedWeights;
  readonly classifier: Classifier;
}

/** Scores whole stretches of words as edits. It reads the tagger's posteriors. */
export interface SpanModel {
  /** One for each word of the lexicon. */
  readonly vectors: Int8Array;
  readonly scorer: PackedScorer;
}

/** The words that are ever fillers, and the share of all words that each is. */
export interface Suspects {
  readonly ids: Int32Array;
  readonly rates: Float32Array;
}

export interface FillerTrees {
  readonly suspects: Suspects;
  readonly trees: Boosted;
}

/** Plain data, which can be passed to a worker. It has no detector for what its corpus had no labels of. */
export interface Model {
  readonly about: {
    readonly recordings: number;
    readonly words: number;
    /** It was trained with pitch and energy. */
    readonly usesAudio: boolean;
    /** Whose data it was trained on, and under which licence. */
    readonly credit?: string;
  };
  readonly lexicon: Lexicon;
  readonly su: Detectors;
  readonly edit?: Detectors;
  readonly filler?: FillerDetector;
  readonly tagger?: PackedTagger;
  readonly spans?: SpanModel;
  readonly fillerTrees?: FillerTrees;
}

/** Why a model cannot be read, trained or used. The message is for the user; the caller names the file. */
export class DetectorError extends Error {}
