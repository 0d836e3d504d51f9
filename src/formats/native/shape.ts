/**
 * Checks of parsed JSON that copy nothing. Every command loads the registry, and a schema library would add
 * more to each start than reading most files takes.
 */
import { quote } from '../diagnostics.ts';

export class Mismatch extends Error {
  readonly path: (string | number)[] = [];
}

/** Returns true or throws a `Mismatch`. */
export type Shape<T> = (value: unknown) => value is T;

export function shape<T>(expected: string, test: (value: unknown) => boolean): Shape<T> {
  return (value): value is T => {
    if (test(value)) return true;
    throw new Mismatch(value === undefined ? 'is missing' : `should be ${expected}`);
  };
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const string = shape<string>('text in quotes', (value) => typeof value === 'string');
export const number = shape<number>('a number', Number.isFinite);
export const boolean = shape<boolean>('true or false', (value) => typeof value === 'boolean');
export const strings = shape<Readonly<Record<string, string>>>(
  'an object whose values are text in quotes',
  (value) => isObject(value) && Object.values(value).every((item) => typeof item === 'string'),
);

export function oneOf<const T>(choices: readonly T[]): Shape<T> {
  const expected = choices.map((choice) => JSON.stringify(choice)).join(' or ');
  return shape(expected, (value) => choices.some((choice) => choice === value));
}

export function optional<T>(inner: Shape<T>): Shape<T | undefined> {
  return (value): value is T | undefined => value === undefined || inner(value);
}

export function list<T>(item: Shape<T>): Shape<readonly T[]> {
  return shape('a list', (value) => Array.isArray(value) && value.every((one, at) => within(at, item, one)));
}

/** An unknown key is refused: it is a slip of the hand, or something that saving again would lose. */
export function record<T>(fields: { readonly [K in keyof Required<T>]: Shape<T[K]> }): Shape<T> {
  const entries: [string, Shape<unknown>][] = Object.entries(fields);
  return shape('an object', (value) => {
    if (!isObject(value)) return false;
    for (const key in value) {
      if (!Object.hasOwn(fields, key)) throw new Mismatch(`has the unknown key ${quote(key)}`);
    }
    return entries.every(([key, field]) => within(key, field, value[key]));
  });
}

function within(step: string | number, inner: Shape<unknown>, value: unknown): boolean {
  try {
    return inner(value);
  } catch (error) {
    if (error instanceof Mismatch) error.path.unshift(step);
    throw error;
  }
}
