/** The states of each model, and the states that labelled words are in. */
import { classesShape, type Shape } from './learning/chain.ts';
import type { Word } from './voice.ts';

/** Trait 0 of every model is its main event: an SU's end, an edit word or a filler word. */
export const MAIN = 0;

export const UNIT_MAXENT = classesShape(2);

/** Inside an SU, its end, its start, and an SU of one word. */
export const UNIT_CRF: Shape = {
  states: [[], [MAIN], [], [MAIN, 1]],
  next: [
    [0, 1],
    [2, 3],
    [0, 1],
    [2, 3],
  ],
};

/** No event, an SU's end, or an interruption point. */
export const POINT_MAXENT = classesShape(3);

/** The trait of an interruption point, in `POINT_MAXENT` and `EDIT_CRF`. */
export const POINT = 1;
const ONSET = 2;

/** Liu and others' five states: O, B-E+IP, B-E, I-E+IP and I-E. An edit may follow straight on another. */
export const EDIT_CRF: Shape = {
  states: [[], [MAIN, ONSET, POINT], [MAIN, ONSET], [MAIN, POINT], [MAIN]],
  next: [
    [0, 1, 2],
    [0, 1, 2],
    [3, 4],
    [0, 1, 2],
    [3, 4],
  ],
};

export const GOES_ON = 1;

/** Outside, then for each subtype a filler's first word and its later ones. */
export function fillerShape(subtypes: number): Shape {
  const kinds = Array.from({ length: subtypes }, (_, kind) => kind);
  const opening = [0, ...kinds.map((kind) => 1 + 2 * kind)];
  const own = (kind: number): number[] => (kind === 0 ? [MAIN] : [MAIN, 1 + kind]);
  return {
    states: [[], ...kinds.flatMap((kind) => [own(kind), [...own(kind), GOES_ON]])],
    next: [opening, ...kinds.flatMap((kind) => [0, 1].map(() => [...opening, 2 + 2 * kind]))],
  };
}

export const endsUnit = (word: Word | undefined): boolean => word?.marks.su !== undefined;
export const inEdit = (word: Word | undefined): boolean => word?.marks.edit !== undefined;

const statesOf = (words: readonly Word[], state: (at: number) => number): Uint8Array =>
  new Uint8Array(words.length).map((_, at) => state(at));

export function unitEnds(words: readonly Word[]): Uint8Array {
  return statesOf(words, (at) => Number(endsUnit(words[at])));
}

export function unitStates(words: readonly Word[]): Uint8Array {
  return statesOf(words, (at) => Number(endsUnit(words[at])) + (at === 0 || endsUnit(words[at - 1]) ? 2 : 0));
}

export function pointStates(words: readonly Word[]): Uint8Array {
  return statesOf(words, (at) => (words[at]?.marks.ip ? 2 : Number(endsUnit(words[at]))));
}

export function editStates(words: readonly Word[]): Uint8Array {
  const goesOn = (at: number): boolean => inEdit(words[at]) && inEdit(words[at + 1]) && !words[at]?.marks.ip;
  return statesOf(words, (at) => (inEdit(words[at]) ? 1 + Number(goesOn(at)) + (goesOn(at - 1) ? 2 : 0) : 0));
}

export function fillerStates(words: readonly Word[], subtypes: readonly string[]): Uint8Array {
  return statesOf(words, (at) => {
    const { filler, opensFiller } = words[at]?.marks ?? {};
    if (filler === undefined) return 0;
    const goesOn = !opensFiller && words[at - 1]?.marks.filler === filler;
    return 1 + 2 * Math.max(0, subtypes.indexOf(filler)) + Number(goesOn);
  });
}
