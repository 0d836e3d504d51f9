import type { Speaker } from '../../graph/model.ts';

/** The `@` lines before the first utterance, before a later one, and after the last. */
export const HEADERS = 'chat:headers';
export const BEFORE = 'chat:before';
export const AFTER = 'chat:after';

/** Marks a word that the file listed on `%wor`. */
export const WOR = 'chat:wor';

/** The participants by code, with a type where their role, `@ID` or `@Sex of` gives one. */
export function speakersIn(headers: readonly string[]): Speaker[] {
  const roles = new Map<string, string>();
  const sexes = new Map<string, string>();
  for (const header of headers) {
    const value = header.slice(header.indexOf(':') + 1).trim();
    if (/^@participants:/i.test(header)) {
      for (const words of value.split(',').map((one) => one.trim().split(' ')))
        if (words[0]) roles.set(words[0], words.at(-1) ?? '');
    } else if (/^@id:/i.test(header)) {
      const [, , code = '', , sex = ''] = value.split('|');
      sexes.set(code, sex.toLowerCase());
    } else sexes.set(/^@sex of (\S+):/i.exec(header)?.[1] ?? '', value.toLowerCase());
  }
  return [...roles].map(([name, role]) => {
    const sex = /^mother$/i.test(role) ? 'female' : /^father$/i.test(role) ? 'male' : sexes.get(name);
    if (/child|^(boy|girl)$/i.test(role)) return { name, type: 'child' };
    return sex === 'male' || sex === 'female' ? { name, type: `adult_${sex}` } : { name };
  });
}
