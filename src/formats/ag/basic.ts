/** Bird and Liberman's basic encoding: one arc a line, `<21/3.25> W/well <22/>`, in any order. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { Arc, NodeId, Seconds } from '../../graph/model.ts';
import { usesOf } from '../../graph/roles.ts';
import type { Role } from '../../graph/template.ts';
import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { IdMap } from '../id-map.ts';
import { SPEAKER_KINDS } from '../sgml/sgml-read.ts';
import type { Source } from '../source.ts';
import { Kept } from '../speech/kept.ts';
import { checked, tierMaker } from '../speech/tiers.ts';
import { formatNumber, parseTime } from '../text/numbers.ts';
import { linkTurns, typesOf } from './types.ts';

const LINE = /^<([^\s/<>]+)\/([^\s<>]*)>\s+([^\s/]+)\/([^]*)\s<([^\s/<>]+)\/([^\s<>]*)>$/;
const ROLES = new Map<string, Role>(Object.entries({ W: 'word', speaker: 'speaker' } as const));

/** The type of the arcs that put whatever has the same two nodes into an equivalence class. */
const CLASS = 'license';

export const basicEncoding: Format = {
  id: 'ag',
  title: 'Annotation graph, basic encoding',
  extensions: ['.ag'],
  keeps: 'Every tier, shared and untimed boundaries, and associations as equivalence classes; no attributes.',
  manyRecordings: false,
  sniff: ({ firstLines }) =>
    firstLines.slice(0, 5).some((line) => LINE.test(line)) ? FIT.certain : FIT.none,
  read,
  write: (graphs, job) => graphs.map((named) => write(named, job)).join(''),
};

interface Anchor {
  time: Seconds | null;
  node: NodeId | undefined;
}

const unescape = (text: string): string =>
  text.includes('&#')
    ? text.replace(/&#(\d{1,5});/g, (_, code: string) => String.fromCodePoint(Number(code)))
    : text;
const reference = (mark: string): string => `&#${mark.charCodeAt(0)};`;

function tuplesOf(source: Source): { type: string; label: string; from: Anchor; to: Anchor; line: number }[] {
  const anchors = new IdMap<Anchor>();
  const anchor = (id = '', stated = ''): Anchor => {
    const time = stated ? parseTime(stated, 'time') : null;
    const known = anchors.get(id) ?? { time, node: undefined };
    if (time !== null && (known.time ??= time) !== time)
      throw new Damage(`node ${id} has had the time ${known.time} before`);
    anchors.set(id, known);
    return known;
  };
  const seen = new Set<string>();
  return source.text.split('\n').flatMap((raw, at) => {
    const text = raw.trim();
    if (!text || /^[#;]/.test(text) || seen.size === seen.add(text).size) return [];
    const parts = LINE.exec(text);
    try {
      if (parts)
        return {
          type: unescape(parts[3] ?? ''),
          label: unescape((parts[4] ?? '').trim()),
          from: anchor(parts[1], parts[2]),
          to: anchor(parts[5], parts[6]),
          line: at + 1,
        };
      if (at > 0 || text.includes('<')) throw new Damage('expected "<node/time> type/label <node/time>"');
      source.warn(`${quote(text)} was taken for a heading`, 1);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      source.error(error.message, at + 1);
    }
    return [];
  });
}

function read(source: Source): NamedGraph[] {
  const tuples = tuplesOf(source);
  if (tuples.length === 0) source.warn('the file holds no arcs');
  for (const { from, to, line } of tuples) {
    if (from.time === null || to.time === null || from.time <= to.time) continue;
    source.error(
      `the arc runs back from ${from.time} to ${to.time}, so its first node's time is left out`,
      line,
    );
    from.time = null;
  }
  const builder = new GraphBuilder();
  const tier = tierMaker(builder);
  const node = (anchor: Anchor): NodeId => (anchor.node ??= builder.node(anchor.time));
  const arcs = tuples.map(({ type, label, from, to }) => {
    const role =
      from === to
        ? undefined
        : (ROLES.get(type) ?? (/^(.|license|spkrtype)$/.test(type) ? 'other' : undefined));
    const level = tier(type, from === to ? { kind: 'event' } : role && { role });
    return builder.arcById(builder.arc(level, node(from), node(to), label, role === 'word' ? {} : undefined));
  });
  linkTurns(builder, arcs, 'word');

  const spanOf = ({ from, to }: Arc): string => `${from} ${to}`;
  const ofType = (name: string): Arc[] => arcs.filter((_, at) => tuples[at]?.type === name);
  const kinds = new Map(ofType('spkrtype').map((arc) => [spanOf(arc), SPEAKER_KINDS.get(arc.label)]));
  const types = new Map(ofType('speaker').map((arc) => [arc.label, kinds.get(spanOf(arc))]));
  builder.header = {
    extras: {},
    speakers: [...types].flatMap(([name, type]) => (type ? { name, type } : [])),
  };

  const marks = new Set(ofType(CLASS));
  const bySpan = new Map<string, Arc>();
  for (const arc of marks.size > 0 ? arcs : [])
    if (!marks.has(arc) && !bySpan.has(spanOf(arc))) bySpan.set(spanOf(arc), arc);
  const classes = new Map<string, Set<Arc>>();
  for (const mark of marks) {
    const member = bySpan.get(spanOf(mark));
    if (member) classes.set(mark.label, (classes.get(mark.label) ?? new Set<Arc>()).add(member));
  }
  for (const members of classes.values()) {
    const head = [...members].find(({ level }) => level === 'W') ?? [...members][0];
    for (const member of members) if (head && member !== head) builder.associate(head.id, member.id, CLASS);
  }
  return [{ recording: source.stem, graph: checked(builder.build()) }];
}

function write({ graph }: NamedGraph, { tiers, losses }: WriteJob): string {
  const kept = new Kept(graph, losses);
  const uses = usesOf(graph, tiers);
  const usual = new Map([...ROLES].map(([type, role]) => [role, type]));
  const types = typesOf(graph, losses, (level) => {
    const { role = 'other', speaker } = uses.get(level) ?? {};
    return (speaker === undefined && usual.get(role)) || level.name;
  });
  const node = (id: NodeId): string => {
    const { time, fake } = graph.node(id);
    if (fake) losses.add('Times that were only estimated are written as if measured');
    return `<${id}/${time === null ? '' : formatNumber(time)}>`;
  };
  const lines = new Set<string>();
  const add = ({ from, to }: Arc, type: string, label: string): boolean => {
    const text = label.replace(/&(?=#)|[^\S ]|\p{Cc}|^ | $/gu, reference);
    return (
      lines.size <
      lines.add(`${node(from)} ${type.replace(/[\s/&\p{Cc}]/gu, reference)}/${text} ${node(to)}\n`).size
    );
  };
  for (const { id, kind, name } of graph.levels) {
    if (kind === 'timeless') losses.add('Timeless tiers become tiers of untimed segments', name);
    for (const arc of graph.arcsOf(id)) if (add(arc, types.get(id) ?? '', arc.label)) kept.arc(arc);
  }
  for (const { id, from, to, type } of graph.links()) {
    const [one, other] = [graph.arc(from), graph.arc(to)];
    const inTurn = types.get(one.level) === 'speaker' && types.get(other.level) === 'W';
    if (type === undefined && !(inTurn && graph.arcsAt(one.from).some(({ level }) => level === other.level)))
      continue;
    kept.child(one, other);
    if (type === undefined || (type === CLASS && graph.levels.some(({ name }) => name === CLASS))) continue;
    for (const arc of [one, other]) add(arc, CLASS, `${type}${id}`);
    losses.add('Associations become equivalence classes, which have no direction', type);
  }
  const isVoiced = (arc: Arc): boolean =>
    [arc, ...graph.parentsOf(arc.id)].some(
      ({ level, label }) => types.get(level) === 'speaker' && label === arc.attributes.speaker,
    );
  const voiced = graph.arcs().every((arc) => arc.attributes.speaker === undefined || isVoiced(arc));
  kept.report({
    attributes: voiced ? ['speaker'] : [],
    speakerTypes: graph.levels.some(({ name }) => name === 'spkrtype'),
  });
  return [...lines].join('');
}
