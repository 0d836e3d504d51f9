import { expose } from 'comlink';
import { pack, type PackedGraph } from '../corpus/packed-graph.ts';
import type { ArcId, Span } from '../graph/model.ts';
import { subgraphOf } from '../query/as-graph.ts';
import { CorpusIndex } from '../query/corpus-index.ts';
import { arcsOf, findHits, type Hit, labelsOf, type Row, rowOf } from '../query/hits.ts';
import { spanOf } from '../query/relations.ts';
import { replacer, type Search } from '../query/replace.ts';
import { requeryHierarchy, requerySequence, type SequenceRequery } from '../query/requery.ts';
import { type Schema, schemaOf } from '../query/schema.ts';
import { type Place, QueryError } from '../query/syntax.ts';
import { holdLifeline } from './lifeline.ts';
import { shelf, shelved } from './shelf.ts';

/** A hit as the page shows it. `owner` is the place of its recording in the list that was indexed. */
export interface ShownHit {
  readonly owner: number;
  readonly row: Row;
  readonly span: Span | null;
  readonly arcs: readonly ArcId[];
  readonly before: string;
  readonly after: string;
}

export interface Replacement {
  readonly owner: number;
  readonly arc: ArcId;
  readonly level: string;
  readonly old: string;
  readonly fresh: string;
}

export type Requery = { readonly level: string } | SequenceRequery;

/** An error crosses to the page without its own fields, so a fault in a query is a value. */
export type Answer<T> =
  { readonly value: T } | { readonly message: string; readonly place: Place | undefined };

const CONTEXT_ITEMS = 5;
const MOST_HITS = 500_000;

let index = new CorpusIndex([]);
let hits: Hit[] = [];
/** The index that `hits` belong to. */
let searched = index;

function answer<T>(work: () => T): Answer<T> {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof QueryError) return { message: error.message, place: error.place };
    throw error;
  }
}

function contextOf({ tier, attribute }: Hit, from: number, steps: Int32Array): string[] {
  const labels: string[] = [];
  for (let item = steps[from] ?? -1; item >= 0 && labels.length < CONTEXT_ITEMS; item = steps[item] ?? -1)
    labels.push(index.valueOf(tier, item, attribute));
  return labels;
}

function shown(hit: Hit): ShownHit {
  return {
    owner: index.owners[hit.first] ?? 0,
    row: rowOf(index, hit),
    span: spanOf(index, hit),
    arcs: arcsOf(index, hit),
    before: contextOf(hit, hit.first, index.previous).reverse().join(' '),
    after: contextOf(hit, hit.last, index.next).join(' '),
  };
}

const queryWorker = {
  ...shelf,

  buildIndex(members: readonly { readonly recording: string; readonly annotation: string }[]): Schema {
    index = new CorpusIndex(
      members.map(({ recording, annotation }) => ({ recording, graph: shelved(annotation) })),
    );
    return schemaOf(index);
  },

  search: (query: string): Answer<ShownHit[]> =>
    answer(() => {
      const found = findHits(index, query);
      if (found.length > MOST_HITS)
        throw new QueryError(
          `There are ${found.length} hits, and the page lists at most ${MOST_HITS}. Narrow the query, or use tierline query.`,
        );
      [hits, searched] = [found, index];
      return hits.map(shown);
    }),

  /** A label for each of the last search's hits. */
  requery: (ask: Requery): Answer<string[]> =>
    answer(() => {
      const found =
        'level' in ask
          ? requeryHierarchy(searched, hits, ask.level)
          : requerySequence(searched, hits, { ...ask, ignoreOutOfBounds: true });
      return found.map((hit) => (hit ? labelsOf(searched, hit) : ''));
    }),

  subgraph: (annotation: string, arcs: readonly ArcId[]): PackedGraph =>
    pack(subgraphOf(shelved(annotation), arcs)),

  /** On one level or attribute or, with none named, in every label. */
  replacements: (search: Search, replacement: string, field: string): Answer<Replacement[]> =>
    answer(() => {
      const replace = replacer(search, replacement);
      const found = [...index.tiers.values()].flatMap((tier) =>
        field !== '' && field !== tier.name && !tier.declared.has(field)
          ? []
          : [...index.itemsByValue(tier, field || tier.name)].flatMap(([old, items]) => {
              const fresh = replace(old);
              return fresh === undefined
                ? []
                : items.map((item) => ({
                    item,
                    owner: index.owners[item] ?? 0,
                    arc: index.arc(item).id,
                    level: tier.name,
                    old,
                    fresh,
                  }));
            }),
      );
      return found.sort((a, b) => a.owner - b.owner || a.item - b.item);
    }),
};

export type QueryWorker = typeof queryWorker;

holdLifeline();
expose(queryWorker);
