/** Any graph as stretches of speech with their words, for the writers of transcripts. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Arc, type ArcId, placeOf, type Seconds } from '../../graph/model.ts';
import {
  byStart,
  proposeUses,
  speakerTurns,
  type Spoken,
  utterancesOf,
  withSpeakers,
  wordsOf,
} from '../../graph/roles.ts';
import type { WriteJob } from '../format.ts';
import { Losses } from '../losses.ts';
import { firstAlternatives } from '../nist/line-writer.ts';
import { holderAmong } from '../nist/rttm-complete.ts';
import { segmentsOf } from '../nist/stm.ts';
import { Kept } from './kept.ts';
import { type Dialect, layTokens, oneLine, textOfTokens, type Token } from './tokens.ts';

export interface Stretch {
  readonly arc: Arc;
  /** `null` where the stretch has no place in time. */
  readonly start: Seconds | null;
  readonly end: Seconds | null;
  readonly speaker: string | undefined;
  readonly channel: string;
  readonly words: readonly Arc[];
}

/** What is to be written for a stretch. */
export interface Wording {
  /** The text as its file had it, if its words have not been edited since. */
  readonly original: string | undefined;
  readonly text: string;
  /** The stretch's words with their measured times, or none if they do not spell the text. */
  readonly tokens: readonly Token[];
}

export class SpeechView {
  readonly stretches: Stretch[];
  readonly kept: Kept;
  private readonly graph: Graph;
  private readonly losses: Losses;

  /** With `untimed`, transcripts that have no place in time are listed too. */
  constructor(graph: Graph, { tiers, losses }: WriteJob, untimed: boolean) {
    this.graph = graph;
    this.losses = losses;
    this.kept = new Kept(graph, losses);
    const uses = { ...proposeUses(graph), ...tiers };
    const segments = segmentsOf(graph, { tiers: uses, losses: new Losses(), setting: () => '' }, []).sort(
      byStart,
    );
    const linked = new Set<ArcId>();
    const wordsUnder = ({ id }: Arc): Arc[] => {
      const words = graph.childrenOf(id).filter(({ level }) => uses[level]?.role === 'word');
      for (const word of words) linked.add(word.id);
      return words;
    };
    const words = new Map(
      segments.map((one): [Spoken, Arc[]] => [
        one,
        one.arc === graph.arc(one.arc.id) ? wordsUnder(one.arc) : [],
      ]),
    );
    const holder = holderAmong(segments.filter((segment) => words.get(segment)?.length === 0));
    for (const word of withSpeakers(firstAlternatives(wordsOf(graph, uses)), speakerTurns(graph, uses))) {
      const middle = (word.start + word.end) / 2;
      const segment = linked.has(word.arc.id) ? undefined : holder({ ...word, start: middle, end: middle });
      if (segment && word.arc.label) words.get(segment)?.push(word.arc);
    }
    this.stretches = [...words].map(([segment, own]) => ({ ...segment, words: own }));
    const loose = untimed ? utterancesOf(graph, uses).filter(({ id }) => !graph.extentOf(id)) : [];
    for (const arc of loose) {
      const { speaker = uses[arc.level]?.speaker, channel = '1' } = arc.attributes;
      this.stretches.push({ arc, start: null, end: null, speaker, channel, words: wordsUnder(arc) });
    }
    if (loose.length > 0) this.stretches.sort((a, b) => placeOf(a.arc) - placeOf(b.arc));
    for (const { arc, start } of this.stretches) {
      this.kept.arc(graph.arc(arc.id));
      if (start !== null) this.kept.timed(arc);
    }
  }

  /** Of a transcript and its words, the one that was edited is written. */
  wording({ arc, words }: Stretch, dialect: Dialect): Wording {
    const { graph, kept, losses } = this;
    const stored = arc.attributes[dialect.attribute];
    const parsed = stored === undefined ? undefined : dialect.parse(stored);
    const asRead = parsed && textOfTokens(parsed.tokens);
    const spelt = textOfTokens(words);
    const chosen = arc.label === asRead && words.length > 0 ? spelt : arc.label;
    const text = oneLine(chosen);
    if (text !== chosen) losses.add('Line breaks and runs of spaces become one space', chosen);
    const original = text === asRead ? stored : undefined;
    if (original === undefined && stored !== asRead)
      losses.add('Codes and punctuation are left out where words were edited', stored);
    if (spelt !== chosen) return { original, text, tokens: [] };
    for (const word of words) kept.child(arc, word);
    if (original !== undefined && parsed?.marks?.length) {
      const marked = new Set(
        parsed.marks.flatMap(({ tier, labels }) => labels.map((label) => `${tier} ${label}`)),
      );
      for (const child of graph.childrenOf(arc.id))
        if (marked.has(`${graph.level(child.level).name} ${child.label}`)) kept.child(arc, child);
    }
    const tokens = words.map(({ label, from, to }) => ({
      label: oneLine(label),
      start: graph.timeOf(from) ?? undefined,
      end: graph.timeOf(to) ?? undefined,
    }));
    return { original, text, tokens };
  }

  /** Reports where the tokens that will be read back are not those of the wording. */
  compare(stretch: Stretch, wording: Wording, back: readonly Token[]): void {
    if (textOfTokens(back) !== wording.text)
      this.losses.add(
        'Punctuation, and signs that the format takes for codes, will not read back as words',
        wording.text,
      );
    if (!hasTimes(stretch, wording, back)) this.losses.add('Words lose their own times', wording.text);
  }
}

/** Whether tokens, laid out within a stretch, would have the times that its words have. */
export function hasTimes({ start, end }: Stretch, { tokens }: Wording, back: readonly Token[]): boolean {
  const scratch = new GraphBuilder();
  const laid = layTokens(scratch, [scratch.node(start), scratch.node(end)], back);
  const same = (time: Seconds | undefined, node = -1): boolean =>
    time === undefined || Math.abs(time - (scratch.timeOf(node) ?? Infinity)) < 1e-9;
  return tokens.every(
    (token, index) => same(token.start, laid[index]?.[0]) && same(token.end, laid[index]?.[1]),
  );
}
