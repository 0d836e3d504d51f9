/** Trains every detector on labelled voices. */
import type { Evidence } from './evidence.ts';
import { editRows, fillerRows, runRows, unitRows } from './features.ts';
import { fitFillerTrees } from './fit-filler-trees.ts';
import { fitSpans, vectorsOf } from './fit-spans.ts';
import { fitTagger } from './fit-tagger.ts';
import { classesShape, type PackedWeights, type Shape } from './learning/chain.ts';
import { Learner, type Pace } from './learning/learner.ts';
import { seeded } from './learning/numbers.ts';
import type { Rows } from './learning/rows.ts';
import type { Classifier, FillerDetector, Model } from './model.ts';
import * as shapes from './shapes.ts';
import { FEWEST_MARKS, formIn, markCount, type Report, type Studied, study } from './study.ts';
import { tagged } from './tagger-inputs.ts';
import { type Labelled, markedRuns, type Word, wordCount } from './voice.ts';

const EPOCHS = 6;
/** A smaller corpus trains no tagger, which would only learn it by heart. */
const FEWEST_FOR_TAGGER = 30_000;
/** Fewer edits train no span model, which has five times as many weights. */
const FEWEST_FOR_SPANS = 1000;
/** Fewer fillers train no boosted trees, whose splits would follow chance. */
const FEWEST_FOR_TREES = 1000;
const MERGED = 4;
const MOST_SUBTYPES = 8;

const PACES = {
  su: { rate: 0.03, caution: 1, prior: 0.01 },
  edit: { rate: 0.025, caution: 1, prior: 0.01 },
  filler: { rate: 0.04, caution: 1, prior: 0.01 },
  subtype: { rate: 0.05, caution: 1, prior: 0.01 },
};

export async function fit(recordings: readonly Labelled[], report: Report): Promise<Model> {
  const { lexicon, units, points, studied } = await study(recordings, report);
  const voices = recordings.flatMap((recording) => recording.voices);
  const during = (stage: string, from: number, to: number) => (done: number) =>
    report(stage, from + done * (to - from));
  const model: Model = {
    about: {
      recordings: recordings.length,
      words: wordCount(voices),
      usesAudio: voices.some(({ sound }) => sound),
    },
    lexicon,
    su: {
      sources: units,
      ...(await fitUnits(studied, during('Training the SU detectors', 0.5, 0.65))),
    },
    edit: points && {
      sources: points,
      ...(await fitEdits(studied, during('Training the edit detectors', 0.65, 0.68))),
    },
    filler:
      markCount(recordings, ({ marks }) => marks.opensFiller) < FEWEST_MARKS
        ? undefined
        : await fitFillers(studied, during('Training the filler detector', 0.68, 0.7)),
  };
  if (wordCount(voices) < FEWEST_FOR_TAGGER) return model;
  const tagger = await fitTagger(
    studied,
    commonest(studied, 'su'),
    during('Training the recurrent tagger', 0.7, 0.92),
  );
  await report('Training the filler trees', 0.92);
  const fillerTrees =
    markCount(recordings, ({ marks }) => marks.opensFiller) < FEWEST_FOR_TREES
      ? undefined
      : fitFillerTrees(lexicon, studied);
  if (markCount(recordings, ({ marks }) => marks.ip) < FEWEST_FOR_SPANS)
    return { ...model, tagger, fillerTrees };
  const tag = (evidence: Evidence): Float32Array[] => tagged(tagger, evidence);
  const spans = await fitSpans(
    lexicon,
    vectorsOf(lexicon, studied),
    studied,
    tag,
    during('Training the span model', 0.95, 1),
  );
  return { ...model, tagger, fillerTrees, spans };
}

type Tick = (done: number) => Promise<void>;
type Trained = Omit<Model['su'], 'sources'>;

interface Pupil {
  readonly shape: Shape;
  readonly statesOf: (words: readonly Word[]) => Uint8Array;
}

async function fitUnits(studied: readonly Studied[], tick: Tick): Promise<Trained> {
  const own = studied.filter(({ has }) => has.su);
  const pupils = [
    { shape: shapes.UNIT_MAXENT, statesOf: shapes.unitEnds },
    { shape: shapes.UNIT_CRF, statesOf: shapes.unitStates },
  ] as const;
  const [maxent = NO_WEIGHTS, crf = NO_WEIGHTS] = await teach(own, pupils, unitRows, PACES.su, tick);
  return { maxent, crf, classifier: await fitSubtypes(own, 'su') };
}

async function fitEdits(studied: readonly Studied[], tick: Tick): Promise<Trained> {
  const own = studied.filter(({ has }) => has.edit);
  const pupils = [
    { shape: shapes.POINT_MAXENT, statesOf: shapes.pointStates },
    { shape: shapes.EDIT_CRF, statesOf: shapes.editStates },
  ] as const;
  const [maxent = NO_WEIGHTS, crf = NO_WEIGHTS] = await teach(own, pupils, editRows, PACES.edit, tick);
  return { maxent, crf, classifier: await fitSubtypes(own, 'edit') };
}

async function fitFillers(studied: readonly Studied[], tick: Tick): Promise<FillerDetector> {
  const own = studied.filter(({ has }) => has.filler);
  const subtypes = commonest(own, 'filler');
  const pupil: Pupil = {
    shape: shapes.fillerShape(subtypes.length),
    statesOf: (words) => shapes.fillerStates(words, subtypes),
  };
  const [weights = NO_WEIGHTS] = await teach(own, [pupil], fillerRows, PACES.filler, tick);
  return { subtypes, weights, leans: own.some(({ leaning }) => leaning !== 0) };
}

async function fitSubtypes(studied: readonly Studied[], role: 'su' | 'edit'): Promise<Classifier> {
  const subtypes = commonest(studied, role);
  const pupil: Pupil = {
    shape: classesShape(subtypes.length),
    statesOf: (words) =>
      Uint8Array.from(markedRuns(words, role), ({ subtype }) => Math.max(0, subtypes.indexOf(subtype))),
  };
  // Among interleaved speakers, the words between two ends are not one unit's.
  const apart = studied.map((recording) => ({ ...recording, forms: recording.forms.slice(0, MERGED) }));
  const rowsOf = (evidence: Evidence): Rows => runRows(evidence, markedRuns(evidence.voice.words, role));
  const [weights = NO_WEIGHTS] = await teach(apart, [pupil], rowsOf, PACES.subtype, () => Promise.resolve());
  return { subtypes, weights };
}

const NO_WEIGHTS: PackedWeights = { features: new Int8Array(), transitions: new Float32Array() };

async function teach(
  studied: readonly Studied[],
  pupils: readonly Pupil[],
  rowsOf: (evidence: Evidence, leaning: number) => Rows,
  pace: Pace,
  tick: Tick,
): Promise<PackedWeights[]> {
  const random = seeded(2);
  const given = studied.flatMap(({ forms }) => forms[0] ?? []);
  const places = given.reduce((sum, { voice }) => sum + (pupils[0]?.statesOf(voice.words).length ?? 0), 0);
  // A small corpus needs longer steps to get as far.
  const rate = pace.rate * Math.max(1, Math.min(4, (30_000 / places) ** 0.4));
  const learners = pupils.map(({ shape, statesOf }) => ({
    statesOf,
    learner: new Learner(shape, places, { ...pace, rate }),
  }));
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    await tick(epoch / EPOCHS);
    const voices = studied.flatMap((recording, at) =>
      formIn(recording, epoch + at).map((evidence) => ({
        rows: rowsOf(evidence, recording.leaning),
        words: evidence.voice.words,
      })),
    );
    for (const { learner, statesOf } of learners)
      learner.epoch(
        voices.map(({ rows, words }) => ({ rows, states: statesOf(words) })),
        random,
      );
  }
  return learners.map(({ learner }) => learner.packed());
}

function commonest(studied: readonly Studied[], role: 'su' | 'edit' | 'filler'): string[] {
  const counts = new Map<string, number>();
  for (const { voice } of studied.flatMap(({ forms }) => forms[0] ?? [])) {
    for (const { marks } of voice.words) {
      const subtype = marks[role];
      if (subtype !== undefined) counts.set(subtype, (counts.get(subtype) ?? 0) + 1);
    }
  }
  return [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_SUBTYPES)
    .map(([subtype]) => subtype);
}
