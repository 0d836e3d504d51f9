/** Cuts two runs of timed words where both pause, as sclite does before it aligns one CTM with another. */
import { type Span, tidyTime } from '../../graph/model.ts';
import { NOTHING } from './terms.ts';
import { allWords, isChoice, type Item } from './words.ts';

const PIECE_LINES = 51;

type Cut = readonly [reference: number, system: number];

export function* piecesOf(reference: readonly Item[], system: readonly Item[]): Generator<[Item[], Item[]]> {
  const [said, heard] = [reference.map(spanOf), system.map(spanOf)];
  for (let from: Cut = [0, 0]; from[0] < said.length || from[1] < heard.length;) {
    let to: Cut | undefined;
    for (let most = PIECE_LINES; !to; most *= 2)
      to = lastPause(said, heard, from, [reach(reference, from[0], most), reach(system, from[1], most)]);
    yield [reference.slice(from[0], to[0]), system.slice(from[1], to[1])];
    from = to;
  }
}

/** Where a number of a CTM's lines ends. The marks around alternatives are lines too. */
function reach(items: readonly Item[], from: number, lines: number): number {
  let [at, left] = [from, lines];
  for (let item = items[at]; item && left > 0; item = items[++at]) {
    const marks = isChoice(item) ? item.branches.length + 1 : 0;
    left -= marks + allWords([item]).filter(({ term }) => marks === 0 || term !== NOTHING).length;
  }
  return at;
}

function spanOf(item: Item): Span {
  // sclite adds the duration to the start, and the rounding of that sum decides whether words touch or overlap.
  if (!isChoice(item)) return { start: item.start, end: item.start + tidyTime(item.end - item.start) };
  const words = allWords([item]);
  return {
    start: Math.min(...words.map(({ start }) => start)),
    end: Math.max(...words.map(({ end }) => end)),
  };
}

/** The last cut up to `to` at which both sides pause, if only for an instant. */
function lastPause(said: readonly Span[], heard: readonly Span[], from: Cut, to: Cut): Cut | undefined {
  let [ours, theirs] = to;
  const isRest = ours === said.length && theirs === heard.length;
  if (isRest || from[0] === said.length || from[1] === heard.length) return [said.length, heard.length];
  const startOf = (words: readonly Span[], at: number): number => words[at]?.start ?? Infinity;
  const endOf = (words: readonly Span[], at: number): number => words[at]?.end ?? -Infinity;
  const isSaidLater = (): boolean => ours > from[0] && startOf(said, ours - 1) > endOf(heard, theirs - 1);
  const isHeardLater = (): boolean => theirs > from[1] && startOf(heard, theirs - 1) > endOf(said, ours - 1);
  const bothHaveWords = (): boolean => ours > from[0] && theirs > from[1];
  if (isSaidLater()) while (isSaidLater()) ours--;
  else while (isHeardLater()) theirs--;
  do {
    const quiet = Math.max(endOf(said, ours - 1), endOf(heard, theirs - 1));
    if (quiet <= Math.min(startOf(said, ours), startOf(heard, theirs))) return [ours, theirs];
    // Back to the last two words that overlap.
    do {
      if (startOf(said, ours - 1) >= startOf(heard, theirs - 1)) ours--;
      else theirs--;
    } while (bothHaveWords() && (isSaidLater() || isHeardLater()));
  } while (bothHaveWords());
  return undefined;
}
