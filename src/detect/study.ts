/** The first half of training: the knowledge sources, and their evidence on each form of each recording. */
import { inTurns, jittered, merged, misheard, untimed } from './corrupt.ts';
import { type Evidence, evidenceOf, measure, type Sources } from './evidence.ts';
import { fitSources, FOLDS, type Lesson } from './fit-sources.ts';
import { type Random, seeded } from './learning/numbers.ts';
import { buildLexicon, code, type Lexicon, MARKER } from './lexicon.ts';
import { endsUnit } from './shapes.ts';
import { type Labelled, sliceVoice, type Voice, type Word } from './voice.ts';

/** Tells what is being done, and the share of the work that is done. */
export type Report = (stage: string, done: number) => Promise<void>;

/** A recording with the evidence on each of its forms. */
export interface Studied extends Pick<Labelled, 'has'> {
  readonly forms: readonly (readonly Evidence[])[];
  /** 1 if its labeller marks more freely than the mean, -1 if less, and 0 if that is not known. */
  readonly leaning: number;
}

export interface Study {
  readonly lexicon: Lexicon;
  readonly units: Sources;
  readonly points: Sources | undefined;
  readonly studied: readonly Studied[];
}

/** Fewer edits or fillers than this train no detector. */
export const FEWEST_MARKS = 10;

/** Fewer words that are often discourse markers tell nothing of a labeller. */
const FEWEST_MARKERS = 20;

const ROTA = [0, 1, 3, 0, 2, 4];

/** The form that a recording takes at a turn. Where that form is left out, it takes the first. */
export function formIn({ forms }: Studied, turn: number): readonly Evidence[] {
  return forms[ROTA[turn % ROTA.length] ?? 0] ?? forms[0] ?? [];
}

/** As given, without times, as a transcript, from a recogniser, and from one that knows no speakers. */
function formsOf(voices: readonly Voice[], random: Random): (readonly Voice[])[] {
  const recognised = (voice: Voice): Voice => {
    const heard = random() < 0.3 ? misheard(voice, 0.1, random) : voice;
    // Some recognisers' words touch, and then a word that is lost leaves a gap that ends nothing.
    if (heard !== voice && random() < 0.5) return heard;
    return jittered(
      { ...heard, sound: random() < 0.5 ? heard.sound : undefined },
      0.02 + 0.08 * random(),
      random,
    );
  };
  const timedTurns = random() < 0.6;
  return [
    voices,
    voices.map(untimed),
    voices.map((voice) => inTurns(voice, timedTurns, random)),
    voices.map(recognised),
    random() < 0.7 ? merged(voices.map(recognised)) : random() < 0.7 ? merged(voices) : voices.slice(0, 1),
  ];
}

/** Cuts a recording into parts that follow one another in each voice. */
export function partsOf({ voices, has }: Labelled, count: number): Labelled[] {
  const cut = ({ words }: Voice, part: number): number => {
    let at = Math.round((part * words.length) / count);
    while (has.su && at > 0 && at < words.length && !endsUnit(words[at - 1])) at++;
    return at;
  };
  return Array.from({ length: count }, (_, part) => ({
    has,
    voices: voices
      .map((voice) => sliceVoice(voice, cut(voice, part), cut(voice, part + 1)))
      .filter(({ words }) => words.length > 0),
  })).filter((part) => part.voices.length > 0);
}

export function markCount(
  recordings: readonly Labelled[],
  isMark: (word: Word) => boolean | undefined,
): number {
  return recordings
    .flatMap(({ voices }) => voices)
    .reduce((sum, { words }) => sum + words.filter(isMark).length, 0);
}

/**
 * Labellers differ on what is a discourse marker, and those who mark more of them mark more edits too. A model that
 * is not told of this learns to guess the labeller from the topic or the speaker.
 */
export function leaningsOf(lexicon: Lexicon, recordings: readonly Labelled[]): number[] {
  const shares = recordings.map(({ voices, has }) => {
    const markers = voices.flatMap(({ words }) => {
      const { habits } = code(lexicon, words);
      return words.filter((_, at) => habits[at] === MARKER);
    });
    const marked = markers.filter(({ marks }) => marks.filler !== undefined);
    return has.filler && markers.length >= FEWEST_MARKERS ? marked.length / markers.length : NaN;
  });
  const known = shares.filter((share) => !Number.isNaN(share));
  const mean = known.reduce((sum, share) => sum + share, 0) / known.length;
  return shares.map((share) => Math.sign(share - mean) || 0);
}

export async function study(recordings: readonly Labelled[], report: Report): Promise<Study> {
  const random = seeded(1);
  const voices = recordings.flatMap((recording) => recording.voices);
  await report('Inducing word classes', 0);
  const lexicon = buildLexicon(voices);
  await report('Measuring pauses and lengths', 0.05);
  // Every fold and every form needs its share, however few recordings have a layer.
  const alike = ({ has }: Labelled): number =>
    recordings.filter((other) => other.has.edit === has.edit).length;
  const leanings = leaningsOf(lexicon, recordings);
  const lessons = recordings
    .map((recording, at) => ({ recording, leaning: leanings[at] ?? 0 }))
    .sort((a, b) => Number(b.recording.has.edit) - Number(a.recording.has.edit))
    .flatMap(({ recording, leaning }) =>
      partsOf(recording, Math.ceil((2 * FOLDS) / alike(recording))).map((part) => ({ ...part, leaning })),
    )
    .map(({ voices: own, has, leaning }, at): Lesson & Omit<Studied, 'forms'> => ({
      has,
      leaning,
      fold: at % FOLDS,
      forms: formsOf(own, random).map((form) => measure(lexicon, form)),
    }));
  await report('Training language models and prosody trees', 0.15);
  const units = fitSources(
    lexicon,
    lessons.filter(({ has }) => has.su),
    endsUnit,
    random,
  );
  const points =
    markCount(recordings, ({ marks }) => marks.ip) < FEWEST_MARKS
      ? undefined
      : fitSources(
          lexicon,
          lessons.filter(({ has }) => has.edit),
          (word) => word?.marks.ip === true,
          random,
        );
  const studied: Studied[] = [];
  for (const { has, leaning, fold, forms } of lessons) {
    await report('Weighing the evidence', 0.3 + (0.2 * studied.length) / lessons.length);
    const weighed = forms.map((form) =>
      form.map((each) =>
        evidenceOf(each, units.opinion(fold, each), has.edit ? points?.opinion(fold, each) : undefined),
      ),
    );
    studied.push({ has, leaning, forms: weighed });
  }
  return { lexicon, units: units.sources, points: points?.sources, studied };
}
