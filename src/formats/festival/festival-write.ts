import type { Graph } from '../../graph/graph.ts';
import { type Arc, type ArcId, isBookkeeping } from '../../graph/model.ts';
import { usesOf } from '../../graph/roles.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import { Kept } from '../speech/kept.ts';
import { isPhoneTier } from '../speech/track.ts';
import { formatNumber } from '../text/numbers.ts';
import { FEATURES, HIDDEN, NAMELESS, PLACE, QUOTED, RELATION, TIMING, TREE } from './keys.ts';
import { formatFeatures, formatValue } from './parse.ts';

/** A relation: its arcs in order, each with its parent. */
type Members = Map<Arc, Arc | undefined>;

export function writeFestival({ graph }: NamedGraph, job: WriteJob): string {
  const { losses } = job;
  const { extras } = graph.header;
  const kept = new Kept(graph, losses);
  const relations = storedRelations(graph, kept);
  const names = new Map<string, string>();
  const numbers = new Map<ArcId, number>();
  const items: string[] = [];
  for (const [level, { role }] of usesOf(graph, job.tiers)) {
    const known = RELATION + level.name in extras;
    const usual =
      role === 'word' ? 'Word' : isPhoneTier(level) ? 'Segment' : level.name.replace(/[^\w.-]/g, '_');
    const stem = known ? level.name : usual || 'Tier';
    let name = stem;
    const taken = new Set(names.values());
    for (let count = 2; taken.has(name) || (!known && relations.has(name)); count++) name = `${stem}${count}`;
    if (name !== level.name)
      losses.add('Tiers are renamed as Festival would name them', `${level.name}: ${name}`);
    names.set(level.id, name);
    const members = relations.get(name) ?? new Map<Arc, undefined>();
    const arcs = graph.arcsOf(level.id);
    if (!level.extras?.[TREE] && members.size === 0) for (const arc of arcs) members.set(arc, undefined);
    let reached = 0;
    for (const arc of arcs) {
      if (!members.has(arc)) members.set(arc, undefined);
      numbers.set(arc.id, items.push(`${items.length + 1} ${featuresOf(graph, arc, reached, kept, losses)}`));
      reached = graph.extentOf(arc.id)?.end ?? 0;
      kept.arc(arc);
    }
    relations.set(name, members);
  }
  // The other links make one tree of two storeys for each pair of tiers.
  for (const link of graph.links()) {
    const [parent, child] = [graph.arc(link.from), graph.arc(link.to)];
    if (link.type !== undefined || kept.hasLink(link)) continue;
    let name = `${names.get(parent.level) ?? ''}_${names.get(child.level) ?? ''}`;
    while ([...names.values()].includes(name)) name += '_';
    const members: Members = relations.get(name) ?? new Map<Arc, undefined>();
    if (members.get(child)) continue;
    if (!members.has(parent)) members.set(parent, undefined);
    relations.set(name, members.set(child, parent));
    kept.child(parent, child);
  }
  kept.report({ attributes: 'all' });
  return [
    'EST_File utterance\nDataType ascii\nversion 2\nEST_Header_End',
    `Features ${extras[FEATURES] || 'type Text ; '}`,
    ...['Stream_Items', ...items, 'End_of_Stream_Items', 'Relations'],
    ...[...relations].flatMap(([name, members]) => [
      `Relation ${formatValue(name)} ; ${extras[RELATION + name] ?? ''}`,
      ...nodeLines(members, numbers),
      'End_of_Relation',
    ]),
    'End_of_Relations\nEnd_of_Utterance\n',
  ].join('\n');
}

/** The relations of the file that was read, as far as their items and links still stand. */
function storedRelations(graph: Graph, kept: Kept): Map<string, Members> {
  const names = Object.keys(graph.header.extras).filter((key) => key.startsWith(RELATION));
  return new Map(
    names.map((key) => {
      const name = key.slice(RELATION.length);
      const places = graph.arcs().flatMap((arc) => {
        const [place, parent] = arc.attributes[PLACE + name]?.split(' ').map(Number) ?? [];
        return place === undefined ? [] : { arc, place, parent };
      });
      const byPlace = new Map(places.map(({ arc, place }): [number | undefined, Arc] => [place, arc]));
      const members: Members = new Map();
      for (const { arc, parent: place } of places.sort((a, b) => a.place - b.place)) {
        const parent = byPlace.get(place);
        const linked =
          parent && members.has(parent) && graph.linksAt(arc.id).some(({ from }) => from === parent.id);
        members.set(arc, linked ? parent : undefined);
        if (linked) kept.child(parent, arc);
      }
      return [name, members];
    }),
  );
}

function featuresOf(graph: Graph, arc: Arc, reached: number, kept: Kept, losses: Losses): string {
  const values = new Map<string, string>();
  if (arc.label || !(NAMELESS in arc.attributes)) values.set('name', arc.label);
  const { kind } = graph.level(arc.level);
  const timing = arc.attributes[TIMING];
  const derived = timing === '' && graph.childrenOf(arc.id).some(({ from }) => from === arc.from);
  const span = kind === 'timeless' || derived ? null : graph.extentOf(arc.id);
  if (span) {
    kept.timed(arc);
    if (kind !== 'event' && (timing !== 'end' || span.start !== reached))
      values.set('start', formatNumber(span.start));
    values.set(kind === 'event' ? 'pos' : 'end', formatNumber(span.end));
  }
  for (const [key, value] of Object.entries(arc.attributes)) {
    const name = key.replace(HIDDEN, '');
    if (key === name && /^(name|start|end)$/.test(name))
      losses.add('Attributes called name, start or end are left out');
    else if (!isBookkeeping(name) && !values.has(name)) values.set(name, value);
  }
  for (const [name, value] of values) {
    if (value.includes('\r')) losses.add('Carriage returns become line breaks', value);
    values.set(name, value.replace(/\r\n?/g, '\n'));
  }
  // Festival would turn a name such as 007 into a number.
  const quoted = [
    ...(arc.attributes[QUOTED]?.split(' ') ?? []),
    ...(/^[-+\d.]|^F:/.test(arc.label) ? ['name'] : []),
  ];
  return formatFeatures({ pairs: [...values].flat(), quoted });
}

function nodeLines(members: Members, items: ReadonlyMap<ArcId, number>): string[] {
  const nodes = new Map(
    [...members.keys()].map((arc, at) => [arc, { number: at + 1, up: 0, down: 0, next: 0, before: 0 }]),
  );
  const youngest = new Map<Arc | undefined, Arc>();
  for (const [arc, node] of nodes) {
    const parent = members.get(arc);
    const [above, elder] = [parent, youngest.get(parent)].map((other) => other && nodes.get(other));
    if (elder) [elder.next, node.before] = [node.number, elder.number];
    else if (above) [above.down, node.up] = [node.number, above.number];
    youngest.set(parent, arc);
  }
  return [...nodes].map(([{ id }, { number, up, down, next, before }]) =>
    [number, items.get(id), up, down, next, before].join(' '),
  );
}
