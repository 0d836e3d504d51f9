/** The shape of a native file. `public/schema/tierline-1.schema.json` is made from it, for other programs. */
import type { Arc, Attributes, GraphNode, Header, Link, Speaker } from '../../graph/model.ts';
import {
  type AssociationRule,
  type AttributeDefinition,
  CARDINALITIES,
  type DominationRule,
  type LabelGroup,
  type Level,
  LEVEL_KINDS,
  ROLES,
  type Template,
  type TrackDefinition,
} from '../../graph/template.ts';
import { boolean, described, list, number, oneOf, optional, record, string, strings } from './shape.ts';

export const VERSION = 1;

/** Records are kept in arrays by id, so an absurd id would cost absurd time. */
const MAX_ID = 50_000_000;

export type StoredArc = Omit<Arc, 'attributes'> & { readonly attributes?: Attributes };

export interface NativeDocument {
  readonly $schema?: string;
  readonly format: 'tierline';
  readonly version: number;
  readonly recording: string;
  readonly header: Header;
  readonly template: Template;
  readonly nodes: readonly GraphNode[];
  readonly arcs: readonly StoredArc[];
  readonly links: readonly Link[];
}

const id = described<number>(
  `a whole number from 0 to ${MAX_ID}`,
  { type: 'integer', minimum: 0, maximum: MAX_ID },
  (value) => typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MAX_ID,
);
const time = described<number | null>(
  'a number or null',
  { type: ['number', 'null'] },
  (value) => value === null || Number.isFinite(value),
);
const labelGroups = list(record<LabelGroup>({ name: string, labels: list(string) }));
const vocabulary = { legalLabels: optional(list(string)), labelGroups: optional(labelGroups) };

const level = record<Level>({
  id: string,
  name: string,
  kind: oneOf(LEVEL_KINDS),
  role: optional(oneOf(ROLES)),
  speaker: optional(string),
  attributes: optional(list(record<AttributeDefinition>({ name: string, ...vocabulary }))),
  extras: optional(strings),
  ...vocabulary,
});

const domination = record<DominationRule>({
  parent: string,
  child: string,
  cardinality: oneOf(CARDINALITIES),
  noCrossing: optional(boolean),
});

export const isDocument = record<NativeDocument>({
  $schema: optional(string),
  format: oneOf(['tierline']),
  version: oneOf<number>([VERSION]),
  recording: string,
  header: record<Header>({
    start: optional(number),
    end: optional(number),
    sampleRate: optional(number),
    speakers: list(record<Speaker>({ name: string, type: optional(string), attributes: optional(strings) })),
    extras: strings,
  }),
  template: record<Template>({
    levels: list(level),
    dominations: list(domination),
    associations: list(record<AssociationRule>({ type: string, from: string, to: string })),
    labelGroups,
    tracks: list(record<TrackDefinition>({ name: string, column: string, extension: string })),
    closed: optional(boolean),
  }),
  nodes: list(record<GraphNode>({ id, time, fake: optional(oneOf([true])) })),
  arcs: list(
    record<StoredArc>({
      id,
      level: string,
      from: id,
      to: id,
      label: string,
      attributes: optional(strings),
      order: optional(number),
    }),
  ),
  links: list(record<Link>({ id, from: id, to: id, type: optional(string), order: optional(number) })),
});

export function jsonSchema(): object {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: `Tierline annotation, version ${VERSION}`,
    description: 'The annotation graph of one recording. Times are in seconds.',
    ...isDocument.schema,
  };
}
