/** Runs the models over a recording's voices. */
import { consult, type Evidence, evidenceOf, measure } from './evidence.ts';
import { editRows, fillerRows, unitRows } from './features.ts';
import { fillerInputs, leant } from './filler-inputs.ts';
import { boostedPosterior } from './learning/boosting.ts';
import { infer, type Marginals, type PackedWeights, type Shape, traitPosteriors } from './learning/chain.ts';
import type { Rows } from './learning/rows.ts';
import { spanPosteriors } from './learning/spans.ts';
import type { Lexicon } from './lexicon.ts';
import type { Detectors, FillerDetector, FillerTrees, Model, SpanModel } from './model.ts';
import { spansOf } from './span-inputs.ts';
import { FREE_SHARE, tagged } from './tagger-inputs.ts';
import { EDIT_CRF, fillerShape, MAIN, POINT, POINT_MAXENT, UNIT_CRF, UNIT_MAXENT } from './shapes.ts';
import type { Voice } from './voice.ts';

/** Each model's posterior of an event after each word. */
export type Panel = Readonly<Record<'hmm' | 'maxent' | 'crf', Float32Array>>;

/** Each word's posterior of lying in an edit, and of an interruption point after it. */
export interface Edits<Points> {
  readonly words: Float32Array;
  readonly points: Points;
}

export interface Posteriors {
  readonly evidence: Evidence;
  readonly su: Panel;
  /** The paper's detectors, which are only run when asked, as the span model does without them. */
  readonly edit?: () => Edits<Panel>;
  readonly spans?: () => Edits<Float32Array>;
  /** The filler CRF's states, if only the words that are `open` can be fillers. */
  readonly filler?: (open: (place: number) => boolean) => Marginals;
  /** The trees' posterior that a word is a filler, if it is one that they judge. */
  readonly fillerTrees?: (place: number) => number | undefined;
  /** By `OUTPUT`. */
  readonly tagger?: readonly Float32Array[];
}

export function posteriorsOf(model: Model, voices: readonly Voice[]): Posteriors[] {
  const { lexicon, edit, spans, filler, fillerTrees } = model;
  return measure(lexicon, voices).map((measured) => {
    const su = consult(lexicon, model.su.sources, measured);
    const evidence = evidenceOf(measured, su, undefined);
    const rows = unitRows(evidence);
    const [maxent, crf] = [
      posterior(UNIT_MAXENT, model.su.maxent, rows, MAIN),
      posterior(UNIT_CRF, model.su.crf, rows, MAIN),
    ];
    const tagger = model.tagger && tagged(model.tagger, evidence);
    return {
      evidence,
      su: { hmm: su.hmm, maxent, crf },
      edit: edit && once(() => panelEdits(lexicon, edit, evidence)),
      spans: spans && tagger && once(() => spanEdits(lexicon, spans, evidence, tagger)),
      filler: filler && ((open) => fillerStatesOf(filler, evidence, open)),
      fillerTrees: fillerTrees && treeFillers(lexicon, fillerTrees, evidence, filler?.leans),
      tagger,
    };
  });
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Posteriors of fillers are a weighted mean of those for a labeller who marks freely and one who marks sparingly. */
const labellersOf = (leans: boolean | undefined): { leaning: number; share: number }[] =>
  leans
    ? [
        { leaning: 1, share: FREE_SHARE },
        { leaning: -1, share: 1 - FREE_SHARE },
      ]
    : [{ leaning: 0, share: 1 }];

function treeFillers(
  lexicon: Lexicon,
  { suspects, trees }: FillerTrees,
  evidence: Evidence,
  leans: boolean | undefined,
): (place: number) => number | undefined {
  const rowAt = fillerInputs(lexicon, suspects, evidence);
  const labellers = labellersOf(leans);
  return (place) => {
    const row = rowAt(place);
    if (!row) return undefined;
    return labellers.reduce(
      (sum, { leaning, share }) => sum + share * boostedPosterior(trees, leant(row, leaning)),
      0,
    );
  };
}

function fillerStatesOf(
  { subtypes, weights, leans }: FillerDetector,
  evidence: Evidence,
  open: (place: number) => boolean,
): Marginals {
  const shape = fillerShape(subtypes.length);
  const { length } = evidence.voice.words;
  const places = new Int32Array(length)
    .map((_, at) => at)
    .filter((at) => open(at - 1) || open(at) || open(at + 1));
  const size = shape.states.length;
  const marginals = new Float64Array(length * size);
  for (const { leaning, share } of labellersOf(leans)) {
    const own = infer(shape, weights, fillerRows(evidence, leaning, places)).marginals;
    places.forEach((place, row) => {
      for (let state = 0, to = place * size; state < size; state++, to++)
        marginals[to] = (marginals[to] ?? 0) + share * (own[row * size + state] ?? 0);
    });
  }
  return { marginals };
}

function panelEdits(lexicon: Lexicon, { sources, maxent, crf }: Detectors, evidence: Evidence): Edits<Panel> {
  const ip = consult(lexicon, sources, evidence);
  const rows = editRows(evidenceOf(evidence, evidence.su, ip));
  const edits = infer(EDIT_CRF, crf, rows);
  const points = {
    hmm: ip.hmm,
    maxent: posterior(POINT_MAXENT, maxent, rows, POINT),
    crf: traitPosteriors(EDIT_CRF, edits, POINT),
  };
  return { points, words: traitPosteriors(EDIT_CRF, edits, MAIN) };
}

function spanEdits(
  lexicon: Lexicon,
  { vectors, scorer }: SpanModel,
  evidence: Evidence,
  tagger: readonly Float32Array[],
): Edits<Float32Array> {
  const spans = spansOf({ lexicon, vectors }, evidence, tagger);
  const { length } = evidence.voice.words;
  const [words, points] = [new Float32Array(length), new Float32Array(length)];
  spanPosteriors(scorer, spans).forEach((share, span) => {
    const last = spans.lasts[span] ?? 0;
    for (let at = spans.firsts[span] ?? 0; at <= last; at++) words[at] = (words[at] ?? 0) + share;
    points[last] = (points[last] ?? 0) + share;
  });
  return { words, points };
}

function posterior(shape: Shape, weights: PackedWeights, rows: Rows, trait: number): Float32Array {
  return traitPosteriors(shape, infer(shape, weights, rows), trait);
}
