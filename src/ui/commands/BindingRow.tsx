import { RotateCcw } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { keysOf, rebind, rivalsFor, useKeyPreset } from './bindings.ts';
import { chordsOfPress, showChord } from './chords.ts';
import type { Command } from './command.ts';
import { pressOf } from './dispatch.ts';
import { plainTitle, useCommands } from './registry.ts';

/** A command in the help sheet, with its keys as buttons that change them. */
export function BindingRow({ command }: { readonly command: Command }): ReactNode {
  const commands = useCommands((state) => state.commands);
  const changed = command.id in useKeyPreset((state) => state.own);
  /** The place of the key being asked for; one past the last adds a key. */
  const [asking, setAsking] = useState<number | null>(null);
  const adder = useRef<HTMLButtonElement>(null);
  const keys = keysOf(command);
  const title = plainTitle(command);

  const settle = (chords: readonly string[] | null): void => {
    // The focused button may be about to go.
    adder.current?.focus();
    rebind(command.id, chords);
    setAsking(null);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (asking === null) return;
    event.preventDefault();
    event.stopPropagation();
    const [chord] = chordsOfPress(pressOf(event.nativeEvent));
    if (chord === 'Escape') setAsking(null);
    else if (chord) settle(keys.toSpliced(asking, 1, chord));
  };
  const slot = (place: number, label: string, text: string): ReactNode => (
    <button
      key={place < keys.length ? place : 'add'}
      ref={place < keys.length ? undefined : adder}
      type="button"
      className={place < keys.length ? 'help-key' : 'help-key add'}
      aria-label={label}
      aria-pressed={asking === place}
      onClick={({ currentTarget }) => {
        currentTarget.focus();
        setAsking(asking === place ? null : place);
      }}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => event.key === ' ' && keys.includes('Space') && event.preventDefault()}
      onBlur={() => setAsking(null)}
    >
      {asking === place ? 'Press a key…' : text}
    </button>
  );
  return (
    <li aria-label={title}>
      <span>{title}</span>
      {keys.map((chord, place) => slot(place, `Change ${showChord(chord)}`, showChord(chord)))}
      {slot(keys.length, 'Add a key', '+')}
      {keys.length > 0 && asking !== null && (
        <button
          type="button"
          className="help-key"
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => settle(asking < keys.length ? keys.toSpliced(asking, 1) : [])}
        >
          {asking < keys.length ? 'Remove' : 'No keys'}
        </button>
      )}
      {changed && (
        <button
          type="button"
          className="help-key"
          aria-label="Reset"
          title="Reset"
          onClick={() => settle(null)}
        >
          <RotateCcw size={11} aria-hidden />
        </button>
      )}
      {keys.flatMap((chord) =>
        rivalsFor(command, chord, commands).map((rival) => (
          <p key={chord + rival.id} className="help-conflict">
            {showChord(chord)} is also the key of “{plainTitle(rival)}”.
          </p>
        )),
      )}
    </li>
  );
}
