/** Plain find and replace in labels. */
import { RE2JS } from 're2js';
import { compilePattern } from './patterns.ts';

export interface Search {
  readonly find: string;
  readonly extent: 'anywhere' | 'word' | 'label';
  readonly matchCase: boolean;
  /** `find` is a regular expression, and `$1` in the replacement is its first group. */
  readonly pattern: boolean;
}

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}_]/u;

/** Gives a function that returns a label with the replacement made, or nothing if the label has no match. */
export function replacer(
  { find, extent, matchCase, pattern }: Search,
  replacement: string,
): (label: string) => string | undefined {
  const source = pattern ? find.normalize() : RE2JS.quote(find.normalize());
  const compiled = compilePattern(extent === 'label' ? `^(?:${source})$` : source, undefined, !matchCase);
  return (label) => {
    const text = label.normalize();
    const matcher = compiled.matcher(text);
    const parts: string[] = [];
    let done = 0;
    while (matcher.find()) {
      const [start, end] = [matcher.start(), matcher.end()];
      const inWord = WORD_CHARACTER.test((text[start - 1] ?? '') + (text[end] ?? ''));
      if ((extent === 'word' && inWord) || (start === end && start === done && parts.length > 0)) continue;
      const group = (whole: string, number: string): string =>
        Number(number) <= compiled.groupCount() ? (matcher.group(Number(number)) ?? '') : whole;
      parts.push(text.slice(done, start), pattern ? replacement.replace(/\$(\d)/g, group) : replacement);
      done = end;
    }
    return parts.length > 0 ? parts.join('') + text.slice(done) : undefined;
  };
}
