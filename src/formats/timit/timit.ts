/** TIMIT's phones, words and sentence: three files of lines `start end label`, in samples. */
import { GraphBuilder } from '../../graph/builder.ts';
import type { ArcId, NodeId } from '../../graph/model.ts';
import { Damage } from '../diagnostics.ts';
import { type Fit, FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { KeyList } from '../key-list.ts';
import { checkOrder } from '../nist/recordings.ts';
import type { Source } from '../source.ts';
import { oneLine } from '../speech/tokens.ts';
import { labelLine, toSample, trackOf } from '../speech/track.ts';
import { type Fields, readRecords } from '../text/fields.ts';
import { TIER_SETTING } from '../tier-setting.ts';
import { reportUnwritten } from '../unwritten.ts';

const TIMIT_RATE = 16000;
const PARTS = [
  { extension: 'txt', name: 'sentence', role: 'transcript' },
  { extension: 'wrd', name: 'word', role: 'word' },
  { extension: 'phn', name: 'phone', role: 'other' },
] as const;

interface Row {
  readonly start: number;
  readonly end: number;
  readonly label: string;
}

const COMMON = { manyRecordings: false, settings: [TIER_SETTING], read } as const;

export const timit: Format = {
  ...COMMON,
  id: 'timit',
  title: 'TIMIT',
  extensions: ['.phn'],
  keeps: 'Reads `.phn`, `.wrd` and `.txt` together; writes one tier, the phones, to the sample.',
  spread: { lead: /\.phn$/i, rest: /\.(wrd|txt)$/i },
  sniff,
  write: (graphs, job) => write(graphs, job, 'phones'),
};

export const timitWords: Format = {
  ...COMMON,
  id: 'timit-words',
  title: 'TIMIT words',
  extensions: ['.wrd'],
  keeps: 'As TIMIT, but writes the words.',
  sniff: () => FIT.none,
  write: (graphs, job) => write(graphs, job, 'words'),
};

function medianLength(rows: readonly Omit<Row, 'label'>[]): number {
  return rows.map(({ start, end }) => end - start).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
}

/** HTK's lines look the same, but count tenths of microseconds. */
function sniff({ firstLines, name }: Source): Fit {
  const rows = firstLines.flatMap((line) => {
    const [, start, end, label = ''] = /^(\d+)\s+(\d+)(?:\s+(.*))?$/.exec(line) ?? [];
    return Number(start) <= Number(end) ? { start: Number(start), end: Number(end), label } : [];
  });
  if (rows.length === 0 || rows.length < firstLines.length / 2) return FIT.none;
  if (/\.(phn|wrd)$/i.test(name)) return FIT.certain;
  const length = medianLength(rows);
  return length >= 100 && length < (rows.length === 1 && /\s/.test(rows[0]?.label ?? '') ? 2e6 : 1e5)
    ? FIT.likely
    : FIT.none;
}

/** A count of samples may be far larger than any time in seconds. */
function sampleAt(fields: Fields, index: number, what: string): number {
  const text = fields.text(index);
  const sample = /^\d{1,12}$/.test(text) ? Number(text) : fields.time(index, what);
  if (!Number.isInteger(sample)) throw new Damage('times must be whole numbers of samples');
  return sample;
}

function rowsOf(source: Source): Row[] {
  const rows: Row[] = [];
  readRecords(source, (fields) => {
    fields.expect(2, Infinity, 'start, end, label');
    const start = sampleAt(fields, 0, 'start sample');
    const end = sampleAt(fields, 1, 'end sample');
    checkOrder(start, end);
    rows.push({ start, end, label: oneLine(fields.rest(2)) });
  });
  return rows;
}

/** Which of the three files this is: by its extension, unless the labels are far too long for that. */
function extensionOf({ name }: Source, rows: readonly Row[], rate: number): string {
  const stated = /\.(phn|wrd)(\.gz)?$/i.exec(name)?.[1]?.toLowerCase();
  const seconds = medianLength(rows) / rate;
  if (stated) return seconds > 0.5 ? 'wrd' : stated;
  if (rows.every(({ label }) => label.includes(' ')) || (rows.length === 1 && /\.txt$/i.test(name)))
    return 'txt';
  return seconds < 0.13 || rows.some(({ label }) => label === 'h#') ? 'phn' : 'wrd';
}

function read(source: Source): NamedGraph[] {
  const stated = source.sampleRate;
  if (!stated) source.warn(`no audio gives the sample rate, so TIMIT's ${TIMIT_RATE} Hz was assumed`);
  const rate = stated ?? TIMIT_RATE;
  const own = rowsOf(source);
  const ownExtension = extensionOf(source, own, rate);
  const builder = new GraphBuilder();
  builder.header = { ...builder.header, sampleRate: rate };
  const samples = new KeyList<number>();
  const nodes: NodeId[] = [];
  const nodeAt = (sample: number): NodeId => {
    if (samples.add(sample)) nodes.push(builder.node(sample / rate));
    return nodes[samples.placeOf(sample)] ?? 0;
  };
  const above: Made[][] = [];
  for (const { extension, name, role } of PARTS) {
    const rows = extension === ownExtension ? own : companionRows(source, extension);
    if (!rows) continue;
    const level = builder.level({ name, kind: 'segment', role });
    const made = rows.map(({ start, end, label }) => {
      const arc = builder.arc(
        level,
        nodeAt(start),
        end === start ? builder.node(end / rate) : nodeAt(end),
        label,
      );
      return { arc, start, end };
    });
    made.sort((a, b) => a.start - b.start);
    // A pause lies in no word, and goes directly under the sentence.
    above.reduceRight((orphans, parents) => adopt(builder, parents, orphans), made);
    above.push(made);
  }
  return [{ recording: source.stem, graph: builder.build() }];
}

function companionRows(source: Source, extension: string): Row[] | undefined {
  const file = source.companion(`${source.stem}.${extension}`);
  if (!file || file.name === source.name) return undefined;
  if (sniff(file) !== FIT.none) return rowsOf(file);
  source.consumed.delete(file.name);
  source.warn(`${file.name} is not in TIMIT's layout, and was not read with this file`);
  return undefined;
}

interface Made {
  readonly arc: ArcId;
  readonly start: number;
  readonly end: number;
}

/** Puts each child under the parents that hold it, and gives the others. Two words may share a phone. */
function adopt(builder: GraphBuilder, parents: readonly Made[], children: readonly Made[]): Made[] {
  let next = 0;
  return children.filter((child) => {
    while ((parents[next]?.start ?? Infinity) <= child.start) next++;
    const holders = parents.slice(Math.max(0, next - 2), next).filter(({ end }) => child.end <= end);
    for (const { arc } of holders) builder.dominate(arc, child.arc);
    return holders.length === 0;
  });
}

function write(graphs: readonly NamedGraph[], job: WriteJob, wish: 'phones' | 'words'): string {
  const { losses } = job;
  const lines = graphs.flatMap(({ graph }) => {
    const { items } = trackOf(graph, job, wish);
    const rate = graph.header.sampleRate ?? TIMIT_RATE;
    if (rate !== TIMIT_RATE)
      losses.add(`The file does not state its rate of ${rate} Hz, so keep it beside its audio`);
    reportUnwritten(graph, { arcs: items, attributes: [] }, losses);
    return items.map(({ arc, start, end }) =>
      `${toSample(start, rate, losses)} ${toSample(end, rate, losses)} ${labelLine(arc.label, losses)}`.trimEnd(),
    );
  });
  return lines.map((line) => `${line}\n`).join('');
}
