/** Word error rate, as NIST's sclite gives it. */
import { type Counts, type Figures, type Headline, type Pair, rateOf, type Scorer } from '../scorer.ts';
import type { WerSettings } from '../settings.ts';
import { type Outcome, tallyOverlap } from '../streams/overlap.ts';
import { tallyPermuted } from '../streams/permuted.ts';
import { align } from './align.ts';
import { piecesOf } from './pauses.ts';
import { readSide, type Side } from './sides.ts';
import { Tally } from './tally.ts';
import { tokenizersFor } from './tokenizer.ts';
import { divide, type Unit } from './units.ts';
import type { Step } from './words.ts';

export const wer: Scorer<WerSettings> = {
  score(pair, settings, detail) {
    const tokenizers = tokenizersFor(settings);
    const reference = readSide(pair.reference, 'ref', tokenizers, detail);
    const system = readSide(pair.system, 'hyp', tokenizers, detail);
    const tally = new Tally(settings, detail);
    const { unscored, notes, mapping, unscoredWords } = tallyAll(pair, reference, system, settings, tally);
    const result = tally.result();
    const { rated = 0, unrated = 0 } = result.counts;
    if (rated > 0 && unrated > 0)
      notes.push(`There is no NCE, since some system words have no confidence from 0 to 1: ${unrated}.`);
    const counts = unscoredWords ? { ...result.counts, unscoredWords } : result.counts;
    return { recording: pair.recording, ...result, counts, mapping, notes, unscored: detail ? unscored : [] };
  },

  figures(counts, settings): Figures {
    const { reference = 0, correct = 0, substitutions = 0, deletions = 0, insertions = 0 } = counts;
    const { segments = 0, wrongSegments = 0, unscoredWords = 0 } = counts;
    const errorRate = rateOf(headlineOf(counts, settings));
    const nce = normalisedCrossEntropy(counts);
    return {
      reference,
      correct,
      substitutions,
      deletions,
      insertions,
      ...(errorRate !== undefined && { errorRate }),
      ...(segments > 0 && { segments, segmentErrorRate: (100 * wrongSegments) / segments }),
      ...(nce !== undefined && { nce }),
      ...(unscoredWords > 0 && { unscoredWords }),
    };
  },

  headlines: (counts, settings) => [headlineOf(counts, settings)],

  describe: (settings) =>
    [
      settings.chars ? 'characters outside ASCII scored one by one' : 'words',
      settings.caseSensitive ? 'case matters' : 'case ignored',
      settings.fragments && 'fragments match whole words',
      settings.optionalDeletes && 'words in brackets are optional',
      settings.glm && `spellings mapped by ${settings.glm.name}`,
      (settings.splitHyphens || settings.glm) && 'hyphenated words split',
      settings.tokenTypes && 'RT-03 token types',
      settings.denominator === 'longest' && 'the longest alternatives counted',
      settings.overlapLimit !== null &&
        `overlap of up to ${settings.overlapLimit} speakers aligned as streams`,
      settings.permuteSpeakers && "each speaker's words joined, speakers paired for the fewest errors",
    ].filter((phrase) => typeof phrase === 'string'),
};

function tallyAll(pair: Pair, reference: Side, system: Side, settings: WerSettings, tally: Tally): Outcome {
  if (settings.permuteSpeakers) return tallyPermuted(pair, reference, system, tally);
  const isTimed = [reference, system].every(
    ({ kind, channels }) => kind !== 'untimed' || channels.size === 0,
  );
  if (settings.overlapLimit !== null && isTimed)
    return tallyOverlap(pair, reference, system, settings, tally);
  const { units, unscored, notes } = divide(pair, reference, system);
  if (settings.overlapLimit !== null)
    notes.push('Overlap was not looked for, since text without times is scored.');
  for (const unit of units) tally.add(unit, alignUnit(unit));
  return { unscored, notes, mapping: [] };
}

function alignUnit({ reference, system, timed }: Unit): Step[] {
  if (!timed) return align(reference, system);
  return [...piecesOf(reference, system)].flatMap(([said, heard]) => align(said, heard));
}

function headlineOf(counts: Counts, { chars, permuteSpeakers }: WerSettings): Headline {
  const { reference = 0, substitutions = 0, deletions = 0, insertions = 0 } = counts;
  return {
    name: `${permuteSpeakers ? 'cp' : ''}${chars ? 'CER' : 'WER'}`,
    unit: 'words',
    total: reference,
    errors: { substitution: substitutions, deletion: deletions, insertion: insertions },
  };
}

/** As in sclite, an optional word that the system left out counts as a correct word of which it was sure. */
function normalisedCrossEntropy(counts: Counts): number | undefined {
  const {
    correct = 0,
    substitutions = 0,
    insertions = 0,
    rated = 0,
    unrated = 0,
    confidenceBits = 0,
  } = counts;
  const wrong = substitutions + insertions;
  if (rated === 0 || unrated > 0 || correct === 0 || wrong === 0) return undefined;
  const share = correct / (correct + wrong);
  return 1 + confidenceBits / (correct * Math.log2(share) + wrong * Math.log2(1 - share));
}
