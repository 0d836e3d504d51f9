/**
 * Checks of parsed JSON that copy nothing, each with its JSON Schema. Every command loads the registry, and a
 * schema library would add more to each start than reading most files takes.
 */
import { quote } from '../diagnostics.ts';

export class Mismatch extends Error {
  readonly path: (string | number)[] = [];
}

export interface Shape<T> {
  /** Returns true or throws a `Mismatch`. */
  (value: unknown): value is T;
  readonly schema: object;
  readonly optional?: true;
}

/** A check with no schema of its own, for data that is not published. */
export function shape<T>(expected: string, test: (value: unknown) => boolean): Shape<T> {
  return described(expected, {}, test);
}

export function described<T>(expected: string, schema: object, test: (value: unknown) => boolean): Shape<T> {
  const check = (value: unknown): value is T => {
    if (test(value)) return true;
    throw new Mismatch(value === undefined ? 'is missing' : `should be ${expected}`);
  };
  return Object.assign(check, { schema });
}

export function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const string = described<string>(
  'text in quotes',
  { type: 'string' },
  (value) => typeof value === 'string',
);
export const number = described<number>('a number', { type: 'number' }, Number.isFinite);
export const boolean = described<boolean>(
  'true or false',
  { type: 'boolean' },
  (value) => typeof value === 'boolean',
);
export const strings = described<Readonly<Record<string, string>>>(
  'an object whose values are text in quotes',
  { type: 'object', additionalProperties: string.schema },
  (value) => isObject(value) && Object.values(value).every((item) => typeof item === 'string'),
);

export function oneOf<const T>(choices: readonly T[]): Shape<T> {
  const expected = choices.map((choice) => JSON.stringify(choice)).join(' or ');
  return described(expected, { enum: choices }, (value) => choices.some((choice) => choice === value));
}

export function optional<T>(inner: Shape<T>): Shape<T | undefined> {
  const check = (value: unknown): value is T | undefined => value === undefined || inner(value);
  return Object.assign(check, { schema: inner.schema, optional: true as const });
}

export function list<T>(item: Shape<T>): Shape<readonly T[]> {
  return described(
    'a list',
    { type: 'array', items: item.schema },
    (value) => Array.isArray(value) && value.every((one, at) => within(at, item, one)),
  );
}

/** An unknown key is refused: it is a slip of the hand, or something that saving again would lose. */
export function record<T>(fields: { readonly [K in keyof Required<T>]: Shape<T[K]> }): Shape<T> {
  const entries: [string, Shape<unknown>][] = Object.entries(fields);
  const byKey = new Map(entries);
  const schema = {
    type: 'object',
    properties: Object.fromEntries(entries.map(([key, field]) => [key, field.schema])),
    required: entries.flatMap(([key, field]) => (field.optional ? [] : key)),
    additionalProperties: false,
  };
  return described('an object', schema, (value) => {
    if (!isObject(value)) return false;
    let present = 0;
    for (const key in value) {
      const field = byKey.get(key);
      if (!field) throw new Mismatch(`has the unknown key ${quote(key)}`);
      within(key, field, value[key]);
      if (!field.optional) present++;
    }
    return (
      present === schema.required.length || entries.every(([key, field]) => within(key, field, value[key]))
    );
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
