import { type ReactNode, useState } from 'react';
import { parseNumber } from '../../formats/text/numbers.ts';
import { Pen } from '../../signal/analysis/strokes.ts';
import { FormDialog } from '../editing/FormDialog.tsx';
import { useSelection } from '../editing/selection.ts';
import { commitStroke } from './correcting.tsx';
import { shownSources, type TrackSource, useTracks } from './track-store.ts';
import { frameAt, useTrack } from './use-track.ts';

const HIGHEST_HZ = 100_000;

function hertzIn(text: string): number | undefined {
  const value = parseNumber(text.trim());
  return value >= 0 && value <= HIGHEST_HZ ? value : undefined;
}

/** A stroke by keyboard: a straight line over the selection, or one frame at the cursor. */
export function TypeValuesDialog(): ReactNode {
  const range = useSelection((selection) => selection.range);
  const pen = useTracks((state) => state.pen);
  const sources = shownSources().filter(({ kind }) => kind !== 'other');
  const source = sources.find(({ id }) => id === pen?.trackId);
  const place = pen?.place ?? 0;
  const { shown, busy } = useTrack(source, range);
  const [[startText, endText], setTexts] = useState<[string, string]>(['', '']);
  const first = hertzIn(startText);
  const last = endText.trim() === '' ? first : hertzIn(endText);
  const inReach = shown && (frameAt(shown, range.start) ?? frameAt(shown, (range.start + range.end) / 2));
  const take = ({ id }: TrackSource, at: number): void =>
    useTracks.setState({ pen: { trackId: id, place: at } });
  const present = (time: number): string | undefined =>
    busy ? undefined : shown && frameAt(shown, time)?.[place]?.toFixed(0);

  const submit = (): void => {
    if (!source || !shown || first === undefined || last === undefined) return;
    const hand = new Pen(shown, place);
    hand.moveTo(range.start, first);
    commitStroke(source, shown, hand.moveTo(range.end, last));
  };
  const stretch = range.end > range.start;
  const where = stretch
    ? `A straight line from ${range.start.toFixed(3)} to ${range.end.toFixed(3)} s.`
    : `The frame at ${range.start.toFixed(3)} s. Select a stretch first to set more.`;
  return (
    <FormDialog
      title="Correct by typing"
      action="Correct"
      ready={!busy && inReach !== undefined && first !== undefined && last !== undefined}
      note={busy || inReach ? `${where} A value of 0 erases.` : 'The track has no frame here.'}
      onSubmit={submit}
    >
      {sources.length > 1 && (
        <label>
          <span>Track</span>
          <select
            value={source?.id}
            onChange={({ target }) =>
              sources.filter(({ id }) => id === target.value).forEach((one) => take(one, 0))
            }
          >
            {sources.map(({ id, title }) => (
              <option key={id} value={id}>
                {title}
              </option>
            ))}
          </select>
        </label>
      )}
      {source?.kind === 'formants' && (
        <label>
          <span>Formant</span>
          <select value={place} onChange={({ target }) => take(source, target.selectedIndex)}>
            {Array.from({ length: shown?.column.width ?? 0 }, (_, at) => (
              <option key={at} value={at}>
                F{at + 1}
              </option>
            ))}
          </select>
        </label>
      )}
      <label>
        <span>{stretch ? 'At the start (Hz)' : 'Value (Hz)'}</span>
        <input
          autoFocus
          inputMode="decimal"
          value={startText}
          placeholder={present(range.start) && `now ${present(range.start)}`}
          aria-invalid={startText !== '' && first === undefined}
          onChange={({ target }) => setTexts([target.value, endText])}
        />
      </label>
      {stretch && (
        <label>
          <span>At the end (Hz)</span>
          <input
            inputMode="decimal"
            value={endText}
            placeholder="the same"
            aria-invalid={endText !== '' && last === undefined}
            onChange={({ target }) => setTexts([startText, target.value])}
          />
        </label>
      )}
    </FormDialog>
  );
}
