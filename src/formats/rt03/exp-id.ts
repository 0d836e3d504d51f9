/** The name of an RT-03 experiment: nine fields joined by `_`. */
import { quote } from '../diagnostics.ts';

export interface IdField {
  readonly key: string;
  readonly title: string;
  readonly choices?: readonly string[];
  readonly pattern?: RegExp;
  readonly rule?: string;
}

const NAME = { pattern: /^[A-Za-z0-9][A-Za-z0-9-]{0,23}$/, rule: '1 to 24 letters, digits or hyphens' };

export const ID_FIELDS: readonly IdField[] = [
  { key: 'site', title: 'Site', ...NAME },
  { key: 'year', title: 'Year', choices: ['03'] },
  {
    key: 'task',
    title: 'Task',
    choices: ['spkr', 'stt1x', 'stt10x', 'sttul', 'stt1xmb', 'stt10xmb', 'sttulmb', 'data'],
  },
  { key: 'data', title: 'Data', choices: ['eval03', 'prog'] },
  { key: 'language', title: 'Language', choices: ['eng', 'arab', 'mand'] },
  { key: 'type', title: 'Type', choices: ['bnews', 'cts'] },
  { key: 'condition', title: 'Condition', choices: ['spch', 'ref'] },
  { key: 'system', title: 'System', ...NAME },
  { key: 'run', title: 'Run', pattern: /^[1-9]\d{0,5}$/, rule: 'a whole number from 1' },
];

/** By the fields' keys. */
export type IdValues = Readonly<Record<string, string>>;

export const isSpeechToText = ({ task = '' }: IdValues): boolean => task.startsWith('stt');

/** The task `data` carries files that other experiments take as input, which are mostly CTM. */
export const outputFormatOf = ({ task }: IdValues): 'mdtm' | 'ctm' => (task === 'spkr' ? 'mdtm' : 'ctm');

export function joinId(values: IdValues): string {
  return ID_FIELDS.map(({ key }) => values[key] ?? '').join('_');
}

export function splitId(id: string): IdValues | undefined {
  const parts = id.split('_');
  if (parts.length !== ID_FIELDS.length) return undefined;
  return Object.fromEntries(ID_FIELDS.map(({ key }, at) => [key, parts[at] ?? '']));
}

/** What is wrong, by the field's key. */
export function idFaults(values: IdValues): Map<string, string> {
  const faults = new Map<string, string>();
  for (const { key, title, choices, pattern, rule } of ID_FIELDS) {
    const value = values[key] ?? '';
    if (choices?.includes(value) ?? pattern?.test(value)) continue;
    const wanted = rule ?? `one of ${choices?.join(', ')}`;
    faults.set(key, `${title} must be ${wanted}${value && `, not ${quote(value)}`}`);
  }
  if (values.site === 'expt') faults.set('site', 'The site "expt" is kept for NIST\'s own index files');
  if (values.condition === 'ref' && isSpeechToText(values))
    faults.set('condition', 'The condition "ref" does not apply to speech-to-text tasks');
  return faults;
}
