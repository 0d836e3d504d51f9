/** A query as the parser gives it. */

/** Where a piece stands in the query's text, as offsets. */
export interface Place {
  readonly from: number;
  readonly to: number;
}

export interface Name extends Place {
  readonly text: string;
  /** For `"a level".attribute`, where the quotes part the two. */
  readonly attribute?: string;
}

export interface Value extends Name {
  readonly quoted: boolean;
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

export type Term =
  | {
      readonly kind: 'label';
      readonly marked: boolean;
      readonly name: Name;
      readonly operator: Comparison | '=~' | '!~';
      readonly values: readonly Value[];
    }
  | {
      readonly kind: 'edge';
      readonly edge: 'Start' | 'Medial' | 'End';
      readonly upper: Name;
      readonly lower: Name;
      readonly holds: boolean;
    }
  | {
      readonly kind: 'count';
      readonly count: 'Num' | 'Position';
      readonly upper: Name;
      readonly lower: Name;
      readonly operator: Comparison;
      readonly number: number;
    };

export const TIME_RELATIONS = ['overlaps', 'contains', 'within'] as const;
export const DIRECTIONS = ['to', 'from', 'with'] as const;

export type Operator =
  '->' | '^' | 'or' | 'and' | (typeof TIME_RELATIONS)[number] | (typeof DIRECTIONS)[number];

export type Query =
  | { readonly kind: 'terms'; readonly terms: readonly [Term, ...Term[]] }
  | {
      readonly kind: 'pair';
      readonly operator: Operator;
      readonly place: Place;
      readonly left: Query;
      readonly right: Query;
      readonly linkType?: Name;
    }
  | { readonly kind: 'not'; readonly inner: Query }
  | {
      readonly kind: 'repeat';
      readonly inner: Query;
      readonly place: Place;
      readonly least: number;
      readonly most: number;
    };

/** A query that cannot be run. The message is for the user. */
export class QueryError extends Error {
  override readonly name = 'QueryError';
  readonly place: Place | undefined;

  constructor(message: string, place?: Place) {
    super(message);
    this.place = place && { from: place.from, to: place.to };
  }
}

/** The message, then the query with carets under the place. */
export function pointAt(query: string, { message, place }: Pick<QueryError, 'message' | 'place'>): string {
  if (!place) return message;
  return `${message}\n  ${query.replace(/\s/g, ' ')}\n  ${' '.repeat(place.from)}${'^'.repeat(Math.max(1, place.to - place.from))}`;
}

export function compare(value: number, operator: Comparison, other: number): boolean {
  if (operator === '==' || operator === '!=') return (value === other) === (operator === '==');
  return value === other ? operator.endsWith('=') : value < other === operator.startsWith('<');
}
