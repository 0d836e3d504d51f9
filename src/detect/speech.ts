/** Reads a graph's words into voices. */
import type { Graph } from '../graph/graph.ts';
import type { Arc, NodeId } from '../graph/model.ts';
import { alternativeOf, itemsOf, type Spoken, transcriptsOf, withSpeakers, wordsOf } from '../graph/roles.ts';
import { quantile } from './learning/numbers.ts';
import { gapAfter, type Voice, type Word } from './voice.ts';

/** A voice, with the arc of each of its words. */
export interface Heard extends Voice {
  readonly spoken: readonly Spoken[];
}

const NOT_A_WORD = /^(<.*>|\[.*\]|\{.*\}|[^\p{L}\p{N}]*)$/u;
const TITLE = /^(mrs?|ms|dr|prof|st|vs|\p{L}|.*\.\p{L})$/u;

export function voicesOf(graph: Graph): Heard[] {
  const words = wordsOf(graph).filter(
    ({ arc }) =>
      !NOT_A_WORD.test(arc.label.trim()) &&
      arc.attributes.subtype !== 'non-lex' &&
      (alternativeOf(arc)?.branch ?? 1) === 1,
  );
  const unnamed = words.some(({ speaker }) => speaker === undefined);
  const turns = unnamed ? itemsOf(graph, 'speaker') : [];
  const groups = new Map<string, Spoken[]>();
  for (const word of withSpeakers(words, unnamed && turns.length === 0 ? transcriptsOf(graph) : turns)) {
    const key = `${word.channel} ${word.speaker ?? ''}`;
    if (!groups.get(key)?.push(word)) groups.set(key, [word]);
  }
  return [...groups.values()].map((spoken) => voiceOf(graph, spoken));
}

function voiceOf(graph: Graph, spoken: readonly Spoken[]): Heard {
  const timeOf = (node: NodeId): number => (graph.node(node).fake ? NaN : (graph.timeOf(node) ?? NaN));
  const voice = {
    spoken,
    words: spoken.map(({ arc }) => wordOf(arc)),
    starts: Float64Array.from(spoken, ({ arc, basis, start }) =>
      basis === 'derived' ? start : timeOf(arc.from),
    ),
    ends: Float64Array.from(spoken, ({ arc, basis, end }) => (basis === 'derived' ? end : timeOf(arc.to))),
    closes: new Uint8Array(spoken.length),
  };
  const turnOf = (at: number): Arc | undefined => spoken[at] && graph.parentsOf(spoken[at].arc.id)[0];
  for (let at = 0; at < spoken.length - 1; at++) {
    if (Number.isNaN((voice.ends[at] ?? 0) - (voice.starts[at] ?? 0)))
      voice.closes[at] = gapAfter(voice, at) > 0 || turnOf(at) !== turnOf(at + 1) ? 1 : 0;
  }
  forgetEvenTimes(voice);
  return voice;
}

/** Words that are spread evenly, over a turn or a whole file, were never timed. */
function forgetEvenTimes(voice: Voice): void {
  const { starts, ends, closes } = voice;
  const lengths = ends.map((end, at) => end - (starts[at] ?? 0));
  const even = lengths.filter((length, at) => Math.abs(length - (lengths[at + 1] ?? NaN)) < 0.0025).length;
  if (even < Math.max(4, 0.6 * lengths.length)) return;
  const gaps = lengths.map((_, at) => gapAfter(voice, at));
  const usual = quantile(gaps, 0.5);
  gaps.forEach((gap, at) => {
    if (gap > usual + 0.2) closes[at] = 1;
    else ends[at] = starts[at + 1] = NaN;
  });
}

function wordOf({ label, attributes }: Arc): Word {
  const fragment = attributes.subtype === 'frag';
  if (/^[a-z]+$/.test(label)) return { text: label, fragment, marks: {} };
  const written = label.normalize('NFC').toLowerCase().replaceAll('’', "'");
  const [, text = written, tail = ''] = /([\p{L}\p{N}](?:.*[\p{L}\p{N}\p{M}])?)(.*)/su.exec(written) ?? [];
  const stops = /[!。！]/.test(tail) || (/^[^.]*\.[^.]*$/.test(tail) && !TITLE.test(text));
  const stop = /[?？؟]/.test(tail) ? '?' : stops ? '.' : undefined;
  return { text, fragment: fragment || /^-(?!-)/.test(tail), stop, marks: {} };
}
