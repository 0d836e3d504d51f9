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
  private readonly partners: readonly number[] | 'types';
  private readonly observe: Observer | undefined;
  /** Room for the turns of a slice that have found no partner, so that tens of thousands of slices make no arrays. */
  private readonly wrong: (Turn | undefined)[] = [];
  private readonly spare: (Turn | undefined)[] = [];

  /** `partners` gives the system voice that each reference voice is mapped to, unless their types are compared. */
  constructor(partners: readonly number[] | 'types', observe?: Observer) {
    this.partners = partners;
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
      for (; next < words.length; next++) {
        const word = words[next];
        if (!word || word.middle > slice.end) break;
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
    const { wrong, spare } = this;
    let wrongCount = 0;
    let spareCount = system.length;
    for (let at = 0; at < spareCount; at++) spare[at] = system[at];
    for (let at = 0; at < reference.length; at++) {
      const spoken = reference[at];
      let match = 0;
      while (match < spareCount && !this.agree(spoken, spare[match])) match++;
      if (match === spareCount) wrong[wrongCount++] = spoken;
      else {
        this.count(slice, spoken, spare[match], true);
        for (spareCount--; match < spareCount; match++) spare[match] = spare[match + 1];
      }
    }
    const errors = Math.max(wrongCount, spareCount);
    for (let at = 0; at < errors; at++)
      this.count(
        slice,
        at < wrongCount ? wrong[at] : undefined,
        at < spareCount ? spare[at] : undefined,
        false,
      );
    return errors === 0;
  }

  private agree(spoken: Turn | undefined, heard: Turn | undefined): boolean {
    if (!spoken || !heard) return false;
    return this.partners === 'types'
      ? spoken.type === heard.type
      : this.partners[spoken.voice.index] === heard.voice.index;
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
