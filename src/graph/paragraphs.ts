/** An annotation as a transcript: who says what, turn by turn. */
import type { Graph } from './graph.ts';
import type { Arc, Span } from './model.ts';
import { isBlank, type TierUse, usesOf } from './roles.ts';
import type { Level, Role } from './template.ts';
import { comparePlaced, type Placed } from './time-index.ts';

export interface Paragraph extends Span {
  /** A transcribed turn or a speaker's turn. Words that lie in neither make a paragraph with none. */
  readonly turn: Arc | undefined;
  /** The turn's label is the text. Otherwise the words are. */
  readonly transcribed: boolean;
  readonly speaker: string | undefined;
  /** In order. Those of a transcribed turn are its children. */
  readonly words: readonly Arc[];
  /** It starts before an earlier paragraph has ended. */
  readonly overlaps: boolean;
}

interface Spoken extends Placed {
  readonly speaker: string | undefined;
}

/** Words outside any turn start a new paragraph after a pause this long, or after this many. */
const LONGEST_PAUSE = 1;
const MOST_LOOSE_WORDS = 60;

/** Reads the words once and in order, so that it can run after every edit. */
export function paragraphsOf(graph: Graph, uses: ReadonlyMap<Level, TierUse> = usesOf(graph)): Paragraph[] {
  const transcripts = placedWith(graph, uses, 'transcript');
  const found =
    transcripts.length > 0
      ? transcribed(graph, uses, transcripts)
      : gathered(graph, placedWith(graph, uses, 'speaker'), placedWith(graph, uses, 'word'));
  let reached = -Infinity;
  return found.map((paragraph) => {
    const overlaps = paragraph.start < reached - 1e-3;
    reached = Math.max(reached, paragraph.end);
    return Object.assign(paragraph, { overlaps });
  });
}

/** The words as one text. A space within a word becomes a no-break space, so that it stays one word. */
export function textOf({ turn, transcribed: isText, words }: Paragraph): string {
  return isText && turn ? turn.label : words.map(tokenOf).join(' ');
}

export function tokenOf({ label }: Arc): string {
  return label.trim().replace(/\s+/g, '\u00a0');
}

export function tokensIn(text: string): string[] {
  return text.split(/[^\S\u00a0]+/).filter(Boolean);
}

function placedWith(graph: Graph, uses: ReadonlyMap<Level, TierUse>, role: Role): Spoken[] {
  const levels = [...uses].filter(([level, use]) => use.role === role && level.kind !== 'event');
  const all: Spoken[] = [];
  for (const [level, use] of levels) {
    for (const { arc, start, end, basis } of role === 'transcript'
      ? everyTurn(graph, level)
      : graph.between(level.id, -Infinity, Infinity)) {
      if (isBlank(arc, level) || (role === 'word' && arc.label.trim() === '')) continue;
      all.push({
        arc,
        start,
        end,
        basis,
        speaker: arc.attributes.speaker ?? use.speaker ?? ((role === 'speaker' && arc.label) || undefined),
      });
    }
  }
  return levels.length > 1 ? all.sort(comparePlaced) : all;
}

/** A turn with no place in time stands, with no length, after the one before it. */
function everyTurn(graph: Graph, { id }: Level): Placed[] {
  if (graph.placedCountOf(id) === graph.sizeOf(id)) return graph.between(id, -Infinity, Infinity);
  let reached = 0;
  return graph.arcsOf(id).map((arc) => {
    const placed = graph.extentOf(arc.id) ?? { arc, start: reached, end: reached, basis: 'estimated' };
    reached = placed.end;
    return placed;
  });
}

function transcribed(
  graph: Graph,
  uses: ReadonlyMap<Level, TierUse>,
  turns: readonly Spoken[],
): Omit<Paragraph, 'overlaps'>[] {
  const isWord = (arc: Arc): boolean => uses.get(graph.level(arc.level))?.role === 'word';
  return turns.map(({ arc, start, end, speaker }) => ({
    turn: arc,
    transcribed: true,
    start,
    end,
    speaker,
    get words() {
      return graph.childrenOf(arc.id).filter(isWord);
    },
  }));
}

function gathered(
  graph: Graph,
  turns: readonly Spoken[],
  words: readonly Spoken[],
): Omit<Paragraph, 'overlaps'>[] {
  const paragraphOf = ({ start, end, speaker }: Spoken, turn?: Arc) => ({
    turn,
    transcribed: false,
    start,
    end,
    speaker,
    words: new Array<Arc>(),
  });
  const paragraphs = turns.map((turn) => paragraphOf(turn, turn.arc));
  const loose = new Map<string | undefined, (typeof paragraphs)[number]>();
  let open: typeof paragraphs = [];
  let next = 0;
  for (const word of words) {
    const middle = (word.start + word.end) / 2;
    for (
      let turn = paragraphs[next];
      turn && next < turns.length && turn.start <= middle;
      turn = paragraphs[++next]
    )
      open = [...open.filter(({ end }) => end >= word.start), turn];
    const holds = (turn: (typeof paragraphs)[number]): boolean =>
      turn.start <= middle && middle <= turn.end && (word.speaker ?? turn.speaker) === turn.speaker;
    // A word with no length may lie on the boundary of two turns, and then its link decides.
    const parents = word.end > word.start ? [] : graph.parentsOf(word.arc.id);
    let holder = open.find(({ turn }) => turn && parents.includes(turn)) ?? open.findLast(holds);
    if (!holder) {
      holder = loose.get(word.speaker);
      if (!holder || word.start - holder.end > LONGEST_PAUSE || holder.words.length >= MOST_LOOSE_WORDS) {
        loose.set(word.speaker, (holder = paragraphOf(word)));
        paragraphs.push(holder);
      }
      holder.end = Math.max(holder.end, word.end);
    }
    holder.words.push(word.arc);
  }
  return paragraphs.sort((a, b) => a.start - b.start);
}
