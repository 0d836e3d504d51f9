/** The transcript editor's edits of whole turns. */
import { type Change, NO_CHANGE } from '../change.ts';
import type { Graph } from '../graph.ts';
import { type Attributes, type Seconds, type Span, tidyTime } from '../model.ts';
import { type Paragraph, tokensIn } from '../paragraphs.ts';
import { usesOf } from '../roles.ts';
import type { Level, Role } from '../template.ts';
import { moveBoundary } from './boundaries.ts';
import { drafted, inSequence, Refusal } from './draft.ts';
import { relabel } from './labels.ts';
import { addLevel } from './levels.ts';
import { reword } from './rewording.ts';
import { addSegment, splitSegment } from './segments.ts';

/** The tier for a role: the speaker's own, else one that is nobody's. */
export function levelFor(graph: Graph, role: Role, speaker?: string): Level | undefined {
  const fitting = [...usesOf(graph)].filter(([, use]) => use.role === role);
  return (fitting.find(([, use]) => use.speaker === speaker) ??
    fitting.find(([, use]) => use.speaker === undefined))?.[0];
}

/** Runs an edit on the tier for a role, which is added first if there is none. */
export function onLevelFor(
  graph: Graph,
  role: Role,
  speaker: string | undefined,
  edit: (level: Level) => Change,
): Change {
  return inSequence(graph, [
    () =>
      levelFor(graph, role, speaker)
        ? NO_CHANGE
        : addLevel(graph, { name: role, role, kind: role === 'ip' ? 'event' : 'segment' }),
    () => edit(levelFor(graph, role, speaker) ?? graph.level(role)),
  ]);
}

export function setText(
  graph: Graph,
  { turn, transcribed, words, speaker }: Paragraph,
  text: string,
): Change {
  const [first] = words;
  const channel = (first ?? turn)?.attributes.channel;
  const rewording = (level: Level): Change => {
    const named = first ? first.attributes.speaker : level.speaker === undefined ? speaker : undefined;
    const attributes: Attributes = {
      ...(named !== undefined && { speaker: named }),
      ...(channel !== undefined && { channel }),
    };
    return reword(
      graph,
      { level: level.id, turn: turn?.id, words: words.map(({ id }) => id), attributes },
      tokensIn(text),
    );
  };
  if (!transcribed || !turn)
    return first ? rewording(graph.level(first.level)) : onLevelFor(graph, 'word', speaker, rewording);
  return inSequence(graph, [
    () => relabel(graph, [turn.id], text.trim()),
    () => (first ? rewording(graph.level(first.level)) : NO_CHANGE),
  ]);
}

/** A turn for text to be typed into, of the kind that the annotation has already. */
export function addTurn(graph: Graph, { start, end }: Span, speaker: string): Change {
  const roles = new Set([...usesOf(graph).values()].map(({ role }) => role));
  const role =
    roles.has('transcript') || !(roles.has('word') || roles.has('speaker')) ? 'transcript' : 'speaker';
  return onLevelFor(graph, role, speaker, (level) => {
    const own = level.speaker === speaker || usesOf(graph).get(level)?.speaker === speaker;
    return addSegment(
      graph,
      level.id,
      { time: start },
      { time: end },
      role === 'speaker' ? { label: speaker } : own ? {} : { attributes: { speaker } },
    );
  });
}

/**
 * Splits a turn before the word at place `at`. The cut is that word's start if it has a time, else `heard` if
 * that lies where the cut can, else an estimate.
 */
export function splitTurn(graph: Graph, paragraph: Paragraph, at: number, heard: Seconds): Change {
  const { turn, transcribed, words, start, end } = paragraph;
  if (!turn) throw new Refusal('These words are in no turn. Select a stretch and add a turn first.');
  const tokens = tokensIn(turn.label);
  const count = transcribed ? tokens.length : words.length;
  const [before, after] = words.length === count ? [words[at - 1], words[at]] : [];
  const labels = transcribed
    ? ([tokens.slice(0, at).join(' '), tokens.slice(at).join(' ')] as const)
    : ([turn.label, turn.label] as const);
  const split = (time: Seconds, node?: number): Change =>
    splitSegment(graph, turn.id, { time, node }, labels);
  const inside = (earliest: Seconds, latest: Seconds): boolean =>
    heard > Math.max(start, earliest) && heard < Math.min(end, latest);
  if (after && before) {
    const node = after.from;
    const { earliest, latest, estimate } = graph.boundsOf(node);
    const time = inside(earliest, latest) ? heard : (graph.extentOf(after.id)?.start ?? estimate ?? start);
    const anchors = graph.timeOf(node) === null && graph.level(after.level).kind !== 'timeless';
    return inSequence(graph, [
      () => (anchors ? moveBoundary(graph, node, time) : NO_CHANGE),
      () => split(time, node),
    ]);
  }
  if (before?.to === turn.to && inside(graph.boundsOf(before.from).earliest, end)) {
    const node = graph.freshIds.node;
    return inSequence(graph, [
      () => drafted(graph, (draft) => draft.updateArc(before.id, { to: draft.addNode(heard) })),
      () => split(heard, node),
    ]);
  }
  const lastEnd = before && graph.extentOf(before.id)?.end;
  if (!after && inside(lastEnd ?? start, end)) return split(heard);
  const estimate = lastEnd ?? tidyTime(start + ((end - start) * at) / count);
  if (!(estimate > start && estimate < end))
    throw new Refusal('Play to where this turn ends, then press Enter.');
  return split(estimate);
}
