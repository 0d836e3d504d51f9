import { Check } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { flushSync } from 'react-dom';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { focusWork } from '../kit/focus.ts';
import { keysOf } from './bindings.ts';
import { showChord } from './chords.ts';
import type { Command } from './command.ts';
import { matching } from './matching.ts';
import { isEnabled, runCommand, useCommands, useCommandStates } from './registry.ts';

const reveal = (row: HTMLElement | null): void => row?.scrollIntoView({ block: 'nearest' });

function choose(command: Command | undefined): void {
  if (!command || !isEnabled(command)) return;
  flushSync(closeDialog);
  focusWork();
  runCommand(command.id);
}

export function Palette(): ReactNode {
  const commands = useCommands((state) => state.commands);
  useCommandStates(commands);
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const found = matching(commands, query).sort((a, b) => Number(isEnabled(b)) - Number(isEnabled(a)));

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing || found.length === 0) return;
    if (event.key === 'Enter') choose(found[active]);
    else if (event.key === 'ArrowDown') setActive((active + 1) % found.length);
    else if (event.key === 'ArrowUp') setActive((active + found.length - 1) % found.length);
    else return;
    event.preventDefault();
  };
  return (
    <Dialog title="Find a command" width={560}>
      <input
        className="palette-query"
        role="combobox"
        aria-label="Command"
        aria-expanded
        aria-controls="palette-list"
        aria-activedescendant={found.length > 0 ? `palette-${active}` : undefined}
        placeholder="Type what you want to do"
        autoFocus
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      {found.length === 0 && <p className="soft">No command has those words.</p>}
      <div id="palette-list" className="palette-list" role="listbox" aria-label="Commands">
        {found.map((command, place) => (
          <div
            key={command.id}
            id={`palette-${place}`}
            ref={place === active ? reveal : undefined}
            className="command-row"
            role="option"
            aria-selected={place === active}
            aria-disabled={!isEnabled(command)}
            onMouseDown={(event) => event.preventDefault()}
            onPointerMove={() => setActive(place)}
            onClick={() => choose(command)}
          >
            <span className="soft palette-menu">{command.menu}</span>
            <span>{command.title}</span>
            {command.checked?.() && <Check size={14} aria-label="on" />}
            <kbd>{showChord(keysOf(command)[0] ?? '')}</kbd>
          </div>
        ))}
      </div>
    </Dialog>
  );
}
