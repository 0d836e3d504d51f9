import { type ReactNode, useState } from 'react';
import type { Sampling } from '../../query/extract.ts';
import { currentGraph } from '../editing/current.ts';
import { FormDialog } from '../editing/FormDialog.tsx';
import { trackSources } from '../tracks/sources.ts';
import { attempt, extractTrack, saveAsTier } from './outputs.ts';
import { type Results, useSearch } from './search-store.ts';
import { addColumn } from './searching.ts';

function numberField(
  title: string,
  value: number,
  set: (value: number) => void,
  limits: { min?: number; max?: number; step?: string } = {},
): ReactNode {
  return (
    <label>
      <span>{title}</span>
      <input
        type="number"
        required
        {...limits}
        defaultValue={value}
        onChange={({ target }) => set(target.valueAsNumber)}
      />
    </label>
  );
}

/** Requery: a column with each hit's neighbours, or with what lies above or below it. */
export function ColumnDialog(): ReactNode {
  const fields = useSearch(({ schema }) => schema?.fields) ?? [];
  const [level, setLevel] = useState('');
  const [offset, setOffset] = useState(-1);
  const [length, setLength] = useState(1);
  const title = level || `${offset > 0 ? 'after' : 'before'} ${Math.abs(offset)}`;
  return (
    <FormDialog
      title="Add a column"
      action="Add"
      ready
      onSubmit={() =>
        attempt(
          addColumn(title, level ? { level } : { offset, length, offsetRef: offset > 0 ? 'END' : 'START' }),
        )
      }
      note={
        level
          ? 'The labels on that level that lie above or below each hit.'
          : 'An offset of −1 is the label before a hit, and 1 the label after it.'
      }
    >
      <label>
        <span>Show</span>
        <select autoFocus value={level} onChange={({ target }) => setLevel(target.value)}>
          <option value="">Neighbours in sequence</option>
          {fields.map(({ name }) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {level === '' && numberField('Offset', offset, setOffset)}
      {level === '' && numberField('Length', length, setLength, { min: 1 })}
    </FormDialog>
  );
}

const SAMPLINGS = {
  point: 'At a proportional point',
  normalised: 'Time-normalised',
  whole: 'Every frame',
} as const;
const KINDS = ['point', 'normalised', 'whole'] as const;

export function TrackDialog({ results }: { readonly results: Results }): ReactNode {
  const [sources] = useState(() => trackSources(currentGraph().template));
  const [place, setPlace] = useState(
    Math.max(
      0,
      sources.findIndex(({ kind }) => kind === 'formants'),
    ),
  );
  const [kind, setKind] = useState<Sampling['kind']>('point');
  const [at, setAt] = useState(0.5);
  const [points, setPoints] = useState(21);
  const source = sources[place];
  const sampling: Sampling = kind === 'point' ? { kind, at } : kind === 'whole' ? { kind } : { kind, points };
  return (
    <FormDialog
      title="Extract a track"
      action="Extract"
      ready={source !== undefined}
      onSubmit={() => source && attempt(extractTrack(results, source, sampling))}
      note="The values join the table and its CSV."
    >
      <label>
        <span>Track</span>
        <select autoFocus value={place} onChange={({ target }) => setPlace(target.selectedIndex)}>
          {sources.map(({ name }, index) => (
            <option key={index} value={index}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <label>
        <span>Values</span>
        <select value={kind} onChange={({ target }) => setKind(KINDS[target.selectedIndex] ?? kind)}>
          {KINDS.map((each) => (
            <option key={each} value={each}>
              {SAMPLINGS[each]}
            </option>
          ))}
        </select>
      </label>
      {kind === 'point' && numberField('Point, from 0 to 1', at, setAt, { min: 0, max: 1, step: 'any' })}
      {kind === 'normalised' && numberField('Points', points, setPoints, { min: 2, max: 1000 })}
    </FormDialog>
  );
}

export function TierNameDialog({ results }: { readonly results: Results }): ReactNode {
  const [name, setName] = useState('hits');
  return (
    <FormDialog
      title="Save the hits as a tier"
      action="Save"
      ready={name.trim() !== ''}
      onSubmit={() => attempt(saveAsTier(results, name.trim()))}
      note="Each recording with hits gets the tier. One Undo takes it back."
    >
      <label>
        <span>Name</span>
        <input autoFocus value={name} onChange={({ target }) => setName(target.value)} />
      </label>
    </FormDialog>
  );
}
