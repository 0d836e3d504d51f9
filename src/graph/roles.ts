/**
 * What tiers stand for, and plain views of a graph by role, for exporters and scorers. Each view takes
 * optional `uses` that override the proposal for the levels they name, lists its items in order of start
 * (ties in the file's order), and leaves out arcs that have no place in time.
 */
import type { Graph } from './graph.ts';
import { type Arc, placeOf } from './model.ts';
import { guessUses, isPause } from './roles-guess.ts';
import type { Level, LevelId, Role } from './template.ts';
import type { Placed } from './time-index.ts';

/** What one tier stands for in an export or a score. */
export interface TierUse {
  readonly role: Role;
  /** The speaker of every arc that names none. Without one, a `speaker` tier's labels are the names. */
  readonly speaker?: string;
}

export type TierUses = Readonly<Record<LevelId, TierUse>>;

/** An arc with its place in time, its speaker, and its channel (`1` where it names none). */
export interface Spoken extends Placed {
  readonly speaker: string | undefined;
  readonly channel: string;
}

/** The labels in angle brackets before an STM segment's text, without the brackets: `O,F0,male`. */
export const STM_LABELS = 'categories';

/** Marks an empty arc that only holds a boundary in place, as between two empty intervals of a TextGrid. */
export const GAP = 'tier:gap';

/**
 * Marks a word inside a CTM's `<ALT_BEGIN>` … `<ALT_END>` block, as `block:branch/branches`. Blocks count from
 * 1 within a recording and branches from 1 within a block; a branch that no word names is empty. A branch's
 * words follow one another in order of arc id.
 */
export const ALTERNATIVE = 'ctm:alt';

/** A CTM word's duration where the file gave one just below zero. The word lies at the end that this implies. */
export const NEGATIVE_DURATION = 'ctm:duration';

/** Notes in the header how often a word started before the one above it. */
export const BACK_STEPS = 'ctm:back-steps';

/** The attribute that holds an utterance's id, by which untimed transcripts are paired. */
export const UTTERANCE_ID = 'utterance';

export interface Alternative {
  readonly block: number;
  readonly branch: number;
  readonly branches: number;
}

export function alternativeOf(arc: Arc): Alternative | undefined {
  const value = arc.attributes[ALTERNATIVE];
  const parts = value === undefined ? null : /^(\d+):(\d{1,4})\/(\d{1,4})$/.exec(value);
  if (!parts) return undefined;
  return { block: Number(parts[1]), branch: Number(parts[2]), branches: Number(parts[3]) };
}

const WORDED: readonly Role[] = ['word', 'non-lex', 'transcript', 'speaker', 'region', 'other'];

/** An arc's `subtype` or, for objects that have no words (SU, edit, filler, IP and so on), its label. */
export function subtypeOf(arc: Arc, role: Role): string | undefined {
  return arc.attributes.subtype ?? ((!WORDED.includes(role) && arc.label) || undefined);
}

/** A use for every level: the role and speaker that it states, else a guess from its name and labels. */
export function proposeUses(graph: Graph): Record<LevelId, TierUse> {
  return Object.fromEntries([...usesOf(graph)].map(([level, use]) => [level.id, use]));
}

/** Each level with its use: the one given, else the one proposed. */
export function usesOf(graph: Graph, uses: TierUses = {}): Map<Level, TierUse> {
  const given = (level: Level): TierUse | undefined =>
    Object.hasOwn(uses, level.id) ? uses[level.id] : undefined;
  const proposed = graph.levels.every(given) ? undefined : guessUses(graph);
  return new Map(
    graph.levels.map((level) => [level, given(level) ?? proposed?.get(level) ?? { role: 'other' }]),
  );
}

/** Whether an arc stands for nothing: an empty interval, or a pause on a tier that states no role. */
export function isBlank(arc: Arc, level: Level): boolean {
  return level.role === undefined ? isPause(arc.label) : arc.label === '' && GAP in arc.attributes;
}

/** The arcs of every level that has a role. */
export function itemsOf(graph: Graph, role: Role, uses?: TierUses): Spoken[] {
  return collect(
    graph,
    [...usesOf(graph, uses)].filter(([, use]) => use.role === role),
  );
}

export function wordsOf(graph: Graph, uses?: TierUses): Spoken[] {
  return itemsOf(graph, 'word', uses);
}

export function transcriptsOf(graph: Graph, uses?: TierUses): Spoken[] {
  return itemsOf(graph, 'transcript', uses);
}

/** Every transcript in the file's order, whether or not it has a time. */
export function utterancesOf(graph: Graph, uses?: TierUses): Arc[] {
  const levels = new Map(
    [...usesOf(graph, uses)].flatMap(([level, { role }]) =>
      role === 'transcript' ? [[level.id, level]] : [],
    ),
  );
  return graph
    .arcs()
    .filter((arc) => {
      const level = levels.get(arc.level);
      return level && !isBlank(arc, level);
    })
    .sort((a, b) => placeOf(a) - placeOf(b));
}

export function regionsOf(graph: Graph, uses?: TierUses): Spoken[] {
  return itemsOf(graph, 'region', uses);
}

/**
 * Who speaks when: from speaker levels, else from transcripts, else from words that have speakers, where words
 * that touch make one turn (its `arc` is the first word). A speaker who has a tier of their own is never left
 * out because another's tier is of a better kind.
 */
export function speakerTurns(graph: Graph, uses?: TierUses): Spoken[] {
  const levels = [...usesOf(graph, uses)];
  let turns: Spoken[] = [];
  for (const role of ['speaker', 'transcript', 'word'] as const) {
    if (!levels.some(([, use]) => use.role === role)) continue;
    const heard = new Set(turns.map((turn) => turn.speaker));
    const wanted = ({ speaker }: TierUse): boolean =>
      turns.length === 0 || (speaker !== undefined && !heard.has(speaker));
    const items = collect(
      graph,
      levels.filter(([, use]) => use.role === role && wanted(use)),
    );
    const speech = role === 'speaker' ? items : items.filter(isSpeech);
    const added = role === 'word' ? joinTouching(speech) : speech;
    turns = turns.length === 0 ? added : turns.concat(added).sort(byStart);
  }
  return turns;
}

/** Whether a transcript is STM's mark for a stretch that is not to be scored. */
export function isIgnored(arc: Arc): boolean {
  return arc.label.length > 25 && /ignore_?time_?segment_?in_?scoring/i.test(arc.label);
}

/** Gives each item that has no speaker the one whose turn holds it, where there is exactly one such speaker. */
export function withSpeakers(items: readonly Spoken[], turns: readonly Spoken[]): Spoken[] {
  let next = 0;
  let open: Spoken[] = [];
  return items.map((item) => {
    if (item.speaker !== undefined || turns.length === 0) return item;
    for (let turn = turns[next]; turn && turn.start <= item.end; turn = turns[++next]) open.push(turn);
    open = open.filter((turn) => turn.end >= item.start);
    const channel = item.arc.attributes.channel;
    const middle = (item.start + item.end) / 2;
    const near = open.filter(
      (turn) => turn.start <= middle && middle <= turn.end && (channel ?? turn.channel) === turn.channel,
    );
    const around = near.filter((turn) => turn.start <= item.start && item.end <= turn.end);
    const [holder, ...others] = around.length > 0 ? around : near;
    if (!holder || others.some((turn) => turn.speaker !== holder.speaker)) return item;
    return { ...item, speaker: holder.speaker, channel: holder.channel };
  });
}

/** Joins the items of one speaker and channel that overlap, touch, or lie at most `gap` apart. */
export function joinTouching(items: readonly Spoken[], gap = 0): Spoken[] {
  const joined: Spoken[] = [];
  const latest = new Map<string, number>();
  for (const item of items) {
    const key = `${item.channel} ${item.speaker ?? ''}`;
    const at = latest.get(key) ?? -1;
    const run = joined[at];
    if (!(run && item.start <= run.end + gap)) latest.set(key, joined.push(item) - 1);
    else if (item.end > run.end) joined[at] = { ...run, end: item.end };
  }
  return joined;
}

export function byStart(a: Placed, b: Placed): number {
  return a.start - b.start || placeOf(a.arc) - placeOf(b.arc);
}

function isSpeech({ arc, speaker }: Spoken): boolean {
  return speaker !== undefined && !isIgnored(arc) && !/^inter_?segment_gap$/i.test(speaker);
}

function collect(graph: Graph, levels: readonly (readonly [Level, TierUse])[]): Spoken[] {
  if (levels.length === 0) return [];
  const byId = new Map(levels.map(([level, use]) => [level.id, { level, use }]));
  const items: Spoken[] = [];
  // One pass over the records spares a graph that is only read through from building its indexes.
  graph.forEachArc((arc) => {
    const tier = byId.get(arc.level);
    const placed = tier && !isBlank(arc, tier.level) && graph.extentOf(arc.id);
    if (!tier || !placed) return;
    const { role, speaker: owner } = tier.use;
    const speaker =
      arc.attributes.speaker ?? owner ?? ((role === 'speaker' && arc.label.trim()) || undefined);
    const { start, end, basis } = placed;
    items.push({ arc, start, end, basis, speaker, channel: arc.attributes.channel ?? '1' });
  });
  return items.sort(byStart);
}
