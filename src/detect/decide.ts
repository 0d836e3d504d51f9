/** From posteriors to proposals that agree with each other. */
import type { Evidence } from './evidence.ts';
import { runRows } from './features.ts';
import { classesShape, infer, traitPosteriors } from './learning/chain.ts';
import { FRAGMENT, HESITATION } from './lexicon.ts';
import type { Classifier, Model } from './model.ts';
import { OUTPUT } from './tagger-inputs.ts';
import type { Edits, Panel, Posteriors } from './posteriors.ts';
import { fillerShape, GOES_ON, MAIN } from './shapes.ts';
import { type Run, runsOf } from './voice.ts';

export const METHODS = ['interpolation', 'vote', 'hmm', 'maxent', 'crf'] as const;
export type Method = (typeof METHODS)[number];

export interface Proposal extends Run {
  readonly subtype: string;
  readonly confidence: number;
}

export interface Proposals {
  readonly su: readonly Proposal[];
  /** Each ends in an interruption point, which has a confidence of its own. */
  readonly edit: readonly (Proposal & { readonly pointConfidence: number })[];
  readonly filler: readonly Proposal[];
}

/** Tuned on AMI meetings. */
const TUNED = {
  unit: { hmm: 0.1, maxent: 0.3, crf: 0.6 },
  point: { hmm: 0.1, maxent: 0.3, crf: 0.6 },
  tagger: { su: 0.7, edit: 0.6, besideSpans: 0.4 },
  unitThreshold: 0.5,
  editThreshold: 0.5,
  pointThreshold: 0.5,
  filler: { tagger: 0.7, threshold: 0.425 },
  /** The tagger's share is of what the trees leave. */
  fillerWithTrees: { tagger: 0.75, threshold: 0.4 },
  trees: 0.4,
  /** A model that was not told of its labellers' leanings is too sure of discourse markers. */
  unleaningFiller: { tagger: 0.5, threshold: 0.62 },
};
const NO_FILLER = 0.04;
/** The trees are slow, and would not turn a posterior that is this near to 0 or 1. */
const SURE = 0.1;
const LONGEST_RETRACE = 6;
/** How much a written full stop or question mark raises the odds of an SU's end. */
const STOP_ODDS = 100;

/** The median of three posteriors is above a threshold just when two of them are, so it is the vote. */
function combined(panel: Panel, method: Method, shares: Record<keyof Panel, number>): Float32Array {
  if (method !== 'vote' && method !== 'interpolation') return panel[method];
  return panel.hmm.map((hmm, at) => {
    const maxent = panel.maxent[at] ?? 0;
    const crf = panel.crf[at] ?? 0;
    if (method === 'vote') return Math.max(Math.min(hmm, maxent), Math.min(Math.max(hmm, maxent), crf));
    return shares.hmm * hmm + shares.maxent * maxent + shares.crf * crf;
  });
}

/** Only the interpolation takes the tagger in, so that the other methods are the paper's own. */
function withTagger(
  own: Float32Array,
  { tagger }: Posteriors,
  method: Method,
  task: keyof typeof OUTPUT,
  share: number,
): Float32Array {
  const other = tagger?.[OUTPUT[task]];
  if (!other || method !== 'interpolation') return own;
  return own.map((posterior, at) => (1 - share) * posterior + share * (other[at] ?? 0));
}

export function unitPosteriors(posteriors: Posteriors, method: Method): Float32Array {
  const { su, evidence } = posteriors;
  const { words } = evidence.voice;
  return withTagger(combined(su, method, TUNED.unit), posteriors, method, 'su', TUNED.tagger.su).map(
    (posterior, at) => {
      if (at === words.length - 1) return 1;
      return words[at]?.stop ? (STOP_ODDS * posterior) / (STOP_ODDS * posterior + 1 - posterior) : posterior;
    },
  );
}

export function decide(
  model: Model,
  posteriors: Posteriors,
  method: Method,
  units = unitPosteriors(posteriors, method),
): Proposals {
  const { evidence } = posteriors;
  const { words } = evidence.voice;
  const ends = Array.from(units, (posterior) => posterior > TUNED.unitThreshold);
  const edit = editsOf(model, posteriors, method, units);
  for (const { first, last } of edit) ends.fill(false, first, last + 1);
  const runs = runsOf(
    words.length,
    () => true,
    (at) => ends[at] === true,
  );
  const asks = model.su.classifier.subtypes.includes('question');
  const subtypes = subtypesOf(model.su.classifier, evidence, runs);
  const su = runs.map(({ first, last }, at) => ({
    first,
    last,
    subtype: asks && words[last]?.stop === '?' ? 'question' : (subtypes[at] ?? ''),
    confidence: units[last] ?? 0,
  }));
  return { su, edit, filler: fillersOf(model, posteriors, method, ends) };
}

export function subtypesOf(
  { subtypes, weights }: Classifier,
  evidence: Evidence,
  runs: readonly Run[],
): string[] {
  const { marginals } = infer(classesShape(subtypes.length), weights, runRows(evidence, runs));
  return runs.map(
    (_, at) =>
      subtypes[likeliest(marginals.subarray(at * subtypes.length, (at + 1) * subtypes.length))] ?? '',
  );
}

const likeliest = (values: Float64Array): number => values.indexOf(Math.max(...values));
const meanOver = (values: Float32Array, { first, last }: Run): number =>
  values.subarray(first, last + 1).reduce((sum, value) => sum + value, 0) / (last + 1 - first);

function editPosteriors(posteriors: Posteriors, method: Method): Edits<Float32Array> | undefined {
  const mixed = ({ words, points }: Edits<Float32Array>, share: number): Edits<Float32Array> => ({
    words: withTagger(words, posteriors, method, 'edit', share),
    points: withTagger(points, posteriors, method, 'ip', share),
  });
  // Beside the span model, the paper's detectors add nothing.
  if (posteriors.spans && method === 'interpolation')
    return mixed(posteriors.spans(), TUNED.tagger.besideSpans);
  const edits = posteriors.edit?.();
  return edits && mixed({ ...edits, points: combined(edits.points, method, TUNED.point) }, TUNED.tagger.edit);
}

function editsOf(
  model: Model,
  posteriors: Posteriors,
  method: Method,
  units: Float32Array,
): Proposals['edit'] {
  const { evidence } = posteriors;
  const edits = editPosteriors(posteriors, method);
  if (!edits || !model.edit) return [];
  const { words, points } = edits;
  // No edit reaches an SU's end, so the likelier of the two has to win.
  const blocked = (at: number): boolean =>
    (units[at] ?? 1) > Math.max(TUNED.unitThreshold, Math.min(0.85, words[at] ?? 0));
  const byRule = method === 'hmm' || method === 'maxent';
  const runs = byRule ? retracedRuns(evidence, points, blocked) : likeliestRuns(words, points, blocked);
  const subtypes = subtypesOf(model.edit.classifier, evidence, runs);
  return runs.map((run, at) => {
    const pointConfidence = points[run.last] ?? 0;
    return {
      first: run.first,
      last: run.last,
      subtype: subtypes[at] ?? '',
      confidence: byRule ? pointConfidence : meanOver(words, run),
      pointConfidence,
    };
  });
}

/** The onset rule: an edit starts where the word after its interruption point was last said. */
function retracedRuns({ coded }: Evidence, points: Float32Array, blocked: (at: number) => boolean): Run[] {
  const { spellings, habits } = coded;
  const runs: Run[] = [];
  points.forEach((posterior, last) => {
    let next = last + 1;
    while (habits[next] === HESITATION) next++;
    const certain =
      habits[last] === FRAGMENT || (spellings[last] === spellings[next] && habits[last] !== HESITATION);
    if (blocked(last) || !(certain || posterior > TUNED.pointThreshold)) return;
    const earliest = Math.max(last - LONGEST_RETRACE + 1, (runs.at(-1)?.last ?? -1) + 1);
    let first = last;
    while (first >= earliest && !blocked(first) && spellings[first] !== spellings[next]) first--;
    runs.push({ first: first >= earliest && !blocked(first) ? first : last, last });
  });
  return runs;
}

/** The edits that are expected to get the fewest words and interruption points wrong. */
function likeliestRuns(words: Float32Array, points: Float32Array, blocked: (at: number) => boolean): Run[] {
  const onsets = new Int32Array(words.length).fill(-1);
  let closed = 0;
  let open = -Infinity;
  let onset = 0;
  words.forEach((posterior, at) => {
    if (closed >= open) {
      open = closed;
      onset = at;
    }
    open += blocked(at) ? -Infinity : posterior - TUNED.editThreshold;
    const ended = open + (points[at] ?? 0) - TUNED.pointThreshold;
    if (ended > closed) {
      closed = ended;
      onsets[at] = onset;
    }
  });
  const runs: Run[] = [];
  for (let last = words.length - 1; last >= 0; last--) {
    const first = onsets[last] ?? -1;
    if (first < 0) continue;
    runs.push({ first, last });
    last = first;
  }
  return runs.reverse();
}

function fillersOf(
  model: Model,
  posteriors: Posteriors,
  method: Method,
  ends: readonly boolean[],
): Proposal[] {
  // Words that the tagger rules out are most of them, and the CRF and the trees are spared those.
  const tagged = method === 'interpolation' ? posteriors.tagger?.[OUTPUT.filler] : undefined;
  const open = (at: number): boolean =>
    !tagged || (at >= 0 && at < tagged.length && (tagged[at] ?? 0) > NO_FILLER);
  const filler = posteriors.filler?.(open);
  if (!filler || !model.filler) return [];
  const { subtypes, leans } = model.filler;
  const shape = fillerShape(subtypes.length);
  const [own, goesOn] = [traitPosteriors(shape, filler, MAIN), traitPosteriors(shape, filler, GOES_ON)];
  const trees = tagged && posteriors.fillerTrees;
  const { tagger, threshold } = !leans ? TUNED.unleaningFiller : trees ? TUNED.fillerWithTrees : TUNED.filler;
  const inside = withTagger(own, posteriors, method, 'filler', tagger).map((others, at) => {
    const boosted = open(at) && others > SURE && others < 1 - SURE ? trees?.(at) : undefined;
    return boosted === undefined ? others : (1 - TUNED.trees) * others + TUNED.trees * boosted;
  });
  return runsOf(
    inside.length,
    (at) => (inside[at] ?? 0) > threshold,
    (at) => ends[at] === true || (goesOn[at + 1] ?? 0) < (own[at + 1] ?? 0) / 2,
  ).map((run) => {
    const states = filler.marginals.subarray(
      run.first * shape.states.length + 1,
      (run.first + 1) * shape.states.length,
    );
    return {
      first: run.first,
      last: run.last,
      subtype: subtypes[likeliest(states) >> 1] ?? '',
      confidence: meanOver(inside, run),
    };
  });
}
