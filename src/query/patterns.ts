import { RE2JS } from 're2js';
import { type Place, QueryError } from './syntax.ts';

/** A user's regular expression. RE2 runs any pattern in time that is linear in the text. */
export function compilePattern(source: string, place?: Place, ignoreCase = false): RE2JS {
  try {
    return RE2JS.compile(source, ignoreCase ? RE2JS.CASE_INSENSITIVE : 0);
  } catch (error) {
    const cause = error instanceof Error ? error.message.replace(/^error parsing regexp: /, '') : '';
    throw new QueryError(`This is not a regular expression: ${cause}`, place);
  }
}
