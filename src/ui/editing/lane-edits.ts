/** The labeller's edits: the graph's own, combined as a lane of a tier needs them. */
import { type Change, createdArcs, NO_CHANGE } from '../../graph/change.ts';
import { inSequence, Refusal } from '../../graph/edits/draft.ts';
import { relabel } from '../../graph/edits/labels.ts';
import {
  addEvent,
  addSegment,
  type Content,
  deleteArcs,
  mergeSegments,
  splitSegment,
  type Spot,
} from '../../graph/edits/segments.ts';
import { assignSpeaker, unlistSpeaker } from '../../graph/edits/speakers.ts';
import type { Graph } from '../../graph/graph.ts';
import type { ArcId, Seconds, Span } from '../../graph/model.ts';
import { labelsAreSpeakers, speakersOf } from '../../graph/speakers.ts';
import type { Placed } from '../../graph/time-index.ts';
import { inLane, type Lane, laneOf, seek } from './lane.ts';
import type { Boundary } from './selection.ts';

/** A new segment in a lane. It shares its ends with neighbours that it touches, and is cut out of an empty one. */
export function drawSegment(graph: Graph, lane: Lane, { start, end }: Span): Change {
  const holder = holderOf(graph, lane, { start, end });
  if (holder?.arc.label === '') return cutOut(graph, lane, holder, { start, end });
  return addSegment(
    graph,
    lane.level.id,
    spotIn(graph, lane, start),
    spotIn(graph, lane, end),
    contentOf(lane),
  );
}

/** As Praat does with a selection: inside a segment, its two ends become boundaries. */
export function markStretch(graph: Graph, lane: Lane, span: Span): Change {
  const holder = holderOf(graph, lane, span);
  return holder ? cutOut(graph, lane, holder, span) : drawSegment(graph, lane, span);
}

/** Adds an event, or splits the segment at `time`. A gap becomes two empty segments, as in Praat. */
export function markInstant(graph: Graph, lane: Lane, time: Seconds, duration: Seconds): Change {
  const { level } = lane;
  const here = inLane(graph, lane, time, time);
  const holder = here.findLast(({ start, end }) => start < time && time < end);
  if (holder) return split(graph, lane, holder.arc.id, time);
  if (here.length > 0) throw new Refusal('There is a boundary here already.');
  if (level.kind === 'event') return addEvent(graph, level.id, { time }, contentOf(lane));
  if (labelsAreSpeakers(level)) throw new Refusal('Select a stretch of time to make it a speaker’s turn.');
  const before = seek(graph, lane, graph.startingFrom(level.id, time, -1), -1)?.end ?? 0;
  const after = seek(graph, lane, graph.startingFrom(level.id, time, 1), 1)?.start ?? duration;
  const sides = [
    { start: before, end: time },
    { start: time, end: after },
  ].filter(({ start, end }) => end > start);
  return inSequence(
    graph,
    sides.map((side) => () => drawSegment(graph, lane, side)),
  );
}

export function merge(graph: Graph, arcs: readonly ArcId[]): Change {
  const { level } = laneOf(graph, graph.arc(arcs[0] ?? -1));
  return mergeSegments(graph, arcs, (labels) => {
    if (level.role === 'speaker') return labels[0] ?? '';
    return labels.join(level.role === 'transcript' || labels.some((label) => label.includes(' ')) ? ' ' : '');
  });
}

/** Merges the two segments that meet at a boundary on its tier. At the edge of a gap, an empty segment goes. */
export function removeBoundary(graph: Graph, { node, arc }: Boundary): Change {
  const picked = graph.arc(arc);
  const other = graph
    .arcsAt(node)
    .find(({ level, from, to }) => level === picked.level && (picked.from === node ? to : from) === node);
  if (other && other.id !== arc) return merge(graph, [arc, other.id]);
  if (picked.label === '' || picked.from === picked.to) return deleteArcs(graph, [arc]);
  throw new Refusal(
    'No label lies across this boundary. To remove the label itself, select it and delete it.',
  );
}

/** Gives an arc the text typed for it. On a tier of turns, that names the speaker. */
export function retype(graph: Graph, id: ArcId, text: string): Change {
  const arc = graph.arc(id);
  const { level, speaker } = laneOf(graph, arc);
  if (!labelsAreSpeakers(level) || arc.attributes.speaker !== undefined) return relabel(graph, [id], text);
  const name = text.trim() || (speaker ?? freshSpeakerName(graph));
  const entry = graph.header.speakers.find((listed) => listed.name === speaker);
  const lastUse = graph.labelsOf(level.id).get(arc.label)?.size === 1;
  const forgotten = name !== speaker && lastUse && entry !== undefined && entry.type === undefined;
  return inSequence(graph, [
    () => assignSpeaker(graph, [id], name),
    () => (forgotten ? unlistSpeaker(graph, entry.name) : NO_CHANGE),
  ]);
}

export function freshSpeakerName(graph: Graph): string {
  const taken = new Set(speakersOf(graph).map(({ name }) => name));
  let count = taken.size + 1;
  while (taken.has(`speaker${count}`)) count++;
  return `speaker${count}`;
}

/** The arc of a lane that an edit made or reshaped to start at `time`. */
export function arcStartingAt(graph: Graph, lane: Lane, change: Change, time: Seconds): ArcId | undefined {
  const candidates = [...createdArcs(change), ...change.arcs.flatMap(([, after]) => after ?? [])];
  return candidates.find((arc) => arc.level === lane.level.id && graph.extentOf(arc.id)?.start === time)?.id;
}

function holderOf(graph: Graph, lane: Lane, span: Span): Placed | undefined {
  return inLane(graph, lane, span.start, span.end).findLast(
    ({ start, end }) => start <= span.start && span.end <= end,
  );
}

function cutOut(graph: Graph, lane: Lane, holder: Placed, { start, end }: Span): Change {
  const cuts = [end, start].filter((time) => holder.start < time && time < holder.end);
  return inSequence(
    graph,
    cuts.map((time) => () => split(graph, lane, holder.arc.id, time)),
  );
}

function split(graph: Graph, lane: Lane, id: ArcId, time: Seconds): Change {
  const { label } = graph.arc(id);
  return splitSegment(graph, id, { time }, [label, lane.level.role === 'speaker' ? label : '']);
}

function spotIn(graph: Graph, lane: Lane, time: Seconds): Spot {
  const ends = inLane(graph, lane, time, time).flatMap(({ arc }) => [arc.from, arc.to]);
  return { time, node: ends.find((node) => graph.timeOf(node) === time) };
}

function contentOf({ level, speaker }: Lane): Content {
  if (speaker === undefined || speaker === level.speaker) return {};
  return labelsAreSpeakers(level) ? { label: speaker } : { attributes: { speaker } };
}
