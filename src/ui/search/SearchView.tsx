import { type ReactNode, useEffect } from 'react';
import { TabStrip } from '../kit/TabStrip.tsx';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { QueryBox } from './QueryBox.tsx';
import { ReplacePage } from './ReplacePage.tsx';
import { ResultPages } from './ResultPages.tsx';
import { useSearch } from './search-store.ts';
import './search.css';
import { cancelSearch, search, withCorpus } from './searching.ts';

const PAGES = ['Query', 'Replace'] as const;

/** Searching the whole corpus, by query or by plain text. */
export function SearchView(): ReactNode {
  const { page, busy, results, fault, schema, history } = useSearch();
  const count = useWorkspace(({ recordings }) => recordings.length);
  // Indexing at once gives the completions and examples.
  useEffect(() => void withCorpus(async () => undefined), [count]);
  const offered = (queries: readonly string[]): ReactNode =>
    queries.map((query) => (
      <option key={query} value={query}>
        {query}
      </option>
    ));
  return (
    <div className="search">
      <TabStrip
        label="Kind of search"
        tabs={PAGES}
        chosen={page}
        onChoose={(chosen) => useSearch.setState({ page: chosen })}
      >
        {page === 'Query' && (
          <>
            <QueryBox />
            <button type="button" className="button primary" onClick={() => void search()}>
              Search
            </button>
            <select
              aria-label="Examples and history"
              value=""
              onChange={({ target }) => void search(target.value)}
            >
              <option value="">Examples…</option>
              <optgroup label="For this corpus">
                {offered(schema?.examples.map(({ query }) => query) ?? [])}
              </optgroup>
              <optgroup label="Earlier queries">{offered(history)}</optgroup>
            </select>
          </>
        )}
      </TabStrip>
      {page === 'Query' && fault && (
        <div className="callout error" role="alert">
          {fault.message}
          {fault.place && (
            <code>
              {fault.query.slice(0, fault.place.from)}
              <mark>{fault.query.slice(fault.place.from, fault.place.to) || ' '}</mark>
              {fault.query.slice(fault.place.to)}
            </code>
          )}
        </div>
      )}
      {page === 'Replace' ? (
        <ReplacePage />
      ) : results ? (
        <ResultPages results={results} />
      ) : (
        <div className="search-examples">
          {schema?.examples.map(({ query, meaning }) => (
            <button key={query} type="button" className="button quiet" onClick={() => void search(query)}>
              <code>{query}</code> <span className="soft">{meaning}</span>
            </button>
          ))}
        </div>
      )}
      {busy && (
        <div className="view-progress">
          Searching <progress aria-label="Searching" max={busy.total} value={busy.done || undefined} />
          <button type="button" className="button" onClick={cancelSearch}>
            Cancel
          </button>
        </div>
      )}
    </div>
  );
}
