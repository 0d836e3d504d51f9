import { type ReactNode, useState } from 'react';
import { Dialog } from '../kit/Dialog.tsx';
import { BindingRow } from './BindingRow.tsx';
import { keysOf, PRESET_TITLES, PRESETS, useKeyPreset } from './bindings.ts';
import { MENUS } from './command.ts';
import { GESTURES } from './gestures.ts';
import { matching } from './matching.ts';
import { useCommands } from './registry.ts';

export function HelpSheet(): ReactNode {
  const commands = useCommands((state) => state.commands);
  const { preset, own } = useKeyPreset();
  const [query, setQuery] = useState('');
  const [all, setAll] = useState(false);
  const listed = matching(commands, query).filter(
    (command) => all || query !== '' || command.id in own || keysOf(command).length > 0,
  );
  const gestures = GESTURES.filter((row) => row.join(' ').toLowerCase().includes(query.trim().toLowerCase()));
  const footer = (
    <>
      <span className="soft help-advice">Click a key to change it, or + to add one.</span>
      <button
        type="button"
        className="button"
        disabled={Object.keys(own).length === 0}
        onClick={() => useKeyPreset.setState({ own: {} })}
      >
        Reset all keys
      </button>
    </>
  );
  return (
    <Dialog title="Keys and mouse" width={1180} footer={footer}>
      <div className="help-controls">
        <input
          type="search"
          aria-label="Filter commands"
          placeholder="Filter by name or key"
          autoFocus
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <div role="radiogroup" aria-label="Key preset">
          {PRESETS.map((choice) => (
            <label key={choice}>
              <input
                type="radio"
                name="preset"
                checked={choice === preset}
                onChange={() => useKeyPreset.setState({ preset: choice })}
              />
              {PRESET_TITLES[choice]}
            </label>
          ))}
        </div>
        <label>
          <input type="checkbox" checked={all} onChange={({ target }) => setAll(target.checked)} />
          Show commands without keys
        </label>
      </div>
      {listed.length + gestures.length === 0 && <p className="soft">No command has those words.</p>}
      <div className="help-columns">
        {gestures.length > 0 && (
          <Group title="Mouse">
            {gestures.map(([gesture, effect]) => (
              <li key={gesture} className="help-gesture">
                <span>{gesture}</span>
                <span className="soft">{effect}</span>
              </li>
            ))}
          </Group>
        )}
        {MENUS.filter((menu) => listed.some((command) => command.menu === menu)).map((menu) => (
          <Group key={menu} title={menu}>
            {listed
              .filter((command) => command.menu === menu)
              .map((command) => (
                <BindingRow key={command.id} command={command} />
              ))}
          </Group>
        ))}
      </div>
    </Dialog>
  );
}

function Group({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <section>
      <h3 className="panel-title">{title}</h3>
      <ul>{children}</ul>
    </section>
  );
}
