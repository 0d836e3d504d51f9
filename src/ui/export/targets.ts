/** What the export dialog offers: every format that is written, and the layouts that span files. */
import { EMU_DATABASE, TIMIT_SET } from '../../corpus/export-layouts.ts';
import type { Format } from '../../formats/format.ts';
import { formats } from '../../formats/registry.ts';

export type Target = Pick<
  Format,
  'id' | 'title' | 'extensions' | 'keeps' | 'manyRecordings' | 'roles' | 'settings'
>;

const LAYOUTS: readonly Target[] = [
  {
    id: EMU_DATABASE,
    title: 'emuDB with audio',
    extensions: ['.zip'],
    keeps: 'The template, and a bundle for each recording with its hierarchy and its audio as WAV.',
    manyRecordings: false,
  },
  {
    id: TIMIT_SET,
    title: 'TIMIT phones, words and sentence',
    extensions: ['.zip'],
    keeps: 'Up to three tiers, as .phn, .wrd and .txt, to the sample.',
    manyRecordings: false,
  },
];

export function targets(): Target[] {
  return [...formats.filter((format) => format.write), ...LAYOUTS];
}

const GROUPS: readonly (readonly [string, readonly string[]])[] = [
  [
    'Annotation tools',
    ['.tierline.json', '.textgrid', '.eaf', '_annot.json', EMU_DATABASE, '.trs', 'audacity', 'xwaves'],
  ],
  ['NIST evaluations', ['rttm', 'mdtm', 'ctm', 'stm', 'uem', 'trn']],
  ['Speech toolkits', ['kaldi', 'kaldi-text', 'htk', 'mlf', 'seglst', 'festival']],
  ['Tables, subtitles and text', ['csv', 'srt', 'vtt', 'text', 'txt']],
];
const OTHERS = 'Corpus formats';

function groupOf({ id, extensions }: Target): string {
  const named = (key: string): string | undefined => GROUPS.find(([, keys]) => keys.includes(key))?.[0];
  return named(id) ?? named(extensions[0].toLowerCase()) ?? OTHERS;
}

export function targetGroups(): { title: string; members: Target[] }[] {
  return [...GROUPS.map(([title]) => title), OTHERS].map((title) => ({
    title,
    members: targets().filter((target) => groupOf(target) === title),
  }));
}
