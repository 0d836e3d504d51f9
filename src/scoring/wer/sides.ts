/** What one graph says, as runs of words in the order in which they are aligned. */
import type { Graph } from '../../graph/graph.ts';
import { placeOf } from '../../graph/model.ts';
import {
  alternativeOf,
  BACK_STEPS,
  isIgnored,
  itemsOf,
  proposeUses,
  type Spoken,
  transcriptsOf,
  UTTERANCE_ID,
  utterancesOf,
  withSpeakers,
  wordsOf,
} from '../../graph/roles.ts';
import { NOTHING } from './terms.ts';
import type { Role, Tokenizer, Tokenizers } from './tokenizer.ts';
import { type Item, Word } from './words.ts';

/** A transcript, a timed word, or a CTM's block of alternatives. An untimed one has `NaN` for times. */
export interface Passage {
  readonly source: Spoken;
  readonly items: readonly Item[];
  /** It marks a stretch that is not scored, and has no items. */
  readonly ignored: boolean;
}

export interface Side {
  /** What its passages are. A graph that has both words and transcripts is scored by its words. */
  readonly kind: 'words' | 'transcripts' | 'untimed';
  readonly channels: ReadonlyMap<string, readonly Passage[]>;
  readonly notes: readonly string[];
}

/** A CTM whose words step back further than this many seconds is unsorted, rather than a little loose. */
const LONGEST_STEP_BACK = 1;

export function readSide(
  graph: Graph | undefined,
  role: Role,
  tokenizers: Tokenizers,
  detail: boolean,
): Side {
  if (!graph) return { kind: 'words', channels: new Map(), notes: [] };
  const name = role === 'ref' ? 'reference' : 'system output';
  const uses = proposeUses(graph);
  const turns = itemsOf(graph, 'speaker', uses);
  const transcripts = withSpeakers(transcriptsOf(graph, uses), turns);
  const holders = turns.length > 0 ? turns : transcripts;
  const words = holders.length > 0 ? withSpeakers(wordsOf(graph, uses), holders) : wordsOf(graph, uses);
  const reader = (kind: 'stm' | 'trn') => {
    const tokenizer = tokenizers(role, kind);
    return (source: Spoken): Passage => passageOf(source, tokenizer, detail);
  };
  if (words.length + transcripts.length === 0) {
    const passages = untimed(graph).map(reader('trn'));
    const hasTier = Object.values(uses).some((use) => use.role === 'word' || use.role === 'transcript');
    const notes = hasTier ? [] : [`The ${name} has no tier of words or transcripts.`];
    return { kind: 'untimed', channels: new Map(passages.length > 0 ? [['1', passages]] : []), notes };
  }
  const noScore = itemsOf(graph, 'no-score', uses).map((source) => ({ source, items: [], ignored: true }));
  if (words.length === 0) {
    const passages = [...transcripts.map(reader('stm')), ...noScore].sort(inTime);
    return { kind: 'transcripts', channels: byChannel(passages), notes: [] };
  }

  const notes: string[] = [];
  const channels = byChannel(wordPassages(words, role, tokenizers, detail));
  const backSteps = Number(graph.header.extras[BACK_STEPS] ?? 0);
  for (const [channel, passages] of backSteps > 0 ? channels : []) {
    const asWritten = inFileOrder(passages, backSteps);
    if (asWritten) channels.set(channel, asWritten);
    else notes.push(`The words of the ${name} on channel ${channel} were put in order of time.`);
  }
  const heard = transcripts.length > 0 ? new Set(words.map(({ speaker }) => speaker)) : new Set();
  const untold = ({ arc, speaker }: Spoken): boolean =>
    isIgnored(arc) || (speaker !== undefined && !heard.has(speaker) && !heard.has(undefined));
  for (const [channel, more] of byChannel([...transcripts.filter(untold).map(reader('stm')), ...noScore]))
    channels.set(channel, merge(channels.get(channel) ?? [], more));
  return { kind: 'words', channels, notes };
}

export function itemsIn(passages: readonly Passage[]): Item[] {
  const all: Item[] = [];
  for (const { items } of passages) for (const item of items) all.push(item);
  return all;
}

function passageOf(source: Spoken, tokenizer: Tokenizer, detail: boolean): Passage {
  const ignored = isIgnored(source.arc);
  return { source, items: ignored ? [] : tokenizer.read(source, detail), ignored };
}

function untimed(graph: Graph): Spoken[] {
  const uses = proposeUses(graph);
  const utterances = utterancesOf(graph, uses);
  const wordLevels = graph.levels.filter(({ id }) => uses[id]?.role === 'word');
  return (utterances.length > 0 ? utterances : wordLevels.flatMap(({ id }) => graph.arcsOf(id))).map(
    (arc) => ({
      arc,
      start: NaN,
      end: NaN,
      basis: 'estimated',
      speaker:
        arc.attributes.speaker ??
        uses[arc.level]?.speaker ??
        /^[^-]+(?=-)|^[^_]+(?=_)/.exec(arc.attributes[UTTERANCE_ID] ?? '')?.[0],
      channel: '1',
    }),
  );
}

function wordPassages(
  words: readonly Spoken[],
  role: Role,
  tokenizers: Tokenizers,
  detail: boolean,
): Passage[] {
  const tokenizer = tokenizers(role, 'ctm');
  const passages: Passage[] = [];
  const blocks = new Map<string, { first: Spoken; items: Item[]; branches: Spoken[][] }>();
  for (const source of words) {
    const alternative = alternativeOf(source.arc);
    if (!alternative) {
      passages.push(passageOf(source, tokenizer, detail));
      continue;
    }
    const key = `${source.channel} ${alternative.block}`;
    let block = blocks.get(key);
    if (!block) {
      block = { first: source, items: [], branches: Array.from({ length: alternative.branches }, () => []) };
      blocks.set(key, block);
      passages.push({ source, items: block.items, ignored: false });
    }
    block.branches[alternative.branch - 1]?.push(source);
  }
  for (const { first, items, branches } of blocks.values()) {
    const nothing = new Word(NOTHING, { ...first, end: first.start });
    const read = (branch: Spoken[]): Item[] =>
      branch.sort((a, b) => placeOf(a.arc) - placeOf(b.arc)).flatMap((word) => tokenizer.read(word, detail));
    items.push({ branches: branches.map(read).map((branch) => (branch.length > 0 ? branch : [nothing])) });
  }
  return passages;
}

function byChannel(passages: readonly Passage[]): Map<string, Passage[]> {
  const channels = new Map<string, Passage[]>();
  for (const passage of passages) {
    const known = channels.get(passage.source.channel);
    if (known) known.push(passage);
    else channels.set(passage.source.channel, [passage]);
  }
  return channels;
}

function inTime(a: Passage, b: Passage): number {
  return a.source.start - b.source.start;
}

/**
 * sclite aligns words as they stand. The file had `backSteps` steps back in time, so any further one comes of
 * an edit, and from there on words go where their times put them. Gives nothing for an unsorted file.
 */
function inFileOrder(passages: readonly Passage[], backSteps: number): Passage[] | undefined {
  const written = passages.toSorted((a, b) => placeOf(a.source.arc) - placeOf(b.source.arc));
  let [steps, previous] = [0, -Infinity];
  for (const [at, { source }] of written.entries()) {
    if (source.start < previous && ++steps > backSteps) return merge(written.slice(0, at), written.slice(at));
    if (source.start < previous - LONGEST_STEP_BACK) return undefined;
    previous = source.start;
  }
  return written;
}

/** Puts `more` among `passages` by time, and leaves the order of `passages` alone. */
function merge(passages: readonly Passage[], more: readonly Passage[]): Passage[] {
  const waiting = more.toSorted(inTime);
  const merged: Passage[] = [];
  let next = 0;
  for (const passage of passages) {
    for (let other = waiting[next]; other && inTime(other, passage) < 0; other = waiting[++next])
      merged.push(other);
    merged.push(passage);
  }
  return merged.concat(waiting.slice(next));
}
