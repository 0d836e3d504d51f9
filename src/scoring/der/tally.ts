/** Counts the errors in the scored slices, and reports each to whoever draws them. */
import type { Span } from '../../graph/model.ts';
import type { Word } from '../timeline/words.ts';
import type { Slice } from './slices.ts';
import type { Turn, Voice } from './turns.ts';

export type SpeakerCounts = ReturnType<typeof noSpeakerCounts>;

function noSpeakerCounts(): Record<
  'scoredSpeakerTime' | 'missedSpeakerTime' | 'falseAlarmSpeakerTime' | 'speakerErrorTime',
  number
> {
  return { scoredSpeakerTime: 0, missedSpeakerTime: 0, falseAlarmSpeakerTime: 0, speakerErrorTime: 0 };
}

/** A reference turn against a system turn, or either against nothing, for the length of one slice. */
export type Observer = (
  span: Span,
  reference: Turn | undefined,
  system: Turn | undefined,
  right: boolean,
) => void;

/** Keeps one confident mistake from making the cross entropy infinite. */
const LEAST_PROBABILITY = 1e-7;

export class Tally {
  readonly counts = {
    scoredTime: 0,
    scoredSpeechTime: 0,
    missedSpeechTime: 0,
    falseAlarmSpeechTime: 0,
    scoredWords: 0,
    missedWords: 0,
    falseAlarmWords: 0,
    speakerErrorWords: 0,
    ratedTime: 0,
    ratedCorrectTime: 0,
    ratedLogProbability: 0,
  };
  /** Misses and confusions go to the reference's voice, false alarms to the system's. */
  readonly voices = new Map<Voice, SpeakerCounts>();
  private readonly agree: (reference: Turn, system: Turn) => boolean;
  private readonly observe: Observer | undefined;

  constructor(agree: (reference: Turn, system: Turn) => boolean, observe?: Observer) {
    this.agree = agree;
    this.observe = observe;
  }

  /** A word counts in the first slice that holds its middle, edges included. */
  add(slices: readonly Slice[], words: readonly Word[]): void {
    const { counts } = this;
    let next = 0;
    slices.forEach((slice) => {
      const length = slice.end - slice.start;
      const spoken = slice.reference.length;
      const heard = slice.system.length;
      counts.scoredTime += length;
      if (spoken > 0) counts.scoredSpeechTime += length;
      if (spoken > 0 && heard === 0) counts.missedSpeechTime += length;
      if (spoken === 0 && heard > 0) counts.falseAlarmSpeechTime += length;
      const faultless = this.pairUp(slice);
      for (let word = words[next]; word && word.middle <= slice.end; word = words[++next]) {
        if (word.middle < slice.start) continue;
        counts.scoredWords++;
        if (heard === 0) counts.missedWords++;
        if (heard > spoken) counts.falseAlarmWords++;
        if (!faultless) counts.speakerErrorWords++;
      }
    });
  }

  /** Pairs the turns that agree, then the rest in order of start. Tells whether all agreed. */
  private pairUp(slice: Slice): boolean {
    const { reference, system } = slice;
    if (reference.length <= 1 && system.length <= 1) {
      const spoken = reference[0];
      const heard = system[0];
      const right = spoken && heard ? this.agree(spoken, heard) : spoken === heard;
      this.count(slice, spoken, heard, right);
      return right;
    }
    const spare = system.slice();
    const wrong = reference.filter((spoken) => {
      const at = spare.findIndex((heard) => this.agree(spoken, heard));
      if (at >= 0) this.count(slice, spoken, spare.splice(at, 1)[0], true);
      return at < 0;
    });
    const errors = Math.max(wrong.length, spare.length);
    for (let at = 0; at < errors; at++) this.count(slice, wrong[at], spare[at], false);
    return errors === 0;
  }

  private count(slice: Slice, reference: Turn | undefined, system: Turn | undefined, right: boolean): void {
    const voice = (reference ?? system)?.voice;
    if (!voice) return;
    let own = this.voices.get(voice);
    if (!own) this.voices.set(voice, (own = noSpeakerCounts()));
    const length = slice.end - slice.start;
    if (reference) own.scoredSpeakerTime += length;
    if (!reference) own.falseAlarmSpeakerTime += length;
    else if (!system) own.missedSpeakerTime += length;
    else if (!right) own.speakerErrorTime += length;
    // A confidence is about who speaks, not whether anyone does, so false alarms are not rated.
    if (reference && system?.confidence !== undefined) {
      const probability = right ? system.confidence : 1 - system.confidence;
      this.counts.ratedTime += length;
      if (right) this.counts.ratedCorrectTime += length;
      this.counts.ratedLogProbability +=
        length * Math.log2(Math.min(1, Math.max(LEAST_PROBABILITY, probability)));
    }
    this.observe?.(slice, reference, system, right);
  }
}
