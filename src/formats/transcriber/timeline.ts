/** Cuts a graph into the pieces of Transcriber's one time line, in which speakers overlap only piece by piece. */
import type { Graph } from '../../graph/graph.ts';
import type { Arc, Seconds, Span } from '../../graph/model.ts';
import { byStart, GAP, isIgnored, itemsOf, type Spoken, wordsOf } from '../../graph/roles.ts';
import type { Placed } from '../../graph/time-index.ts';
import type { WriteJob } from '../format.ts';
import { Losses } from '../losses.ts';
import { segmentsOf } from '../nist/stm.ts';
import { reportUnwritten } from '../unwritten.ts';
import { AFTER, TIER, tokensOf } from './keys.ts';

const SHORTEST = 0.001;

export interface Piece extends Span {
  readonly section: Placed | undefined;
  readonly turns: readonly Spoken[];
  /** Each speaker's tokens and events. */
  readonly voices: ReadonlyMap<string | undefined, readonly (string | Arc)[]>;
  readonly backgrounds: readonly Placed[];
}

export function timelineOf(graph: Graph, job: WriteJob): Piece[] {
  const { losses } = job;
  const tier = (name: string): Placed[] =>
    graph.levels
      .filter(({ extras }) => extras?.[TIER] === name)
      .flatMap(({ id }) => [...graph.membersOf(id)].flatMap((arc) => graph.extentOf(arc.id) ?? []))
      .sort(byStart);
  const lasting = <T extends Placed>(item: T): T => {
    const start = Math.max(0, item.start);
    if (item.start < 0) losses.add('Times before 0 become 0');
    if (item.end <= start) losses.add('Labels of no length are given 1 ms', item.arc.label);
    return { ...item, start, end: item.end > start ? item.end : start + SHORTEST };
  };
  const spoken = segmentsOf(graph, { ...job, losses: new Losses() }, []).filter(({ arc }) => !isIgnored(arc));
  const wordless = tier('transcript')
    .filter(({ arc }) => GAP in arc.attributes && arc.label === '')
    .map((placed) => ({ ...placed, speaker: placed.arc.attributes.speaker, channel: '1' }));
  const segments = [...spoken, ...wordless].map(lasting).sort(byStart);
  const turns = itemsOf(graph, 'speaker', job.tiers)
    .filter(({ speaker }) => speaker)
    .map(lasting);
  const [sections, backgrounds] = [tier('section').map(lasting), tier('background')];
  const events = new Map<number, Arc[]>();
  for (const { arc } of segments)
    events.set(
      arc.id,
      graph.childrenOf(arc.id).filter((child) => graph.level(child.level).extras?.[TIER] === 'event'),
    );
  report(graph, job, [...segments, ...turns, ...sections, ...backgrounds], [...events.values()].flat());

  const spans = [...segments, ...turns, ...sections];
  const latest = backgrounds.at(-1)?.start ?? 0;
  const times = [...new Set([0, ...spans.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  if (times.length === 1 || latest > (times.at(-1) ?? 0)) times.push(latest > 0 ? latest : 1);
  const [segmentsAt, turnsAt, sectionsAt] = [sweep(segments), sweep(turns), sweep(sections)];
  let heard = 0;
  return times.slice(1).map((end, at) => {
    const start = times[at] ?? 0;
    const piece = { start, end, section: sectionsAt(start)[0], turns: turnsAt(start) };
    const voices = new Map<string | undefined, (string | Arc)[]>(
      piece.turns.map(({ speaker }) => [speaker, []]),
    );
    for (const segment of segmentsAt(start)) {
      if (segment.start === start && segment.end > end && segment.arc.label)
        losses.add(
          'Segments are cut where others start or end, and their words are shared out evenly',
          segment.arc.label,
        );
      const earlier = voices.get(segment.speaker) ?? [];
      if (earlier.length > 0)
        losses.add('Segments of one speaker that overlap are joined', segment.arc.label);
      voices.set(segment.speaker, earlier.concat(shareOf(segment, events.get(segment.arc.id) ?? [], piece)));
    }
    const first = heard;
    while (heard < backgrounds.length && (at === times.length - 2 || (backgrounds[heard]?.start ?? 0) < end))
      heard++;
    return { ...piece, voices, backgrounds: backgrounds.slice(first, heard) };
  });
}

/** Gives the items that go on at each of a rising series of times. */
function sweep<T extends Span>(items: readonly T[]): (time: Seconds) => T[] {
  let open: T[] = [];
  let next = 0;
  return (time) => {
    open = open.filter(({ end }) => end > time);
    for (let item = items[next]; item && item.start <= time; item = items[++next]) open.push(item);
    return open;
  };
}

function shareOf({ arc, start, end }: Placed, events: readonly Arc[], piece: Span): (string | Arc)[] {
  const all: (string | Arc)[] = tokensOf(arc.label);
  for (const event of events.toReversed()) all.splice(Number(event.attributes[AFTER] ?? 0), 0, event);
  const place = (time: Seconds): number => Math.round((all.length * (time - start)) / (end - start));
  return all.slice(place(piece.start), place(piece.end));
}

function report(
  graph: Graph,
  { losses, tiers }: WriteJob,
  items: readonly Placed[],
  events: readonly Arc[],
): void {
  const words = wordsOf(graph, tiers);
  const isOwn = ({ level }: Arc): boolean => graph.level(level).extras?.[TIER] !== undefined;
  const arcs = [...[...items, ...words].map(({ arc }) => graph.arc(arc.id)), ...events];
  const timed = words.filter(({ arc }) => !isOwn(arc) || graph.parentsOf(arc.id).length === 0);
  losses.add('Words are joined into segments, and lose their own times', undefined, timed.length);
  for (const { arc, basis } of items) {
    if (basis !== 'measured')
      losses.add('Times that were only estimated are written as if measured', arc.label);
    if (tokensOf(arc.label).join(' ') !== arc.label)
      losses.add('Line breaks and runs of spaces become one space', arc.label);
  }
  const links = graph
    .links()
    .filter(({ from, to, type }) => !type && isOwn(graph.arc(from)) && isOwn(graph.arc(to))).length;
  const own = arcs.some(isOwn) ? ['mode', 'fidelity', 'bandwidth', 'type', 'extent', 'level'] : [];
  reportUnwritten(
    graph,
    {
      arcs: arcs.map((arc) => ({ arc })),
      attributes: ['speaker', ...own],
      speakerTypes: true,
      untimed: true,
      links,
    },
    losses,
  );
}
