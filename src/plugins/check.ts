/** Checks on what plugins give, since they are plain JavaScript. */
import type { Graph } from '../graph/graph.ts';
import { checkStructure } from '../graph/structure.ts';
import { LEVEL_KINDS } from '../graph/template.ts';
import type { Plugin } from './plugin.ts';

interface Field {
  readonly wanted: string;
  readonly fits: (value: unknown) => boolean;
  readonly optional?: boolean;
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isRecord = (value: unknown): value is object => typeof value === 'object' && value !== null;
const optional = (field: Field): Field => ({ ...field, optional: true });
const listOf = (wanted: string, fits: (values: unknown[]) => boolean): Field => ({
  wanted,
  fits: (value) => Array.isArray(value) && fits(value),
});

const TEXT: Field = { wanted: 'a text', fits: (value) => isText(value) && value.trim() !== '' };
const FUNCTION: Field = { wanted: 'a function', fits: (value) => typeof value === 'function' };

/** The fields of each kind of part. The first names the part. */
const PARTS: Readonly<Record<string, Readonly<Record<string, Field>>>> = {
  formats: {
    id: {
      wanted: 'small letters, digits and hyphens',
      fits: (value) => isText(value) && /^[a-z][a-z\d-]*$/.test(value),
    },
    title: TEXT,
    extensions: listOf(
      'a list such as [".abc"]',
      (values) => values.length > 0 && values.every((value) => isText(value) && /^\.[\w.-]+$/.test(value)),
    ),
    keeps: optional(TEXT),
    manyRecordings: optional({ wanted: 'true or false', fits: (value) => typeof value === 'boolean' }),
    sniff: optional(FUNCTION),
    read: FUNCTION,
    write: optional(FUNCTION),
  },
  tracks: {
    name: TEXT,
    title: optional(TEXT),
    unit: optional(TEXT),
    range: optional(
      listOf(
        'two rising numbers',
        (ends) => ends.every(Number.isFinite) && Number(ends[0]) < Number(ends[1]),
      ),
    ),
    compute: FUNCTION,
  },
  panels: { title: TEXT, shows: optional(FUNCTION), tracks: optional(FUNCTION), draw: FUNCTION },
  commands: {
    title: TEXT,
    keys: optional(listOf('a list such as ["Alt+U"]', (keys) => keys.every(TEXT.fits))),
    run: FUNCTION,
  },
  rules: {
    name: TEXT,
    severity: optional({
      wanted: '"error" or "warning"',
      fits: (value) => value === 'error' || value === 'warning',
    }),
    check: FUNCTION,
  },
};

/** Throws an error that names the field at fault. */
export function assertPlugin(value: unknown): asserts value is Plugin {
  if (!isRecord(value) || !TEXT.fits(Reflect.get(value, 'name')))
    throw new Error('its default export must be an object with a name');
  for (const [kind, parts] of Object.entries(value)) {
    if (kind === 'name' || parts === undefined) continue;
    const fields = Object.hasOwn(PARTS, kind) ? PARTS[kind] : undefined;
    if (!fields) throw new Error(`"${kind}" is none of name, ${Object.keys(PARTS).join(', ')}`);
    if (!Array.isArray(parts)) throw new Error(`${kind} must be a list`);
    const [key = ''] = Object.keys(fields);
    const names = new Set<unknown>();
    parts.forEach((part: unknown, at) => {
      if (!isRecord(part)) throw new Error(`${kind}[${at}] must be an object`);
      for (const [name, field] of Object.entries(fields)) {
        const given: unknown = Reflect.get(part, name);
        if (!field.fits(given) && !(field.optional && given === undefined))
          throw new Error(`${kind}[${at}].${name} must be ${field.wanted}`);
      }
      if (names.add(Reflect.get(part, key)).size === at) throw new Error(`${kind}[${at}].${key} is repeated`);
    });
  }
}

/** Why a graph that a plugin has made or changed must not be kept, if there is a reason. */
export function faultInGraph(graph: Graph): string | undefined {
  if (!graph.levels.every(({ name, kind }) => isText(name) && LEVEL_KINDS.includes(kind)))
    return `a level needs a name and a kind (${LEVEL_KINDS.join(', ')})`;
  const odd = graph
    .arcs()
    .find(
      ({ label, attributes }) =>
        !isText(label) || !isRecord(attributes) || !Object.values(attributes).every(isText),
    );
  return odd ? `arc ${odd.id} needs a label and attributes that are text` : checkStructure(graph)[0]?.cause;
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
