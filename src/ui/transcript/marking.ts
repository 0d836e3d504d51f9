/** Marking the selected words as structural metadata. */
import { endUnit, markWords, unmark } from '../../graph/edits/metadata.ts';
import { Refusal } from '../../graph/edits/draft.ts';
import type { Arc } from '../../graph/model.ts';
import { commit } from '../editing/current.ts';
import { useSelection } from '../editing/selection.ts';
import type { MarkKind } from './mark-kinds.ts';
import { currentTranscript } from './transcript-store.ts';

/** From the first selected word to the last, with the words of the paragraph up to there, and the one after. */
function selectedWords(): { words: Arc[]; upTo: Arc[]; next: Arc | undefined } {
  const selected = new Set(useSelection.getState().arcs);
  const { start, end } = useSelection.getState().range;
  const isSelected = ({ id }: Arc): boolean => selected.has(id);
  const [paragraph, other] = currentTranscript().paragraphs.filter(
    (each) => each.start <= end && each.end >= start && each.words.some(isSelected),
  );
  if (!paragraph || other) throw new Refusal('Select words within one turn.');
  const { words } = paragraph;
  const last = words.findLastIndex(isSelected) + 1;
  return {
    words: words.slice(words.findIndex(isSelected), last),
    upTo: words.slice(0, last),
    next: words[last],
  };
}

export function mark({ role, subtype }: MarkKind): void {
  const { words, upTo, next } = selectedWords();
  commit('Mark', (graph) =>
    role === 'su' ? endUnit(graph, upTo, next, subtype) : markWords(graph, words, role, subtype),
  );
}

/** Takes edits and fillers off the words or, if they have none, the end of an SU. */
export function clearMarks(): void {
  const { words, next } = selectedWords();
  commit('Clear marks', (graph) => {
    const change = unmark(graph, words, ['edit', 'filler']);
    return change.arcs.length > 0 ? change : unmark(graph, words.slice(-1), ['su'], next);
  });
}
