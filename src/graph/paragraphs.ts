/** An annotation as a transcript: who says what, turn by turn. */
import type { Graph } from './graph.ts';
import { type Arc, placeOf, type Span } from './model.ts';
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

/** A paragraph while its words are gathered. */
interface Growing extends Paragraph {
  end: number;
  readonly words: Arc[];
}

/** The labels of a role in order of time, and who says each. */
interface Said {
  readonly items: readonly Placed[];
  speakerOf(arc: Arc): string | undefined;
}

/** Words outside any turn start a new paragraph after a pause this long, or after this many. */
export const LONGEST_PAUSE = 1;
const MOST_LOOSE_WORDS = 60;
const ALWAYS: Span = { start: -Infinity, end: Infinity };

export function paragraphsOf(graph: Graph, uses: ReadonlyMap<Level, TierUse> = usesOf(graph)): Paragraph[] {
  const transcripts = saidWith(graph, uses, 'transcript', ALWAYS);
  return withOverlaps(
    transcripts.items.length > 0
      ? transcribed(graph, uses, transcripts)
      : gatheredWithin(graph, uses, ALWAYS).sort(inOrder),
  );
}

/** The paragraphs that the words of a stretch make, in no order. Those at its edges lack their other words. */
export function gatheredWithin(graph: Graph, uses: ReadonlyMap<Level, TierUse>, stretch: Span): Paragraph[] {
  const words = saidWith(graph, uses, 'word', stretch);
  const start = Math.min(stretch.start, words.items[0]?.start ?? Infinity) - LONGEST_PAUSE;
  const end = words.items.reduce((latest, word) => Math.max(latest, word.end), stretch.end);
  return gathered(graph, saidWith(graph, uses, 'speaker', { start, end }), words);
}

/** By start. Turns go before loose words, and otherwise the labels' own order holds. */
export function inOrder(a: Paragraph, b: Paragraph): number {
  if (a.start !== b.start || !a.turn !== !b.turn) return a.start - b.start || (a.turn ? -1 : 1);
  const [one, other] = [a.turn ?? a.words[0], b.turn ?? b.words[0]];
  return one && other ? placeOf(one) - placeOf(other) || one.id - other.id : 0;
}

/** Sets `overlaps` in paragraphs that are in order. */
export function withOverlaps(paragraphs: Paragraph[]): Paragraph[] {
  let reached = -Infinity;
  for (const paragraph of paragraphs) {
    const overlaps = paragraph.start < reached - 1e-3;
    if (overlaps !== paragraph.overlaps) Object.assign(paragraph, { overlaps });
    reached = Math.max(reached, paragraph.end);
  }
  return paragraphs;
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

function saidWith(graph: Graph, uses: ReadonlyMap<Level, TierUse>, role: Role, { start, end }: Span): Said {
  const levels = [...uses].filter(([level, use]) => use.role === role && level.kind !== 'event');
  const owners = new Map(levels.map(([{ id }, { speaker }]) => [id, speaker]));
  const [first = [], ...more] = levels.map(([level]) =>
    (role === 'transcript' ? everyTurn(graph, level) : graph.between(level.id, start, end)).filter(
      ({ arc }) => !isBlank(arc, level) && (role !== 'word' || arc.label.trim() !== ''),
    ),
  );
  return {
    items: more.length > 0 ? first.concat(...more).sort(comparePlaced) : first,
    speakerOf: (arc) =>
      arc.attributes.speaker ?? owners.get(arc.level) ?? ((role === 'speaker' && arc.label) || undefined),
  };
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

function transcribed(graph: Graph, uses: ReadonlyMap<Level, TierUse>, turns: Said): Paragraph[] {
  const isWord = (arc: Arc): boolean => uses.get(graph.level(arc.level))?.role === 'word';
  return turns.items.map(({ arc, start, end }) => ({
    turn: arc,
    transcribed: true,
    start,
    end,
    speaker: turns.speakerOf(arc),
    overlaps: false,
    get words() {
      return graph.childrenOf(arc.id).filter(isWord);
    },
  }));
}

function paragraphAt({ start, end }: Span, speaker: string | undefined, turn?: Arc): Growing {
  return { turn, transcribed: false, start, end, speaker, overlaps: false, words: new Array<Arc>() };
}

function gathered(graph: Graph, turns: Said, words: Said): Growing[] {
  const paragraphs = turns.items.map((turn) => paragraphAt(turn, turns.speakerOf(turn.arc), turn.arc));
  const loose = new Map<string | undefined, Growing>();
  let open: Growing[] = [];
  let next = 0;
  for (const word of words.items) {
    const middle = (word.start + word.end) / 2;
    for (
      let turn = paragraphs[next];
      turn && next < turns.items.length && turn.start <= middle;
      turn = paragraphs[++next]
    )
      open = withTurn(open, turn, word.start);
    const speaker = words.speakerOf(word.arc);
    // A word with no length may lie on the boundary of two turns, and then its link decides.
    let holder =
      (word.end > word.start ? undefined : parentAmong(open, graph, word)) ??
      lastHolding(open, middle, speaker);
    if (!holder) {
      holder = loose.get(speaker);
      if (!holder || word.start - holder.end > LONGEST_PAUSE || holder.words.length >= MOST_LOOSE_WORDS) {
        loose.set(speaker, (holder = paragraphAt(word, speaker)));
        paragraphs.push(holder);
      }
      holder.end = Math.max(holder.end, word.end);
    }
    holder.words.push(word.arc);
  }
  return paragraphs;
}

/** The turns that may still take a word at `time`, and one more. */
function withTurn(open: readonly Growing[], turn: Growing, time: number): Growing[] {
  const kept = open.filter(({ end }) => end + LONGEST_PAUSE >= time);
  kept.push(turn);
  return kept;
}

function parentAmong(
  open: readonly Growing[],
  graph: Graph,
  { arc, start: time }: Placed,
): Growing | undefined {
  const parents = graph.parentsOf(arc.id);
  return open.find(
    ({ turn, start, end }) => turn && parents.includes(turn) && start <= time && time <= end + LONGEST_PAUSE,
  );
}

function lastHolding(
  open: readonly Growing[],
  time: number,
  speaker: string | undefined,
): Growing | undefined {
  for (let at = open.length - 1; at >= 0; at--) {
    const turn = open[at];
    if (turn && turn.start <= time && time <= turn.end && (speaker ?? turn.speaker) === turn.speaker)
      return turn;
  }
  return undefined;
}
