/** Cuts two systems' alignments with one reference into the segments of NIST's matched-pair test. */
import type { Mark } from '../scorer.ts';

/** A mark, with a key for its reference word that is the same in any system's alignment. */
interface Keyed {
  readonly mark: Mark;
  readonly key: string | undefined;
}

/**
 * The first system's errors less the second's, for each segment in which either errs. A segment ends with its
 * sentence, or at two words in a row that both systems have right.
 */
export function segmentDifferences(first: readonly Mark[], second: readonly Mark[]): number[] {
  const [a, b] = [keyed(first), keyed(second)];
  // Where the reference has no sentences, each system's marks are cut into lines in their own way.
  const segments = new Map(a.map(({ key, mark }) => [key, mark.segment]));
  const hasSentences = b.every(
    ({ key, mark }) => !key || !segments.has(key) || segments.get(key) === mark.segment,
  );
  const sentences = new Map<string, [Keyed[], Keyed[]]>();
  for (const side of [0, 1] as const) {
    for (const step of side === 0 ? a : b) {
      const name = `${step.mark.channel} ${hasSentences ? (step.mark.segment ?? '') : ''}`;
      const sentence = sentences.get(name) ?? [[], []];
      sentence[side].push(step);
      sentences.set(name, sentence);
    }
  }
  return [...sentences.values()].flatMap((sentence) => differencesIn(...sentence));
}

function keyed(marks: readonly Mark[]): Keyed[] {
  const seen = new Map<string, number>();
  return marks.map((mark) => {
    if (!mark.reference) return { mark, key: undefined };
    const { arc, offsets, text } = mark.reference;
    const word = `${arc ?? ''} ${offsets?.[0] ?? ''} ${text}`;
    const occurrence = (seen.get(word) ?? 0) + 1;
    seen.set(word, occurrence);
    return { mark, key: `${occurrence} ${word}` };
  });
}

function differencesIn(first: readonly Keyed[], second: readonly Keyed[]): number[] {
  const places = new Map(second.map(({ key }, at) => [key, at]));
  const isRight = (at: number, other: number): boolean => {
    const [a, b] = [first[at], second[other]];
    return a?.key !== undefined && a.key === b?.key && a.mark.kind === 'correct' && b.mark.kind === 'correct';
  };
  const differences: number[] = [];
  let [from, otherFrom] = [0, 0];
  const close = (to: number, otherTo: number): void => {
    const [own, others] = [errorsIn(first.slice(from, to)), errorsIn(second.slice(otherFrom, otherTo))];
    if (own + others > 0) differences.push(own - others);
    [from, otherFrom] = [to, otherTo];
  };
  for (const [at, { key }] of first.entries()) {
    const other = places.get(key) ?? -1;
    if (other >= otherFrom && isRight(at, other) && isRight(at + 1, other + 1)) close(at, other);
  }
  close(first.length, second.length);
  return differences;
}

function errorsIn(steps: readonly Keyed[]): number {
  return steps.filter(({ mark }) => mark.kind !== 'correct').length;
}
