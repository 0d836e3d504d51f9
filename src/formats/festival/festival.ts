/** Festival's utterances. Each item is one arc, and each tree a set of domination links. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { ArcId, Attributes, NodeId } from '../../graph/model.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { checked, tierMaker } from '../speech/tiers.ts';
import type { Ends } from '../speech/tokens.ts';
import { parseNumber } from '../text/numbers.ts';
import { writeFestival } from './festival-write.ts';
import { FEATURES, HIDDEN, NAMELESS, PLACE, QUOTED, RELATION, TIMING, TREE } from './keys.ts';
import { featureOf, type Features, formatFeatures, parseUtterance, type Relation } from './parse.ts';

export const festival: Format = {
  id: 'festival',
  title: 'Festival utterance',
  extensions: ['.utt'],
  keeps: 'Every tier with its attributes, and links that form trees; no associations or speaker types.',
  manyRecordings: false,
  sniff: ({ firstLines }) =>
    firstLines.slice(0, 2).some((line) => /^EST_File\s+utterance/i.test(line)) ? FIT.certain : FIT.none,
  read,
  write: (graphs, job) => graphs.map((named) => writeFestival(named, job)).join(''),
};

interface Item {
  readonly features: Features;
  readonly attributes: Record<string, string>;
  children: Set<Item> | undefined;
  home: Relation | undefined;
  /** The item before it in its list. */
  previous: Item | undefined;
  ends: Ends | undefined;
  arc: ArcId | undefined;
  state: 'new' | 'open' | 'placed';
}

function itemOf(features: Features): Item {
  const none = undefined;
  return {
    features,
    attributes: {},
    children: none,
    home: none,
    previous: none,
    ends: none,
    arc: none,
    state: 'new',
  };
}

const isTree = ({ members }: Relation): boolean => members.some(({ parent }) => parent >= 0);

function timeIn({ features }: Item, name: string): number | undefined {
  const time = parseNumber(featureOf(features, name) ?? '');
  return Math.abs(time) < 1e9 ? time : undefined;
}

function read(source: Source): NamedGraph[] {
  const utterance = parseUtterance(source.text);
  const items = utterance.items.map(itemOf);
  const extras: Record<string, string> = { [FEATURES]: formatFeatures(utterance.features) };
  for (const { name, features } of utterance.relations) extras[RELATION + name] = formatFeatures(features);

  // An item belongs on the tier of the first list that holds it or, failing that, of the first tree.
  const tiers = new Map(utterance.relations.map((relation): [Relation, Item[]] => [relation, []]));
  const trees = new Set(utterance.relations.filter(isTree));
  for (const relation of [...utterance.relations.filter((one) => !trees.has(one)), ...trees]) {
    const members = relation.members.flatMap(({ item }) => items[item] ?? []);
    members.forEach((item, place) => {
      const parent = relation.members[place]?.parent ?? -1;
      const above = parent < 0 ? undefined : members[parent];
      if (above) (above.children ??= new Set()).add(item);
      if (item.home || trees.has(relation)) item.attributes[PLACE + relation.name] = `${place} ${parent}`;
      if (item.home) return;
      item.home = relation;
      item.previous = tiers.get(relation)?.at(-1);
      tiers.get(relation)?.push(item);
    });
  }
  if (items.some(({ home }) => !home)) source.warn('items that stand in no relation are left out');

  const builder = new GraphBuilder();
  const tier = tierMaker(builder);
  builder.header = { speakers: [], extras };
  for (const own of tiers.values()) {
    const instants = own.every(
      (item) => timeIn(item, 'pos') !== undefined && featureOf(item.features, 'end') === undefined,
    );
    for (const item of instants ? own : []) {
      const node = builder.node(timeIn(item, 'pos') ?? 0);
      [item.ends, item.attributes[TIMING]] = [[node, node], 'pos'];
    }
  }
  const segments = utterance.relations.find(({ name }) => name === 'Segment');
  for (const item of (segments && tiers.get(segments)) ?? []) item.ends ??= ownEnds(builder, item);
  const suspect = placeAll(builder, [...tiers.values()].flat());

  for (const [relation, own] of tiers) {
    if (own.length === 0 && relation.members.length > 0) continue;
    const kind =
      own[0]?.attributes[TIMING] === 'pos' ? 'event' : own.some(({ ends }) => ends) ? 'segment' : 'timeless';
    const role = relation.name === 'Word' ? 'word' : 'other';
    const level = tier(relation.name, {
      kind,
      role,
      ...(trees.has(relation) && { extras: { [TREE]: '1' } }),
    });
    for (const item of own) {
      const [from, to] = item.ends ?? [builder.node(null), builder.node(null)];
      item.arc = builder.arc(level, from, to, featureOf(item.features, 'name') ?? '', attributesOf(item));
    }
  }
  for (const { arc, children, attributes } of items) {
    for (const { arc: child } of children ?? []) {
      if (arc === undefined || child === undefined) continue;
      if (attributes[TIMING] === 'pos') builder.associate(arc, child, 'daughter');
      else builder.dominate(arc, child);
    }
  }
  const graph = builder.build();
  return [{ recording: source.stem, graph: suspect ? checked(graph) : graph }];
}

/** From `start`, or else the end of the item before, to `end`. */
function ownEnds(builder: GraphBuilder, item: Item): Ends | undefined {
  const start = timeIn(item, 'start');
  const end = timeIn(item, 'end');
  const before = item.previous?.ends?.[1];
  const time = start ?? (item.previous && timeIn(item.previous, 'end')) ?? 0;
  if (end === undefined || end < time) return undefined;
  item.attributes[TIMING] = start === undefined ? 'end' : 'start end';
  return [
    before !== undefined && builder.timeOf(before) === time ? before : builder.node(time),
    builder.node(end),
  ];
}

/**
 * A time is held once: an item takes the outer nodes of its children, and has its own only if it states both.
 * Tells whether links or arcs may run in a cycle.
 */
function placeAll(builder: GraphBuilder, items: readonly Item[]): boolean {
  let suspect = false;
  const time = (node: NodeId): number => builder.timeOf(node) ?? 0;
  const stack = items.toReversed();
  /** Where in the stack the items stand whose children are being placed. */
  const waiting: number[] = [];
  for (let item = stack.pop(); item; item = stack.pop()) {
    if (waiting.at(-1) === stack.length) waiting.pop();
    else if (item.state !== 'new') {
      suspect ||= item.state === 'open';
      continue;
    } else if (item.children) {
      item.state = 'open';
      waiting.push(stack.push(item) - 1);
      for (const child of [...item.children].reverse()) stack.push(child);
      continue;
    }
    item.state = 'placed';
    let span: Ends | undefined;
    for (const { ends, home } of item.children ?? []) {
      // An accent hangs on its syllable but is no part of it.
      if (!ends || ends[0] === ends[1] || home?.name === 'IntEvent') continue;
      span = [
        span && time(span[0]) <= time(ends[0]) ? span[0] : ends[0],
        span && time(span[1]) > time(ends[1]) ? span[1] : ends[1],
      ];
    }
    if (span?.[0] === span?.[1]) span = undefined;
    item.ends ??= (span && timeIn(item, 'start') === undefined ? undefined : ownEnds(builder, item)) ?? span;
    suspect ||= span !== undefined && time(span[0]) === time(span[1]);
  }
  return suspect;
}

function attributesOf({ features, attributes }: Item): Attributes {
  const timing = (attributes[TIMING] ??= '');
  const { pairs } = features;
  for (let at = 0; at < pairs.length; at += 2) {
    const name = pairs[at] ?? '';
    const value = pairs[at + 1] ?? '';
    if (
      name === 'name' ||
      name === timing ||
      (timing === 'start end' && (name === 'start' || name === 'end'))
    )
      continue;
    const hidden = /^(id|start|end|__proto__)$/.test(name) || value.startsWith('F:');
    attributes[hidden ? HIDDEN + name : name] = value;
  }
  if (features.quoted.length > 0) attributes[QUOTED] = features.quoted.join(' ');
  if (featureOf(features, 'name') === undefined) attributes[NAMELESS] = '1';
  return attributes;
}
