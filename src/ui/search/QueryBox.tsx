import { type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { type Offer, offersFor } from './completion.ts';
import { useSearch } from './search-store.ts';
import { search } from './searching.ts';

/** The query's field. Tab takes the first completion; with nothing typed, Down offers earlier queries. */
export function QueryBox(): ReactNode {
  const { text, schema, history } = useSearch();
  const [caret, setCaret] = useState<number | null>(null);
  const [choice, setChoice] = useState(-1);
  const input = useRef<HTMLInputElement>(null);
  const listId = useId();
  const earlier = history.slice(0, 10).map((query) => ({ text: query, from: 0, hint: 'earlier' }));
  const offers =
    caret === null ? [] : text === '' ? earlier : schema ? offersFor(text.slice(0, caret), schema) : [];
  const offer = (at: number | null): void => {
    setCaret(at);
    setChoice(-1);
  };
  const take = ({ text: added, from }: Offer): void => {
    flushSync(() => useSearch.setState({ text: text.slice(0, from) + added + text.slice(caret ?? 0) }));
    input.current?.setSelectionRange(from + added.length, from + added.length);
    offer(null);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key } = event;
    const chosen = offers[key === 'Tab' && !event.shiftKey ? Math.max(0, choice) : choice];
    if (event.nativeEvent.isComposing) return;
    if (chosen && (key === 'Tab' || key === 'Enter')) take(chosen);
    else if (key === 'Enter') {
      offer(null);
      void search();
    } else if (key === 'Escape' && offers.length > 0) offer(null);
    else if (key === 'ArrowDown' && caret === null) offer(event.currentTarget.selectionStart);
    else if (key === 'ArrowDown' || key === 'ArrowUp')
      setChoice(Math.min(offers.length - 1, Math.max(-1, choice + (key === 'ArrowDown' ? 1 : -1))));
    else return key.startsWith('Arrow') ? offer(null) : undefined;
    event.preventDefault();
  };
  return (
    <div className="query-box">
      <input
        ref={input}
        autoFocus
        role="combobox"
        aria-label="Query"
        aria-autocomplete="list"
        aria-expanded={offers.length > 0}
        aria-controls={listId}
        aria-activedescendant={choice < 0 ? undefined : `${listId}-${choice}`}
        autoComplete="off"
        spellCheck={false}
        placeholder={schema?.examples[0]?.query}
        value={text}
        onChange={({ target }) => {
          useSearch.setState({ text: target.value });
          offer(target.selectionStart);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => offer(null)}
      />
      <ul
        id={listId}
        className="completions"
        role="listbox"
        aria-label="Completions"
        hidden={offers.length === 0}
      >
        {offers.map((each, place) => (
          <li
            key={each.text}
            id={`${listId}-${place}`}
            role="option"
            aria-selected={place === choice}
            onPointerDown={(event) => {
              event.preventDefault();
              take(each);
            }}
          >
            {each.text} <kbd>{each.hint}</kbd>
          </li>
        ))}
      </ul>
    </div>
  );
}
