/** Combines SU posteriors across a recogniser's N best hypotheses (Liu and others, section IX.B). */
import { diffArrays } from 'diff';
import type { Voice } from './voice.ts';

export interface Opined {
  readonly voice: Voice;
  /** The posterior of an SU's end after each word. */
  readonly units: Float32Array;
  /** The hypothesis's own posterior. */
  readonly weight: number;
}

/** The weighted mean of all the posteriors at each boundary of the best hypothesis, to which the rest are aligned. */
export function acrossHypotheses(best: Opined, others: readonly Opined[]): Float32Array {
  const total = others.reduce((sum, { weight }) => sum + weight, best.weight);
  const sums = best.units.map((posterior) => posterior * best.weight);
  for (const other of others) {
    const aligned = new Float32Array(sums.length);
    slotsOf(best.voice, other.voice).forEach((slot, at) => {
      if (slot >= 0) aligned[slot] = Math.max(aligned[slot] ?? 0, other.units[at] ?? 0);
    });
    aligned.forEach((posterior, slot) => (sums[slot] = (sums[slot] ?? 0) + posterior * other.weight));
  }
  return sums.map((sum, at) => (at === sums.length - 1 ? 1 : sum / total));
}

/** For each word of `other`, the word of `best` that it ends with. */
function slotsOf(best: Voice, other: Voice): number[] {
  const textsOf = ({ words }: Voice): string[] => words.map(({ text }) => text);
  const slots: number[] = [];
  let [reached, matched] = [0, 0];
  // Between matches, a word goes to the boundary nearest in time or, without times, counting back from the end.
  const placeUpTo = (end: number): void => {
    while (slots.length < end) {
      const distance = (slot: number): number =>
        Math.abs((best.ends[slot] ?? NaN) - (other.ends[slots.length] ?? NaN));
      let nearest = Math.max(matched - 1, reached - (end - slots.length));
      for (let slot = matched - 1; slot < reached; slot++)
        if (distance(slot) < distance(nearest)) nearest = slot;
      slots.push(nearest);
    }
  };
  let read = 0;
  for (const { added, removed, count } of diffArrays(textsOf(best), textsOf(other))) {
    if (!added && !removed) {
      placeUpTo(read);
      for (let at = 0; at < count; at++) slots.push(reached + at);
      matched = reached + count;
    }
    if (!added) reached += count;
    if (!removed) read += count;
  }
  placeUpTo(read);
  return slots;
}
