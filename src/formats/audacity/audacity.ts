import { GraphBuilder } from '../../graph/builder.ts';
import type { Attributes, NodeId } from '../../graph/model.ts';
import { byStart, GAP } from '../../graph/roles.ts';
import { labelsAreSpeakers, speakerOf } from '../../graph/speakers.ts';
import type { LevelId } from '../../graph/template.ts';
import { Damage } from '../diagnostics.ts';
import { FIT, type Fit, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { checkOrder } from '../nist/recordings.ts';
import type { Source } from '../source.ts';
import { readRecords } from '../text/fields.ts';
import { formatNumber, isNumber, parseNumber } from '../text/numbers.ts';
import { chosenLevels, TIER_SETTING } from '../tier-setting.ts';
import { reportUnwritten } from '../unwritten.ts';

const [LOW, HIGH] = ['low-frequency', 'high-frequency'];

interface Label {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  attributes?: Attributes;
}

export const audacity: Format = {
  id: 'audacity',
  title: 'Audacity labels',
  extensions: ['.labels.txt'],
  keeps: 'Labels and points with their frequency ranges, as one track; no tiers, speakers or links.',
  manyRecordings: false,
  settings: [TIER_SETTING],
  sniff,
  read,
  write: (graphs, job) => graphs.map((named) => write(named, job)).join(''),
};

function sniff({ firstLines }: Source): Fit {
  const lines = firstLines.filter((line) => !line.startsWith('\\'));
  const fitting = lines.filter((line) => {
    const [start = '', end = ''] = line.split(/\s+/, 2);
    return parseNumber(start) <= parseNumber(end);
  });
  if (fitting.length === 0 || fitting.length < lines.length / 2) return FIT.none;
  // Large whole numbers count samples or HTK's units.
  if (!fitting.some((line) => /^\S*[.,]|^\S+\s+\S*[.,]/.test(line)))
    if (fitting.some((line) => /^\S+\s+\d{4}/.test(line))) return FIT.none;
  if (!fitting.every((line) => /^\S+ *\t/.test(line))) return FIT.possible;
  return fitting.length === lines.length ? FIT.certain : FIT.likely;
}

function read(source: Source): NamedGraph[] {
  const labels: Label[] = [];
  let last: Label | undefined;
  readRecords(source, (fields) => {
    const above = last;
    last = undefined;
    if (fields.repeated(0) === '\\') {
      fields.expect(3, 3, '\\, low frequency, high frequency');
      if (!above) throw new Damage('a range of frequencies has no label above it');
      const [low, high] = [fields.time(1, 'low frequency'), fields.time(2, 'high frequency')];
      above.attributes = { [LOW]: formatNumber(low), [HIGH]: formatNumber(high) };
      return;
    }
    fields.expect(2, Infinity, 'start, end, label');
    const [start, end] = [fields.time(0, 'start time'), fields.time(1, 'end time')];
    checkOrder(start, end);
    labels.push((last = { start, end, text: fields.rest(2) }));
  });

  const builder = new GraphBuilder();
  let segments: LevelId | undefined;
  let points: LevelId | undefined;
  let reached: NodeId | undefined;
  for (const { start, end, text, attributes } of labels) {
    if (start === end) {
      builder.event((points ??= builder.level({ name: 'points', kind: 'event' })), start, text, attributes);
      continue;
    }
    segments ??= builder.level({ name: 'labels', kind: 'segment' });
    const from = reached !== undefined && builder.timeOf(reached) === start ? reached : builder.node(start);
    builder.arc(segments, from, (reached = builder.node(end)), text, attributes);
  }
  return [{ recording: source.stem, graph: builder.build() }];
}

function write({ graph }: NamedGraph, job: WriteJob): string {
  const { losses } = job;
  const arcs = chosenLevels(graph, job).flatMap(({ id }) =>
    [...graph.membersOf(id)]
      .flatMap((arc) => (arc.label === '' && GAP in arc.attributes ? [] : (graph.extentOf(arc.id) ?? [])))
      .sort(byStart),
  );
  reportUnwritten(graph, { arcs, attributes: [LOW, HIGH] }, losses);
  const tiers = new Set(arcs.map(({ arc }) => graph.level(arc.level)));
  const kinds = new Set([...tiers].map(({ kind }) => kind === 'event'));
  if (tiers.size > kinds.size) losses.add('Tiers are merged into one track; the setting "tier" picks one');
  for (const { speaker } of tiers) if (speaker) losses.add("Tiers' speakers are left out", speaker);
  const lines = arcs.map(({ arc, start, end }) => {
    const level = graph.level(arc.level);
    const label = arc.label || (labelsAreSpeakers(level) && speakerOf(arc, level)) || '';
    const text = label.replace(/[\t\r\n]+/g, ' ').trim();
    if (text !== label)
      losses.add('Tabs and line breaks become spaces, and spaces around a label are dropped', label);
    const range = [arc.attributes[LOW], arc.attributes[HIGH]];
    const spectral = range.every(isNumber) ? `\\\t${range.join('\t')}\n` : '';
    return `${formatNumber(start, 6)}\t${formatNumber(end, 6)}\t${text}\n${spectral}`;
  });
  return lines.join('');
}
