import {
  type KeyboardEvent,
  memo,
  type ReactNode,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { setText } from '../../graph/edits/turns.ts';
import { type Paragraph, textOf, tokenOf, tokensIn } from '../../graph/paragraphs.ts';
import { runCommand } from '../commands/registry.ts';
import { commit, currentEditor, currentGraph } from '../editing/current.ts';
import { useDraft } from '../workspace/drafts.ts';
import { currentTranscript, keyOf, type Transcript, useTranscript } from './transcript-store.ts';
import { activate, joinToPrevious, moveCaretTo, neighbourOf, splitAt } from './turn-actions.ts';
import { Words } from './Words.tsx';

interface TurnTextProps {
  readonly transcript: Transcript;
  readonly paragraph: Paragraph;
  readonly heard: number | null;
}

interface Typing {
  /** What is not yet saved, and when its first key came. */
  text?: string;
  since?: number;
  timer?: ReturnType<typeof setTimeout>;
  /** The editor's, after the last save. */
  revision?: number;
}

/** Text is saved after a pause this long, or with the first key that comes this long after an unsaved one. */
const SAVE_AFTER_MS = 400;
/** By then the key has been painted, and the next is not yet due. */
const AFTER_A_KEY_MS = 10;
const TYPING = 'Type text';

/** A turn's text, to edit. The field is transparent, and lies over a copy that shows marks and playback. */
export const TurnText = memo(function TurnText({ transcript, paragraph, heard }: TurnTextProps): ReactNode {
  const key = keyOf(paragraph);
  const saved = textOf(paragraph);
  const [draft, setDraft] = useState<string>();
  const [unsaved, setUnsaved] = useState(false);
  const field = useRef<HTMLTextAreaElement>(null);
  const typing = useRef<Typing>({});
  const wanted = useTranscript((state) => (state.wanted?.key === key ? state.wanted : null));
  const latest = (): Paragraph | undefined =>
    currentGraph() === transcript.graph
      ? currentTranscript().paragraphs.find((other) => keyOf(other) === key)
      : undefined;

  const save = (): void => {
    const [{ text, timer, revision }, editor, now] = [typing.current, currentEditor(), latest()];
    clearTimeout(timer);
    typing.current = { revision };
    setUnsaved(false);
    if (text === undefined || !editor || !now) return;
    // One visit to a turn is one step to undo.
    if (revision === editor.revision && editor.undoTitle === TYPING)
      editor.amend((graph) => setText(graph, now, text));
    else commit(TYPING, (graph) => setText(graph, now, text));
    typing.current = { revision: editor.revision };
  };
  useDraft(unsaved, save);
  const saveLatest = useRef(save);
  useEffect(() => void (saveLatest.current = save));
  useEffect(() => () => saveLatest.current(), []);
  useLayoutEffect(() => {
    if (!wanted || !field.current) return;
    field.current.focus();
    const caret = Math.min(wanted.caret, field.current.value.length);
    field.current.setSelectionRange(caret, caret);
    useTranscript.setState({ wanted: null });
  }, [wanted]);

  const finish = (): void => {
    save();
    setDraft(undefined);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    const { value, selectionStart: caret, selectionEnd } = event.currentTarget;
    const plain =
      !event.shiftKey && !event.altKey && !event.ctrlKey && !event.metaKey && caret === selectionEnd;
    const history = (event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key);
    if (event.nativeEvent.isComposing) return;
    // A command must see the text as it stands.
    if (event.altKey || event.ctrlKey || event.metaKey || event.key === 'Enter') save();
    if (history) {
      finish();
      runCommand(event.shiftKey || /y/i.test(event.key) ? 'edit.redo' : 'edit.undo');
    } else if (event.key === 'Enter' && !event.shiftKey && !event.ctrlKey && !event.metaKey) {
      finish();
      const now = latest();
      if (now) splitAt(now, tokensIn(value.slice(0, caret)).length, value.slice(caret).trim() === '');
    } else if (plain && event.key === 'Backspace' && caret === 0) {
      finish();
      joinToPrevious(latest() ?? paragraph);
    } else if (plain && caret === 0 && (event.key === 'ArrowUp' || event.key === 'ArrowLeft'))
      moveCaretTo(neighbourOf(paragraph, -1), Infinity);
    else if (plain && caret === value.length && (event.key === 'ArrowDown' || event.key === 'ArrowRight'))
      moveCaretTo(neighbourOf(paragraph, 1), 0);
    else return;
    event.preventDefault();
  };

  const text = draft ?? saved;
  return (
    <div className="turn-text">
      <div aria-hidden>
        {text === paragraph.words.map(tokenOf).join(' ') ? (
          <Words transcript={transcript} paragraph={paragraph} heard={heard} marking={false} />
        ) : (
          text
        )}
        {'\u200b'}
      </div>
      <textarea
        ref={field}
        rows={1}
        dir="auto"
        spellCheck={false}
        placeholder="Type what is said"
        aria-label={`${paragraph.speaker ?? 'Turn'} at ${paragraph.start.toFixed(1)} s`}
        value={text}
        onChange={({ target, timeStamp }) => {
          setDraft(target.value);
          setUnsaved(true);
          const { since = timeStamp, timer } = typing.current;
          const wait = timeStamp - since < SAVE_AFTER_MS ? SAVE_AFTER_MS : AFTER_A_KEY_MS;
          clearTimeout(timer);
          Object.assign(typing.current, {
            text: target.value,
            since,
            timer: setTimeout(() => saveLatest.current(), wait),
          });
        }}
        onFocus={() => activate(paragraph)}
        onBlur={finish}
        onKeyDown={onKeyDown}
      />
    </div>
  );
});
