/** The system description that goes with each experiment: six numbered sections. */
import { quote } from '../diagnostics.ts';
import type { Source } from '../source.ts';
import { type IdValues, isSpeechToText, joinId } from './exp-id.ts';

export const SECTIONS = [
  { key: 'description', title: 'System Description' },
  { key: 'training', title: 'Training' },
  { key: 'time', title: 'Execution Time' },
  { key: 'references', title: 'References' },
] as const;

export type SectionKey = (typeof SECTIONS)[number]['key'];
export type Description = Readonly<Partial<Record<SectionKey, string>>> & { readonly primary: boolean };

export function isRequired(key: SectionKey, id: IdValues): boolean {
  return key === 'time' ? isSpeechToText(id) : key !== 'references';
}

const FIRST_SECTION = 3;

export function printDescription(id: IdValues, description: Description): string {
  const sections = SECTIONS.map(({ key, title }, at) => {
    // Indented, a numbered line of the user's cannot pass for a heading.
    const text = (description[key] ?? '').trim().replace(/^(?=\d\.)/gm, '  ');
    return `${at + FIRST_SECTION}. ${title}${key === 'time' ? ' (STT only)' : ''}:\n${text && `${text}\n`}`;
  });
  return [
    `1. EXP-ID = ${joinId(id)}\n`,
    `2. Primary: ${description.primary ? 'yes' : 'no'}\n`,
    ...sections,
  ].join('\n');
}

/** Reports faults to `source`, and says whether the system is the primary one. */
export function checkDescription(source: Source, id: IdValues): boolean {
  const lines = source.text.split('\n');
  const titles = ['EXP-ID', 'Primary', ...SECTIONS.map(({ title }) => title)];
  const headings = titles.map((title, at) => {
    const find = (indent: string): { pattern: RegExp; index: number } => {
      const pattern = new RegExp(`^${indent}${at + 1}\\.\\s*${title}(\\s*\\(STT only\\))?\\s*[:=]`, 'i');
      return { pattern, index: lines.findIndex((line) => pattern.test(line)) };
    };
    const flush = find('');
    return flush.index >= 0 ? flush : find('\\s*');
  });
  let primary = false;
  headings.forEach(({ pattern, index }, at) => {
    const section = SECTIONS[at + 1 - FIRST_SECTION];
    const name = `"${at + 1}. ${titles[at]}"`;
    const required = !section || isRequired(section.key, id);
    if (index < 0) return required ? source.error(`${name} is missing`) : source.warn(`${name} is missing`);
    const end = Math.min(
      lines.length,
      ...headings.map((other) => other.index).filter((other) => other > index),
    );
    const text = lines.slice(index, end).join('\n').replace(pattern, '').trim();
    if (at === 0 && text !== joinId(id))
      source.error(`the EXP-ID is ${quote(text)}, not that of the file's name`, index + 1);
    else if (at === 1 && !/^(yes|no)$/i.test(text))
      source.error(`Primary must be yes or no, not ${quote(text)}`, index + 1);
    else if (required && !text) source.error(`${name} is empty`, index + 1);
    if (at === 1) primary = /^yes$/i.test(text);
  });
  return primary;
}
