import { type ReactNode, useState } from 'react';
import { addLevel, describeLevel } from '../../graph/edits/levels.ts';
import { type Level, LEVEL_KINDS, type LevelKind, type Role, ROLES } from '../../graph/template.ts';
import { commit, currentGraph } from './current.ts';
import { FormDialog } from './FormDialog.tsx';
import { selectRange, useSelection } from './selection.ts';

export const KIND_TITLES: Record<LevelKind, string> = {
  segment: 'Segments (intervals)',
  event: 'Events (points)',
  timeless: 'Timeless items (timed by their children)',
};

const ROLE_TITLES: Partial<Record<Role, string>> = {
  speaker: 'Speaker turns',
  word: 'Words',
  transcript: 'Transcribed turns',
  region: 'Regions to score',
  other: 'Something else',
};

/** Adds a tier or, given one, changes its name and meaning. */
export function TierDialog({ level }: { readonly level?: Level }): ReactNode {
  const [name, setName] = useState(level?.name ?? '');
  const [kind, setKind] = useState(level?.kind ?? 'segment');
  const [role, setRole] = useState(level?.role);
  const submit = (): void => {
    const fields = { name: name.trim(), role };
    if (level) return void commit('Change tier', (graph) => describeLevel(graph, level.id, fields));
    commit('Add tier', (graph) => addLevel(graph, { name: fields.name, kind, ...(role && { role }) }));
    const { start, end } = useSelection.getState().range;
    selectRange(start, end, { level: currentGraph().levels.at(-1)?.id ?? null, speaker: undefined });
  };
  return (
    <FormDialog
      title={level ? 'Rename tier' : 'Add tier'}
      action={level ? 'Save' : 'Add'}
      ready={name.trim() !== ''}
      onSubmit={submit}
      note="What a tier means tells export and scoring how to use it."
    >
      <label>
        <span>Name</span>
        <input
          autoFocus
          value={name}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setName(target.value)}
        />
      </label>
      <label>
        <span>Holds</span>
        <select
          value={kind}
          disabled={level !== undefined}
          onChange={({ target }) => setKind(LEVEL_KINDS.find((each) => each === target.value) ?? kind)}
        >
          {LEVEL_KINDS.map((each) => (
            <option key={each} value={each}>
              {KIND_TITLES[each]}
            </option>
          ))}
        </select>
      </label>
      <label>
        <span>Means</span>
        <select
          value={role ?? ''}
          onChange={({ target }) => setRole(ROLES.find((each) => each === target.value))}
        >
          <option value="">Guess from the name and labels</option>
          {ROLES.map((each) => (
            <option key={each} value={each}>
              {ROLE_TITLES[each] ?? `RTTM ${each}`}
            </option>
          ))}
        </select>
      </label>
    </FormDialog>
  );
}
