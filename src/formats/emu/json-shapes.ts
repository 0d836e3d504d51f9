/** The two JSON files of an emuDB, as far as they are used. Other keys are let through, and written back. */
import { Damage } from '../diagnostics.ts';
import {
  isObject,
  list,
  Mismatch,
  number,
  oneOf,
  optional,
  type Shape,
  shape,
  string,
} from '../native/shape.ts';
import { lineOfPath, parseJson } from '../text/json.ts';

export const KINDS = { ITEM: 'timeless', SEGMENT: 'segment', EVENT: 'event' } as const;
export const TYPES = { timeless: 'ITEM', segment: 'SEGMENT', event: 'EVENT' } as const;
export const CARDINALITY_OF = {
  ONE_TO_ONE: 'one-to-one',
  ONE_TO_MANY: 'one-to-many',
  MANY_TO_MANY: 'many-to-many',
} as const;

export interface Item {
  readonly id: number;
  readonly sampleStart?: number;
  readonly sampleDur?: number;
  readonly samplePoint?: number;
  readonly labels: readonly { readonly name: string; readonly value: string }[];
}

export interface AnnotLevel {
  readonly name: string;
  readonly type: keyof typeof KINDS;
  readonly items: readonly Item[];
}

export interface Annot {
  readonly name?: string;
  readonly annotates?: string;
  readonly sampleRate: number;
  readonly levels: readonly AnnotLevel[];
  readonly links?: readonly { readonly fromID: number; readonly toID: number }[];
}

export interface Group {
  readonly name: string;
  readonly values: readonly string[];
}

export interface AttributeConfig {
  readonly name: string;
  readonly legalLabels?: readonly string[];
  readonly labelGroups?: readonly Group[];
}

export interface Config {
  readonly name?: string;
  readonly mediafileExtension?: string;
  readonly ssffTrackDefinitions?: readonly { name: string; columnName: string; fileExtension: string }[];
  readonly levelDefinitions: readonly {
    name: string;
    type: keyof typeof KINDS;
    attributeDefinitions: readonly AttributeConfig[];
  }[];
  readonly linkDefinitions?: readonly {
    type: keyof typeof CARDINALITY_OF;
    superlevelName: string;
    sublevelName: string;
  }[];
  readonly labelGroups?: readonly Group[];
}

function object<T>(fields: { readonly [K in keyof Required<T>]: Shape<T[K]> }): Shape<T> {
  const entries: [string, Shape<unknown>][] = Object.entries(fields);
  return shape('an object', (value) => {
    if (!isObject(value)) return false;
    for (const [key, field] of entries) {
      try {
        field(value[key]);
      } catch (error) {
        if (error instanceof Mismatch) error.path.unshift(key);
        throw error;
      }
    }
    return true;
  });
}

const type = oneOf(['ITEM', 'SEGMENT', 'EVENT']);
const id = shape<number>('a whole number', Number.isSafeInteger);
const groups = optional(list(object<Group>({ name: string, values: list(string) })));
const item = object<Item>({
  id,
  sampleStart: optional(number),
  sampleDur: optional(number),
  samplePoint: optional(number),
  labels: list(object({ name: string, value: string })),
});

export const annotShape = object<Annot>({
  name: optional(string),
  annotates: optional(string),
  sampleRate: shape('a number above 0', (value) => number(value) && value >= 1e-3),
  levels: list(object<AnnotLevel>({ name: string, type, items: list(item) })),
  links: optional(list(object({ fromID: id, toID: id }))),
});

export const configShape = object<Config>({
  name: optional(string),
  mediafileExtension: optional(string),
  ssffTrackDefinitions: optional(list(object({ name: string, columnName: string, fileExtension: string }))),
  levelDefinitions: list(
    object<Config['levelDefinitions'][number]>({
      name: string,
      type,
      attributeDefinitions: list(
        object<AttributeConfig>({ name: string, legalLabels: optional(list(string)), labelGroups: groups }),
      ),
    }),
  ),
  linkDefinitions: optional(
    list(
      object({
        type: oneOf(['ONE_TO_ONE', 'ONE_TO_MANY', 'MANY_TO_MANY']),
        superlevelName: string,
        sublevelName: string,
      }),
    ),
  ),
  labelGroups: groups,
});

export function parseAs<T>(expected: Shape<T>, text: string): T {
  const value = parseJson(text);
  let [path, message]: [Mismatch['path'], string] = [[], 'is not what Emu writes'];
  try {
    if (expected(value)) return value;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
    ({ path, message } = error);
  }
  const place = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  throw new Damage(`${place.slice(1) || 'the file'} ${message}`, lineOfPath(text, path));
}
