/** Changes the reference so that, at one error, it says what the system said. */
import { type Change, NO_CHANGE } from '../../graph/change.ts';
import { setTimes } from '../../graph/edits/boundaries.ts';
import { inSequence, Refusal } from '../../graph/edits/draft.ts';
import { relabel, setAttribute } from '../../graph/edits/labels.ts';
import { addLevel } from '../../graph/edits/levels.ts';
import { addEvent, addSegment, deleteArcs } from '../../graph/edits/segments.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Arc, Attributes, Span } from '../../graph/model.ts';
import { itemsOf, usesOf } from '../../graph/roles.ts';
import type { Level, Role } from '../../graph/template.ts';
import type { Mark, RecordingScore, Token } from '../../scoring/scorer.ts';
import type { Job } from '../../scoring/settings.ts';

const MDE_ROLES: Readonly<Record<string, Role>> = { SU: 'su', EDIT: 'edit', FILLER: 'filler', IP: 'ip' };

export function acceptMark(graph: Graph, job: Job, score: RecordingScore, mark: Mark): Change {
  if (job.task === 'der') return acceptTurn(graph, score, mark, job.mergeChannels);
  const { reference, system } = mark;
  if (!reference) return insert(graph, job, score, mark);
  const arc = graph.findArc(reference.arc ?? -1) ?? refuse();
  if (job.task === 'wer') return rewrite(graph, arc, reference, system?.text ?? '');
  if (!system) return deleteArcs(graph, [arc.id]);
  if (mark.displaced)
    throw new Refusal('The system has this event on other words. Move its boundary by hand.');
  if (job.task === 'mde' && arc.attributes.subtype !== undefined)
    return setAttribute(graph, [arc.id], 'subtype', system.text);
  return relabel(graph, [arc.id], system.text);
}

function rewrite(graph: Graph, arc: Arc, { offsets, text }: Token, replacement: string): Change {
  const whole = arc.label.trim().toLowerCase() === text.toLowerCase();
  const [from, to] = offsets ?? (whole ? [0, arc.label.length] : refuse());
  const label = `${arc.label.slice(0, from)}${replacement}${arc.label.slice(to)}`
    .replace(/ {2,}/g, ' ')
    .trim();
  const isWord = usesOf(graph).get(graph.level(arc.level))?.role === 'word';
  return label === '' && isWord ? deleteArcs(graph, [arc.id]) : relabel(graph, [arc.id], label);
}

function insert(graph: Graph, job: Job, { marks }: RecordingScore, mark: Mark): Change {
  const { text = '', speaker } = mark.system ?? {};
  const at = marks.indexOf(mark);
  const isNeighbour = (other: Mark): boolean =>
    other.segment === mark.segment && other.reference?.arc !== undefined;
  const before = marks.slice(0, at).findLast(isNeighbour)?.reference;
  const neighbour = before ?? marks.slice(at).find(isNeighbour)?.reference;
  const host = graph.findArc(neighbour?.arc ?? -1);
  if (
    job.task === 'wer' &&
    host &&
    neighbour &&
    usesOf(graph).get(graph.level(host.level))?.role === 'transcript'
  ) {
    const [from, to] =
      neighbour.offsets ?? (/\s/.test(host.label.trim()) ? refuse() : [0, host.label.length]);
    const cut = before ? to : from;
    return relabel(
      graph,
      [host.id],
      [host.label.slice(0, cut), text, host.label.slice(cut)]
        .map((part) => part.trim())
        .filter(Boolean)
        .join(' '),
    );
  }
  const span = mark.span ?? refuse();
  const role = MDE_ROLES[mark.type ?? ''];
  if (!role) {
    const level = host
      ? graph.level(host.level)
      : (levelFor(graph, 'word') ?? levelFor(graph, 'transcript') ?? refuse());
    const who = host?.attributes.speaker;
    return add(graph, level, span, text, { ...channelOf(mark), ...(who !== undefined && { speaker: who }) });
  }
  return inSequence(graph, [
    () =>
      levelFor(graph, role)
        ? NO_CHANGE
        : addLevel(graph, { name: role, role, kind: role === 'ip' ? 'event' : 'segment' }),
    () =>
      add(graph, levelFor(graph, role) ?? refuse(), span, text, {
        ...channelOf(mark),
        ...(speaker !== undefined && { speaker }),
      }),
  ]);
}

/** Takes the stretch from the reference's speaker, and gives it to the one that the system's speaker is mapped to. */
function acceptTurn(graph: Graph, { mapping }: RecordingScore, mark: Mark, merged = false): Change {
  const { reference, system, channel } = mark;
  const span = mark.span ?? refuse();
  const turns = itemsOf(graph, 'speaker').filter(
    (turn) =>
      turn.speaker === reference?.text &&
      (merged || turn.channel === channel) &&
      turn.start < span.end &&
      turn.end > span.start,
  );
  if (reference && turns.length === 0)
    throw new Refusal('The reference’s turns come from its words or transcripts; mend those.');
  const cuts = turns.map(({ arc, start, end }) => (): Change => {
    const rest = [
      { start, end: span.start },
      { start: span.end, end },
    ].filter((part) => part.end > part.start);
    const [first, second] = rest;
    const shared = [arc.from, arc.to].some((node) => graph.arcsAt(node).length > 1);
    // A turn that shares its ends is made anew, so that the words on them stay where they are.
    const added = (shared ? rest : second ? [second] : []).map(
      (part) => () => add(graph, graph.level(arc.level), part, arc.label, arc.attributes),
    );
    return inSequence(graph, [
      () =>
        first && !shared ? setTimes(graph, arc.id, first.start, first.end) : deleteArcs(graph, [arc.id]),
      ...added,
    ]);
  });
  if (!system) return inSequence(graph, cuts);
  const name =
    mapping.find((match) => match.system === system.text && match.channel === channel)?.reference ??
    system.text;
  const own = [...usesOf(graph)].find(([, use]) => use.role === 'speaker' && use.speaker === name)?.[0];
  const level = own ?? levelFor(graph, 'speaker') ?? refuse();
  const isOthers = !own && usesOf(graph).get(level)?.speaker !== undefined;
  return inSequence(graph, [
    ...cuts,
    () => add(graph, level, span, name, { ...channelOf(mark), ...(isOthers && { speaker: name }) }),
  ]);
}

function add(
  graph: Graph,
  level: Level,
  { start, end }: Span,
  label: string,
  attributes: Attributes,
): Change {
  if (level.kind === 'event') return addEvent(graph, level.id, { time: start }, { label, attributes });
  return addSegment(graph, level.id, { time: start }, { time: end }, { label, attributes });
}

function levelFor(graph: Graph, role: Role): Level | undefined {
  return [...usesOf(graph)].find(([, use]) => use.role === role)?.[0];
}

function channelOf({ channel }: Mark): Attributes {
  return channel === '1' ? {} : { channel };
}

function refuse(): never {
  throw new Refusal('This error cannot be traced to one label of the reference. Mend it by hand.');
}
