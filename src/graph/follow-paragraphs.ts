/** Keeps a long transcript's paragraphs up with its edits, by gathering only the words near a change again. */
import type { Graph } from './graph.ts';
import type { Span } from './model.ts';
import {
  gatheredWithin,
  inOrder,
  LONGEST_PAUSE,
  type Paragraph,
  paragraphsOf,
  withOverlaps,
} from './paragraphs.ts';
import { type TierUse, usesOf } from './roles.ts';
import type { Level } from './template.ts';
import type { Placed } from './time-index.ts';

export interface Followed {
  readonly uses: Map<Level, TierUse>;
  readonly paragraphs: readonly Paragraph[];
  /** What the paragraphs were made of, by level. An edit puts new objects in place of those that it touches. */
  readonly sources: ReadonlyMap<Level, readonly Placed[]>;
}

const NEVER: Span = { start: Infinity, end: -Infinity };

const touches = (one: Span, other: Span): boolean => one.start <= other.end && other.start <= one.end;
const padded = ({ start, end }: Span): Span => ({ start: start - LONGEST_PAUSE, end: end + LONGEST_PAUSE });
const hull = (one: Span, other: Span): Span => ({
  start: Math.min(one.start, other.start),
  end: Math.max(one.end, other.end),
});

/** The same paragraphs as `paragraphsOf` gives. `before` is the last result for this graph, and is used up. */
export function followParagraphs(graph: Graph, before?: Followed): Followed {
  const uses = usesOf(graph);
  const sources = new Map(
    [...uses]
      .filter(([, { role }]) => role === 'word' || role === 'speaker')
      .map(([level]) => [level, graph.between(level.id, -Infinity, Infinity)]),
  );
  // Transcribed turns are quickly listed, since their words are not gathered.
  const isTranscribed = [...uses].some(([{ id }, { role }]) => role === 'transcript' && graph.sizeOf(id) > 0);
  if (!before || isTranscribed || before.paragraphs[0]?.transcribed || !sameUses(before.uses, uses))
    return { uses, sources, paragraphs: paragraphsOf(graph, uses) };
  const changed = [...sources].reduce(
    (span, [level, now]) => hull(span, differenceOf(before.sources.get(level) ?? [], now)),
    NEVER,
  );
  const paragraphs =
    changed.start > changed.end ? before.paragraphs : renewed(graph, uses, before.paragraphs, changed);
  return { uses, sources, paragraphs };
}

function sameUses(before: Followed['uses'], now: Followed['uses']): boolean {
  const isKept = ([level, { role, speaker }]: [Level, TierUse]): boolean =>
    before.get(level)?.role === role && before.get(level)?.speaker === speaker;
  return before.size === now.size && [...now].every(isKept);
}

/** The stretch of all that two lists do not begin and end with alike. */
function differenceOf(before: readonly Placed[], now: readonly Placed[]): Span {
  const shared = Math.min(before.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shared && before[head] === now[head]) head++;
  while (head + tail < shared && before[before.length - 1 - tail] === now[now.length - 1 - tail]) tail++;
  return [before, now].flatMap((list) => list.slice(head, list.length - tail)).reduce(hull, NEVER);
}

function renewed(
  graph: Graph,
  uses: Followed['uses'],
  old: readonly Paragraph[],
  changed: Span,
): Paragraph[] {
  const core = withLoose(changed, old);
  const near = padded(core);
  const context = old.filter((paragraph) => touches(paragraph, near)).reduce(hull, near);
  const fresh = gatheredWithin(graph, uses, padded(context)).filter((paragraph) => touches(paragraph, near));
  const wider = withLoose(core, fresh);
  if (wider.start < core.start || wider.end > core.end) return renewed(graph, uses, old, wider);
  const kept = old.filter((paragraph) => !touches(paragraph, near));
  return withOverlaps(kept.concat(fresh).sort(inOrder));
}

/** Where a paragraph of loose words ends depends on all before it since the last pause, so such a run is taken whole. */
function withLoose(span: Span, paragraphs: readonly Paragraph[]): Span {
  const loose = paragraphs.filter(({ turn }) => !turn);
  const join = (whole: Span, paragraph: Paragraph): Span =>
    touches(paragraph, padded(whole)) ? hull(whole, paragraph) : whole;
  const wider = loose.reduceRight(join, loose.reduce(join, span));
  return wider.start < span.start || wider.end > span.end ? withLoose(wider, loose) : span;
}
