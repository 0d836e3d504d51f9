/** The label files of ESPS/xwaves, which Buckeye, ToBI corpora and the Edinburgh Speech Tools use too. */
import { GraphBuilder } from '../../graph/builder.ts';
import { type Arc, type Attributes, isBookkeeping } from '../../graph/model.ts';
import type { Placed } from '../../graph/time-index.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import type { Losses } from '../losses.ts';
import { baseName } from '../names.ts';
import type { Source } from '../source.ts';
import { labelLine, trackOf } from '../speech/track.ts';
import { formatNumber } from '../text/numbers.ts';
import { TIER_SETTING } from '../tier-setting.ts';
import { reportUnwritten } from '../unwritten.ts';
import { type LabelMark, MARK, parseLabels } from './labels.ts';

const HEADER = 'xwaves:header';
const COLOUR = 'xwaves:colour';
const USUAL_COLOUR = '121';
const TONE = /^(?:[!^%]?[HL][-+*%!^HL]*[-*%]\??(?:\+!?[HL])?|%H|HiF0|X?\*\?)$/;
const FEATURE = /^([A-Za-z_][\w.-]*)\s+(.+)$/;

export const xwaves: Format = {
  id: 'xwaves',
  title: 'ESPS/xwaves labels',
  extensions: ['.xlab', '.lab', '.words', '.phones', '.ton'],
  keeps: 'One tier without overlaps, with its attributes; no links.',
  manyRecordings: false,
  settings: [TIER_SETTING],
  sniff({ head }) {
    const [before = '', after] = head.split(/^[^\S\n]*#[^\S\n]*$/m, 2);
    if (after === undefined || /^[^\S\n]*[\d<*@]/m.test(before)) return FIT.none;
    const first = /\S.*/.exec(after)?.[0].trim() ?? '';
    if (/^\s*(signal|separator|nfields)\s/im.test(before)) return FIT.certain;
    const colour = Number(MARK.exec(first)?.[2]);
    return /^\d*[.,]\d/.test(first) && colour < 256 ? FIT.certain : FIT.none;
  },
  read,
  write: (graphs, job) => graphs.map((named) => write(named, job)).join(''),
};

/** Fields after the label are `name value` where the line ends in the separator, as the Speech Tools write it. */
function fieldsOf({ label: text, colour }: LabelMark, separator: string): [string, Attributes] {
  const [label = '', ...fields] = text.split(separator).map((field) => field.trim());
  const named = fields.at(-1) === '';
  const pairs = fields.flatMap((field, index): [string, string][] => {
    const [, name, value = ''] = (named && FEATURE.exec(field)) || [];
    if (name) return [[name, value.replace(/^"(.*)"$/, (_, inner: string) => inner.replace(/\\(.)/g, '$1'))]];
    return field ? [[`field${index + 2}`, field]] : [];
  });
  if (colour !== USUAL_COLOUR) pairs.push([COLOUR, colour]);
  return [label, Object.fromEntries(pairs)];
}

function read(source: Source): NamedGraph[] {
  const { header, marks } = parseLabels(source);
  const stated = (key: string): string | undefined =>
    header
      .findLast((line) => line.toLowerCase().split(/\s/, 1)[0] === key)
      ?.slice(key.length)
      .trim() || undefined;
  const extension = /\.([^.]+)$/.exec(baseName(source.name))?.[1] ?? '';
  const style = stated('timing_style');
  const points = style
    ? style === 'event'
    : /^(ton|tones?|brk|breaks?|misc?)$/i.test(extension) ||
      marks.filter(({ label }) => TONE.test(label)).length > marks.length / 2;
  const name = stated('name') ?? (/^(x?lab|txt|)$/i.test(extension) ? 'labels' : extension);
  const builder = new GraphBuilder();
  const level = builder.level({ name, kind: points ? 'event' : 'segment' });
  const separator = stated('separator') ?? ';';
  let from = points || !marks[0] ? 0 : builder.node(Math.min(0, marks[0].time));
  for (const mark of marks) {
    const [label, attributes] = fieldsOf(mark, separator);
    const to = builder.node(mark.time);
    // A segment's line gives its end. One with nothing on it only ends a gap.
    if (points || mark.label) builder.arc(level, points ? to : from, to, label, attributes);
    from = to;
  }
  const rest = header.filter((line) => !/^(separator|name|timing_style)\s/i.test(line));
  builder.header = { speakers: [], extras: { [HEADER]: rest.join('\n') } };
  return [{ recording: source.stem, graph: builder.build() }];
}

function textOf({ label, attributes }: Arc, losses: Losses): string {
  const field = (text: string): string => {
    if (text.includes(';')) losses.add('Semicolons, which part the fields, become commas', text);
    return labelLine(text, losses).replaceAll(';', ',');
  };
  const pairs = Object.entries(attributes).filter(([name, value]) => value && !isBookkeeping(name));
  if (pairs.every(([name], index) => name === `field${index + 2}`))
    return [label, ...pairs.map(([, value]) => value)].map(field).join('; ') || ';';
  const features = pairs.map(([name, value]) => {
    const key = name.replace(/[^\w.-]/g, '_').replace(/^(?![A-Za-z_])/, '_');
    if (key !== name) losses.add("Attributes' names are cut down to ASCII letters and digits", name);
    const text = field(value);
    return `${key} ${/^[\w.+-]+$/.test(text) ? text : `"${text.replace(/["\\]/g, '\\$&')}"`}`;
  });
  return `${[field(label), ...features].join(' ; ')} ;`;
}

function write({ graph, recording }: NamedGraph, job: WriteJob): string {
  const { losses } = job;
  const { level, items } = trackOf(graph, job, 'phones');
  const points = level?.kind === 'event';
  const stored = graph.header.extras[HEADER] ?? `signal ${labelLine(recording, losses)}\nnfields 1`;
  const lines = [
    ...stored.split('\n').filter(Boolean),
    'separator ;',
    `name ${labelLine(level?.name ?? '', losses)}`,
  ];
  lines.push(`timing_style ${points ? 'event' : 'segment'}`, '#');
  const written: Placed[] = [];
  let reached = 0;
  for (const item of items) {
    const { arc, start, end } = item;
    if (!points && start < reached) continue;
    const colour = /^-?\d+$/.exec(arc.attributes[COLOUR] ?? '')?.[0] ?? USUAL_COLOUR;
    if (!points && start > reached) lines.push(`    ${formatNumber(start, 6)} ${colour}`);
    lines.push(`    ${formatNumber(end, 6)} ${colour} ${textOf(arc, losses)}`);
    written.push(item);
    reached = end;
  }
  reportUnwritten(graph, { arcs: written, attributes: 'all' }, losses);
  return `${lines.join('\n')}\n`;
}
