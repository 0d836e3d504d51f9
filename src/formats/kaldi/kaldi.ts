import { zipSync } from 'fflate';
import { byStart, isIgnored, UTTERANCE_ID } from '../../graph/roles.ts';
import { FIT, type Format, type NamedGraph, type WriteJob } from '../format.ts';
import { baseName, safeFileName } from '../names.ts';
import { compareText, LineWriter } from '../nist/line-writer.ts';
import { segmentsOf } from '../nist/stm.ts';
import { Source } from '../source.ts';
import { unzip } from '../zip.ts';
import { AUDIO_ENTRY, GENDERS, readFolder } from './kaldi-read.ts';

const LEAD = /(^|\/)(segments|utt2spk)(\.gz)?$/i;
/** Fixed, so that one graph always gives one file. */
const PACKED_ON = new Date(2000, 0, 1);

type Tables = Record<
  'segments' | 'text' | 'utt2spk' | 'spk2utt' | 'wav.scp' | 'spk2gender',
  Map<string, string>
>;

export const kaldi: Format = {
  id: 'kaldi',
  title: 'Kaldi data folder',
  extensions: ['.kaldi.zip'],
  keeps: "Each segment's id, speaker and text, written as a zip; no word times, other tiers or links.",
  manyRecordings: true,
  roles: ['transcript', 'word', 'speaker'],
  spread: { lead: LEAD, rest: /(^|\/)(text|spk2utt|spk2gender|utt2dur|reco2dur|wav\.scp)(\.gz)?$/i },
  sniff: (source) =>
    LEAD.test(source.name) || (isZip(source) && source.head.includes('utt2spk')) ? FIT.certain : FIT.none,
  isForeign: (source) => !isZip(source),
  read(source) {
    if (!isZip(source)) {
      const own = baseName(source.name).toLowerCase();
      const role = ['utt2spk', 'text', 'wav.scp'].includes(own) ? own : 'segments';
      return readFolder((name) => (name === role ? source : source.companion(name)));
    }
    const files = unzip(source);
    return readFolder((name) => {
      const file = files.find((candidate) => baseName(candidate.name) === name);
      return file && new Source(file, source.options, source.diagnostics);
    });
  },
  write,
};

function isZip({ bytes }: Source): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
}

function write(graphs: readonly NamedGraph[], job: WriteJob): Uint8Array {
  const table = (): Map<string, string> => new Map();
  const tables: Tables = {
    utt2spk: table(),
    spk2utt: table(),
    segments: table(),
    text: table(),
    'wav.scp': table(),
    spk2gender: table(),
  };
  for (const named of graphs) addRecording(tables, named, job);
  const { utt2spk, spk2utt, spk2gender } = tables;
  for (const [id, speaker] of sorted(utt2spk))
    spk2utt.set(speaker, spk2utt.has(speaker) ? `${spk2utt.get(speaker)} ${id}` : id);
  // Kaldi wants every speaker's gender or none.
  const gendered = spk2gender.size > 0 && spk2gender.size === spk2utt.size;
  if (!gendered) job.losses.add('Speaker types are left out', undefined, spk2gender.size);
  const files = Object.entries(tables)
    .filter(([name]) => gendered || name !== 'spk2gender')
    .map(([name, values]) => {
      const text = sorted(values)
        .map((entry) => `${entry.join(' ').trimEnd()}\n`)
        .join('');
      return [name, new TextEncoder().encode(text)] as const;
    });
  return zipSync(Object.fromEntries(files), { mtime: PACKED_ON, level: 1 });
}

function sorted(values: ReadonlyMap<string, string>): [string, string][] {
  return [...values].sort(([a], [b]) => compareText(a, b));
}

function addRecording(tables: Tables, named: NamedGraph, job: WriteJob): void {
  const { graph } = named;
  const { losses } = job;
  const out = new LineWriter('kaldi', named, losses);
  const { recording } = out;
  const all = segmentsOf(graph, job, ['speaker', 'channel', UTTERANCE_ID], true).sort(byStart);
  const segments = all.filter(({ arc, start, end }) => !isIgnored(arc) && start >= 0 && end > start);
  losses.add(
    'Segments that have no length, start before 0 or are not to be scored are left out',
    undefined,
    all.length - segments.length,
  );
  if (segments.length === 0) return;
  const entry = graph.header.extras[AUDIO_ENTRY]?.replace(/\s+/g, ' ');
  if (entry?.trimEnd().endsWith('|'))
    losses.add('wav.scp repeats a command that was read, which Kaldi will run', entry);
  tables['wav.scp'].set(recording, entry ?? `${safeFileName(recording)}.wav`);
  const channels = new Set(segments.map(({ channel }) => channel));
  if (channels.size > 1 || !channels.has('1')) losses.add('Channels are left out');
  for (const { arc, start, end, speaker: name } of segments) {
    if (!name) losses.add("Segments that have no speaker are given the recording's name");
    const speaker = out.speaker(name) ?? recording;
    const hundredths = (time: number): string => String(Math.round(time * 100)).padStart(7, '0');
    // Kaldi needs utterances to sort as their speakers do.
    const stem = (
      out.field(arc.attributes[UTTERANCE_ID] ?? '', 'ids') ||
      `${speaker}-${recording}-${hundredths(start)}-${hundredths(end)}`
    )
      .normalize()
      .replace(/^[;#]/, '_');
    let id = stem;
    for (let count = 2; tables.segments.has(id); count++) id = `${stem}-${count}`;
    const text = arc.label.trim().replace(/\s+/g, ' ');
    if (text !== arc.label) losses.add('Line breaks and runs of spaces become one space', arc.label);
    tables.segments.set(id, `${recording} ${out.time(start)} ${out.time(end)}`);
    tables.text.set(id, text);
    tables.utt2spk.set(id, speaker);
    const type = out.statedType(name) ?? 'unknown';
    const gender = [...GENDERS].find(([, known]) => known === type)?.[0];
    if (gender) tables.spk2gender.set(speaker, gender);
    else if (type !== 'unknown') losses.add('Speaker types are left out', type);
  }
}
