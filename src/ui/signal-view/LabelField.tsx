import {
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import type { Graph } from '../../graph/graph.ts';
import type { Arc } from '../../graph/model.ts';
import { labelsAreSpeakers } from '../../graph/speakers.ts';
import { completionsOf } from '../editing/completion.ts';
import { currentGraph } from '../editing/current.ts';
import { retype } from '../editing/lane-edits.ts';
import { following } from '../editing/lane.ts';
import { saveTyped, startTyping, useTyping } from '../editing/typing.ts';
import { useDraft } from '../workspace/drafts.ts';

interface LabelFieldProps {
  readonly graph: Graph;
  readonly arc: Arc;
  readonly style: CSSProperties;
}

/** After a pause this long, what has been typed is saved though the field stays open. */
const SAVE_AFTER_MS = 400;
const LIST_HEIGHT = 220;

/** The field in which a label is typed in place. Enter keeps the text, Tab goes on to the next label, Esc puts the old one back. */
export function LabelField({ graph, arc, style }: LabelFieldProps): ReactNode {
  const [original] = useState(arc.label);
  // A text field drops line breaks, so they are typed and shown as a sign.
  const [text, setText] = useState(original.replaceAll('\n', '⏎'));
  const [choice, setChoice] = useState(-1);
  const [anchor, setAnchor] = useState<CSSProperties>();
  const input = useRef<HTMLInputElement>(null);
  const closed = useRef(false);
  const listId = useId();
  const level = graph.level(arc.level);
  const offers = text === original && text !== '' ? [] : completionsOf(graph, level, text);
  const { id } = arc;
  const typed = original.includes('\n') ? text.replaceAll('⏎', '\n') : text;

  useLayoutEffect(() => {
    const field = input.current;
    if (!field) return;
    field.focus({ preventScroll: true });
    field.select();
    field.scrollIntoView({ block: 'nearest' });
    const { left, top, bottom } = field.getBoundingClientRect();
    const room = field.ownerDocument.documentElement.clientHeight;
    setAnchor(bottom + LIST_HEIGHT > room ? { left, bottom: room - top } : { left, top: bottom });
  }, []);

  // The first key would otherwise wait while the tier's labels are indexed for completion.
  useEffect(() => void graph.labelsOf(arc.level), [graph, arc.level]);

  // Half a name would be a speaker of its own, so names are saved only when they are complete.
  const unsaved = typed !== arc.label && !labelsAreSpeakers(level);
  useEffect(() => {
    if (!unsaved) return;
    const timer = setTimeout(() => saveTyped((now) => retype(now, id, typed)), SAVE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [id, typed, unsaved]);
  useDraft(typed !== arc.label, () => unsaved && saveTyped((now) => retype(now, id, typed)));

  const close = (label: string): void => {
    if (closed.current) return;
    closed.current = true;
    if (currentGraph() === graph && graph.findArc(id)) saveTyped((now) => retype(now, id, label));
    useTyping.setState({ arc: null });
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    const { key, shiftKey, nativeEvent, currentTarget } = event;
    // Safari ends a composition before it sends the key that ended it, under this code.
    if (nativeEvent.isComposing || nativeEvent.keyCode === 229 || (key === 'Enter' && shiftKey)) return;
    const offer = offers[choice];
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      const places = offers.length + 1;
      setChoice(((choice + 1 + (key === 'ArrowDown' ? 1 : -1) + places) % places) - 1);
    } else if (key === 'Enter' && offer?.hint) {
      setText(offer.text);
      setChoice(-1);
    } else if (key === 'Enter' || key === 'Tab' || key === 'Escape') {
      const next = key === 'Tab' ? following(graph, arc, shiftKey ? -1 : 1) : undefined;
      const view = currentTarget.closest<HTMLElement>('[data-keys]');
      close(key === 'Escape' ? original : (offer?.text ?? typed));
      view?.focus({ preventScroll: true });
      if (next) startTyping(next.arc.id);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <>
      <input
        ref={input}
        className="label-field"
        style={style}
        role="combobox"
        aria-label={`Label on ${level.name}`}
        aria-autocomplete="list"
        aria-expanded={offers.length > 0}
        aria-controls={listId}
        aria-activedescendant={choice < 0 ? undefined : `${listId}-${choice}`}
        placeholder={labelsAreSpeakers(level) ? 'Speaker’s name' : undefined}
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setChoice(-1);
        }}
        onKeyDown={onKeyDown}
        onBlur={({ target }) => target.ownerDocument.activeElement !== target && close(typed)}
      />
      <ul
        id={listId}
        className="completions"
        role="listbox"
        aria-label="Completions"
        hidden={offers.length === 0}
        style={anchor}
      >
        {offers.map((offer, place) => (
          <li
            key={offer.text}
            id={`${listId}-${place}`}
            role="option"
            aria-selected={place === choice}
            onPointerDown={(event) => {
              event.preventDefault();
              event.stopPropagation();
              setText(offer.text);
            }}
          >
            {offer.text}
            {offer.hint && <kbd>{offer.hint}</kbd>}
          </li>
        ))}
      </ul>
    </>
  );
}
