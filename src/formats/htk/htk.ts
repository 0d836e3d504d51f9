import { Damage, quote } from '../diagnostics.ts';
import { FIT, type Fit, type Format, type NamedGraph } from '../format.ts';
import { stemOf } from '../names.ts';
import type { Source } from '../source.ts';
import { parseNumber } from '../text/numbers.ts';
import { TIER_SETTING } from '../tier-setting.ts';
import { labelLines } from './htk-write.ts';
import { quoted, tokensOf } from './strings.ts';
import { Transcription } from './transcription.ts';

const KEEPS =
  'The tier with the most labels and the tiers that group it, with scores; no speakers or other tiers.';
const MLF_START = /^\s*(#!MLF!#|"[^"\n]*\.(lab|rec)"\s*\n)/i;
const MLF_MARK = /^#!MLF!#$/i;

export const htkLabels: Format = {
  id: 'htk',
  title: 'HTK labels',
  extensions: ['.lab', '.rec'],
  keeps: KEEPS,
  manyRecordings: false,
  settings: [TIER_SETTING],
  sniff: sniffLabels,
  read(source) {
    const transcription = new Transcription(source, source.stem);
    for (const [at, line] of source.text.split('\n').entries())
      if (line.trim()) transcription.add(line.trim(), at + 1);
    if (source.text.trim() === '') source.warn('the file holds no records');
    return [{ recording: source.stem, graph: transcription.build() }];
  },
  write: (graphs, job) =>
    graphs.flatMap(({ graph }) => labelLines(graph, job).map((line) => `${line}\n`)).join(''),
};

export const mlf: Format = {
  id: 'mlf',
  title: 'HTK master label file',
  extensions: ['.mlf'],
  keeps: KEEPS,
  manyRecordings: true,
  settings: [TIER_SETTING],
  sniff: ({ head }) => (MLF_START.test(head) ? FIT.certain : FIT.none),
  read: readMaster,
  write(graphs, job) {
    const entries = graphs.flatMap(({ recording, graph }) => {
      const name = recording.replace(/[/\\*?]/g, '_');
      if (name !== recording)
        job.losses.add('Slashes and wildcards in recording names become "_"', recording);
      return [quoted(`*/${name}.lab`), ...labelLines(graph, job), '.'];
    });
    return `#!MLF!#\n${entries.join('\n')}\n`;
  },
};

/** TIMIT's and Audacity's files look alike, but for the size of their numbers. */
function sniffLabels({ firstLines, head, name }: Source): Fit {
  if (MLF_START.test(head)) return FIT.none;
  const timed = firstLines.flatMap((line) => {
    const [from = '', to = '', label] = line.split(/\s+/, 3);
    const [start, end] = [parseNumber(from), parseNumber(to)];
    return label !== undefined && start <= end ? [{ start, end, label }] : [];
  });
  if (timed.length === 0 || timed.length < firstLines.length / 2) return FIT.none;
  if (/\.(lab|rec)$/i.test(name) || timed.every(({ label }) => /-.*\+.*\/A:/.test(label))) return FIT.certain;
  if (!timed.every(({ end }) => Number.isInteger(end))) return FIT.none;
  const mean = timed.reduce((sum, { start, end }) => sum + end - start, 0) / timed.length;
  const framed = mean >= 1e4 && timed.every(({ end }) => end % 1e4 === 0);
  if (/\.(phn|wrd)$/i.test(name)) return FIT.none;
  return framed || mean > 4e5 ? FIT.certain : mean > 1e5 ? FIT.possible : FIT.none;
}

function readMaster(source: Source): NamedGraph[] {
  const graphs = new Map<string, NamedGraph>();
  let entry: { path: string; line: number; transcription: Transcription } | undefined;
  for (const [at, untrimmed] of source.text.split('\n').entries()) {
    const line = untrimmed.trim();
    if (line === '' || MLF_MARK.test(line)) continue;
    if (entry && line === '.') {
      // Entries in different folders may have one name.
      const stem = graphs.has(stemOf(entry.path))
        ? entry.path.replace(/^\*\/|\.\w+$/g, '')
        : stemOf(entry.path);
      const recording = graphs.has(stem) ? `${stem} (line ${entry.line})` : stem;
      if (recording !== stemOf(entry.path))
        source.warn(`an earlier entry has this name, so it is called ${quote(recording)}`, entry.line);
      graphs.set(recording, { recording, graph: entry.transcription.build() });
      entry = undefined;
    } else if (entry) {
      if (/^"\*\/.*\.(lab|rec)"$/.test(line))
        throw new Damage(`the entry of line ${entry.line} does not end in "."`, at + 1);
      entry.transcription.add(line, at + 1);
    } else {
      const [pattern, arrow, folder] = tokensOf(line);
      const path = pattern?.text ?? '';
      if (!arrow) entry = { path, line: at + 1, transcription: new Transcription(source, stemOf(path)) };
      else if (folder && /^[-=]>$/.test(arrow.text))
        source.warn(
          `the labels of ${quote(path)} lie in the folder ${quote(folder.text)}; open that instead`,
          at + 1,
        );
      else source.error("expected a file's name in quotes", at + 1);
    }
  }
  if (entry)
    throw new Damage(`the file is cut short: the entry ${quote(entry.path)} does not end in "."`, entry.line);
  if (graphs.size + source.diagnostics.length === 0) source.warn('the file holds no records');
  return [...graphs.values()];
}
