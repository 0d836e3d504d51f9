import type { Graph } from '../graph/graph.ts';
import type { AudioSource } from '../signal/source.ts';
import { errorsOf, judge, type TaskErrors } from './evaluate.ts';
import { fit } from './fit.ts';
import { labelled } from './labels.ts';
import { DetectorError, type Model } from './model.ts';
import { endsUnit } from './shapes.ts';
import { withSound } from './sound.ts';
import { voicesOf } from './speech.ts';
import { markCount, partsOf, type Report } from './study.ts';
import { type Labelled, wordCount } from './voice.ts';
import { withWords } from './words.ts';

export interface TrainingRecording {
  readonly recording: string;
  readonly graph: Graph;
  readonly audio?: AudioSource;
}

export interface TrainingProgress {
  /** Such as "Training the SU detectors". */
  readonly stage: string;
  /** From 0 to 1, over the whole training. */
  readonly done: number;
}

export interface TrainOptions {
  /** It is awaited, and whatever it throws ends the training. */
  readonly onProgress?: (progress: TrainingProgress) => unknown;
  /** `false` skips the trial on held-out recordings, which halves the time. */
  readonly holdOut?: boolean;
}

export interface HeldOut {
  /** Of a corpus of one recording, only the last fifth is held out. */
  readonly recordings: readonly string[];
  readonly words: number;
  readonly errors: readonly TaskErrors[];
}

type Named = Labelled & { readonly recording: string };

const FEWEST_UNITS = 20;
const ONE_IN = 5;

/**
 * Trains on four fifths of the recordings to measure the errors on the rest, and then on them all.
 * Throws a `DetectorError` if there is too little to learn from.
 */
export async function train(
  recordings: readonly TrainingRecording[],
  { onProgress, holdOut = true }: TrainOptions = {},
): Promise<{ model: Model; heldOut: HeldOut }> {
  const during =
    (from: number, to: number, suffix = ''): Report =>
    async (stage, done) =>
      void (await onProgress?.({ stage: stage + suffix, done: from + done * (to - from) }));
  const corpus: Named[] = [];
  for (const [at, each] of recordings.entries()) {
    await during(0, 0.1)('Reading the labels', at / recordings.length);
    const read = await labelledRecording(each);
    if (read.voices.length > 0 && Object.values(read.has).includes(true))
      corpus.push({ ...read, recording: each.recording });
  }
  const units = markCount(corpus, endsUnit);
  if (units < FEWEST_UNITS)
    throw new DetectorError(
      `Training needs at least ${FEWEST_UNITS} SUs marked on words, and there ${units === 1 ? 'is' : 'are'} ${units}.`,
    );

  let heldOut: HeldOut = { recordings: [], words: 0, errors: [] };
  const [kept, held] = holdOut ? split(corpus) : [corpus, []];
  if (held.length > 0 && markCount(kept, endsUnit) > 0) {
    const trial = await fit(kept, during(0.1, 0.5, ', for a trial'));
    heldOut = {
      recordings: held.map(({ recording }) => recording),
      words: wordCount(held.flatMap(({ voices }) => voices)),
      errors: errorsOf(trial, judge(trial, held)),
    };
  }
  const model = await fit(corpus, during(holdOut ? 0.5 : 0.1, 1));
  await onProgress?.({ stage: 'Done', done: 1 });
  return { model, heldOut };
}

export async function labelledRecording({
  graph,
  audio,
}: Omit<TrainingRecording, 'recording'>): Promise<Labelled> {
  const worded = withWords(graph);
  return labelled(worded, await withSound(voicesOf(worded), audio));
}

/** Holds out the last fifth of the recordings that have each set of layers, as neighbours often share speakers. */
function split(corpus: readonly Named[]): [Named[], Named[]] {
  const layersOf = ({ has }: Named): string => Object.values(has).join();
  const held = corpus.filter((recording) => {
    const alike = corpus.filter((other) => layersOf(other) === layersOf(recording));
    return alike.length > 1 && alike.length - alike.indexOf(recording) <= Math.ceil(alike.length / ONE_IN);
  });
  if (held.length > 0) return [corpus.filter((recording) => !held.includes(recording)), held];
  const parts = corpus.map((whole) =>
    partsOf(whole, ONE_IN).map((part) => ({ ...part, recording: whole.recording })),
  );
  return [parts.flatMap((own) => own.slice(0, -1)), parts.flatMap((own) => own.slice(-1))];
}
