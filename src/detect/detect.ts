import type { Graph } from '../graph/graph.ts';
import type { AudioSource } from '../signal/source.ts';
import { decide, type Method, unitPosteriors } from './decide.ts';
import { acrossHypotheses } from './hypotheses.ts';
import { withoutMarks, withProposals } from './marking.ts';
import { DetectorError, type Model } from './model.ts';
import { posteriorsOf } from './posteriors.ts';
import { withSound } from './sound.ts';
import { type Heard, voicesOf } from './speech.ts';
import { withWords } from './words.ts';

export interface DetectOptions {
  /** Only read by a model that was trained with audio. */
  readonly audio?: AudioSource;
  readonly method?: Method;
}

export interface Hypothesis {
  readonly graph: Graph;
  readonly posterior: number;
}

/**
 * A new graph: the input without its SUs, edits, fillers and interruption points, and with the model's.
 * Transcripts are given words. An input that has no words gets empty tiers.
 *
 * @example
 * const proposed = await detect(readModel(bytes), graph);
 */
export function detect(model: Model, graph: Graph, options: DetectOptions = {}): Promise<Graph> {
  return detectAmong(model, [{ graph, posterior: 1 }], options);
}

/** Marks the likeliest hypothesis, with SU posteriors that are combined across them all. */
export async function detectAmong(
  model: Model,
  hypotheses: readonly Hypothesis[],
  { audio, method = 'interpolation' }: DetectOptions = {},
): Promise<Graph> {
  const judged = [];
  for (const { graph: given, posterior: weight } of hypotheses.toSorted(
    (a, b) => b.posterior - a.posterior,
  )) {
    const graph = withWords(withoutMarks(given));
    const heard = await withSound(voicesOf(graph), model.about.usesAudio ? audio : undefined);
    const voices = posteriorsOf(model, heard).map((posteriors, at) => {
      const spoken = heard[at]?.spoken ?? [];
      const [voice, units] = [posteriors.evidence.voice, unitPosteriors(posteriors, method)];
      return { voice, spoken, name: nameOf(spoken), posteriors, units, weight };
    });
    judged.push({ graph, voices, weight, firstArc: given.freshIds.arc });
  }
  const [best, ...rest] = judged;
  if (!best || !(best.weight > 0)) throw new DetectorError('No hypothesis has a posterior above 0.');
  const voices = best.voices.map((own) => {
    const others = rest.flatMap((other) => other.voices.filter(({ name }) => name === own.name));
    return {
      spoken: own.spoken,
      proposals: decide(model, own.posteriors, method, acrossHypotheses(own, others)),
    };
  });
  return withProposals(best.graph, voices, best.firstArc);
}

const nameOf = ([first]: Heard['spoken']): string => `${first?.channel} ${first?.speaker ?? ''}`;
