import type { GraphBuilder } from '../../graph/builder.ts';
import type { Attributes, NodeId, Seconds } from '../../graph/model.ts';

/** A word of a transcript, with whichever of its times the file gives. */
export interface Token {
  label: string;
  start?: Seconds | undefined;
  end?: Seconds | undefined;
  attributes?: Attributes;
}

/** A mark on the tokens from `first` to `last`: a name, or the parts of a contraction. */
export interface Mark {
  readonly tier: string;
  readonly labels: readonly string[];
  readonly first: number;
  readonly last: number;
}

export interface Parsed {
  readonly tokens: Token[];
  readonly marks?: readonly Mark[];
}

/** How one format spells the text of a turn. */
export interface Dialect {
  /** The attribute that keeps the text as the file has it, with its codes and punctuation. */
  readonly attribute: string;
  /** Never throws. */
  parse(text: string): Parsed;
}

export type Ends = readonly [from: NodeId, to: NodeId];

/**
 * Nodes for tokens that lead from one node to another. Neighbours share a node unless their times differ, and a
 * boundary has a time only where one is given and does not run backwards.
 */
export function layTokens(builder: GraphBuilder, [from, to]: Ends, tokens: readonly Token[]): Ends[] {
  let node = from;
  let reached = builder.timeOf(from) ?? -Infinity;
  const last = builder.timeOf(to);
  return tokens.map(({ start, end }, index) => {
    if (start !== undefined && start !== builder.timeOf(node)) {
      node = builder.node(start);
      reached = start;
    }
    const first = node;
    const next = tokens[index + 1];
    const time = end ?? (next ? next.start : last) ?? null;
    if (time !== null && time < reached) node = builder.node(null);
    else {
      node = !next && time === last ? to : builder.node(time);
      reached = time ?? reached;
    }
    return [first, node];
  });
}

/** Whether the times that tokens have never run backwards between `start` and `end`. */
export function isInOrder(tokens: readonly Token[], start: Seconds | null, end: Seconds | null): boolean {
  let reached = start ?? -Infinity;
  for (const token of tokens) {
    const first = token.start ?? reached;
    if (first < reached || (token.end ?? first) < first) return false;
    reached = token.end ?? first;
  }
  return reached <= (end ?? Infinity);
}

export function textOfTokens(tokens: readonly { readonly label: string }[]): string {
  return tokens.length === 1 ? (tokens[0]?.label ?? '') : tokens.map(({ label }) => label).join(' ');
}

/** Letters of any alphabet up to Cyrillic, but for those that a format uses as signs. */
const PLAIN_WORDS = /^[\u0300-\u0373A-Za-z'\u00c0-\u02af\u03ac-\u04ff ]*$/;

/** The tokens of a text that holds only words, as many do, so that no format need look for its codes there. */
export function plainTokens(text: string): Token[] | undefined {
  if (!PLAIN_WORDS.test(text)) return undefined;
  if (text && !text.includes(' ')) return [{ label: text }];
  return text
    .split(' ')
    .filter(Boolean)
    .map((label) => ({ label }));
}

export function oneLine(text: string): string {
  return text.trim().replace(/\s{2,}|[^\S ]/g, ' ');
}

/** A word without the punctuation around it; empty if it is nothing else. */
export function bareWord(word: string): string {
  const marks = '.,?!;:"“”„«»。，、？！؟،';
  let start = 0;
  let end = word.length;
  while (start < end && marks.includes(word.charAt(start))) start++;
  while (start < end && marks.includes(word.charAt(end - 1))) end--;
  return word.slice(start, end);
}
