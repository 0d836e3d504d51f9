import { create } from 'zustand';
import type { Extract } from '../../query/extract.ts';
import type { Schema } from '../../query/schema.ts';
import type { Place } from '../../query/syntax.ts';
import type { ShownHit } from '../../workers/query.ts';
import { recall, remember } from '../kit/preferences.ts';
import type { Fellow } from '../workspace/fellows.ts';

export interface Results {
  readonly query: string;
  /** The recordings that were searched. A hit's `owner` is a place in this list. */
  readonly members: readonly Fellow[];
  readonly hits: readonly ShownHit[];
}

export interface Extraction {
  readonly track: string;
  readonly isFormants: boolean;
  /** One for each hit. */
  readonly extracts: readonly Extract[];
}

interface SearchState {
  readonly page: 'Query' | 'Replace';
  readonly text: string;
  readonly history: readonly string[];
  readonly schema: Schema | null;
  readonly busy: { readonly done: number; readonly total: number } | null;
  readonly fault: {
    readonly query: string;
    readonly message: string;
    readonly place: Place | undefined;
  } | null;
  readonly results: Results | null;
  /** Labels have been edited since the search. */
  readonly outdated: boolean;
  /** Further columns, each with a value for every hit. */
  readonly columns: readonly { readonly title: string; readonly values: readonly string[] }[];
  readonly extraction: Extraction | null;
  readonly current: ShownHit | null;
}

const MOST_REMEMBERED = 30;
const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((text) => typeof text === 'string');

export const useSearch = create<SearchState>(() => ({
  page: 'Query',
  text: '',
  history: recall('queries', isTexts, []),
  schema: null,
  busy: null,
  fault: null,
  results: null,
  outdated: false,
  columns: [],
  extraction: null,
  current: null,
}));

export function rememberQuery(query: string): void {
  const history = [query, ...useSearch.getState().history.filter((other) => other !== query)].slice(
    0,
    MOST_REMEMBERED,
  );
  useSearch.setState({ history });
  remember('queries', history);
}
