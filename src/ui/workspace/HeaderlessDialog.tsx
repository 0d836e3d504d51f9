import { type ReactNode, useState } from 'react';
import { hasRawEnding, likelyLayout, RAW_CODINGS, type RawLayout } from '../../signal/headerless.ts';
import { CODINGS, HIGHEST_RATE, MOST_CHANNELS } from '../../signal/pcm.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { closeDialog } from '../kit/dialogs.ts';
import { counted } from './counted.ts';
import { CancelButton } from './RecordingDialogs.tsx';

export interface HeaderlessProps {
  readonly name: string;
  readonly size: number;
  readonly layout?: RawLayout;
  /** How many other recordings could take the same answer. */
  readonly others: number;
  readonly onAnswer: (layout: RawLayout, forOthers: boolean) => void;
}

const titleOf = (coding: RawLayout['coding']): string =>
  CODINGS[coding].name + (coding === 'uint8' ? ', unsigned' : coding === 'int8' ? ', signed' : '');

export function HeaderlessDialog({
  name,
  size,
  layout: known,
  others,
  onAnswer,
}: HeaderlessProps): ReactNode {
  const [layout, setLayout] = useState(known ?? likelyLayout(name));
  const [forOthers, setForOthers] = useState(true);
  const { bytes } = CODINGS[layout.coding];
  const frames = (size - layout.offset) / (bytes * layout.channels);
  const seconds = frames / layout.sampleRate;
  const numberField = (
    title: string,
    key: 'sampleRate' | 'channels' | 'offset',
    min: number,
    max: number,
  ): ReactNode => (
    <label>
      <span>{title}</span>
      <input
        type="number"
        required
        autoFocus={key === 'sampleRate'}
        min={min}
        max={max}
        defaultValue={layout[key]}
        onChange={({ target }) => setLayout({ ...layout, [key]: target.valueAsNumber })}
      />
    </label>
  );
  const footer = (
    <>
      <CancelButton />
      <button type="submit" form="headerless" className="button primary">
        Read
      </button>
    </>
  );
  return (
    <Dialog title="Headerless audio" footer={footer}>
      <p>
        {hasRawEnding(name) || known
          ? `${name} does not say how its samples are stored.`
          : `${name} is not audio of a kind that Tierline knows. If it holds bare samples, say how they are stored.`}
      </p>
      <form
        id="headerless"
        className="fields"
        onSubmit={(event) => {
          event.preventDefault();
          closeDialog();
          onAnswer(layout, forOthers);
        }}
      >
        {numberField('Sample rate (Hz)', 'sampleRate', 1, HIGHEST_RATE)}
        <label>
          <span>Coding</span>
          <select
            aria-label="Coding"
            value={layout.coding}
            onChange={({ target }) =>
              setLayout({ ...layout, coding: RAW_CODINGS[target.selectedIndex] ?? 'int16' })
            }
          >
            {RAW_CODINGS.map((coding) => (
              <option key={coding} value={coding}>
                {titleOf(coding)}
              </option>
            ))}
          </select>
        </label>
        <label>
          <span>Byte order</span>
          <select
            aria-label="Byte order"
            disabled={bytes === 1}
            value={layout.littleEndian ? 'little' : 'big'}
            onChange={({ target }) => setLayout({ ...layout, littleEndian: target.value === 'little' })}
          >
            <option value="little">Little-endian (Intel)</option>
            <option value="big">Big-endian (Sun, network)</option>
          </select>
        </label>
        {numberField('Channels', 'channels', 1, MOST_CHANNELS)}
        {numberField('Bytes to skip', 'offset', 0, size > 0 ? size - 1 : Number.MAX_SAFE_INTEGER)}
      </form>
      {others > 0 && (
        <p>
          <label>
            <input
              type="checkbox"
              checked={forOthers}
              onChange={({ target }) => setForOthers(target.checked)}
            />{' '}
            Also for {counted(others, 'other file')} with this extension
          </label>
        </p>
      )}
      {seconds > 0 && Number.isFinite(seconds) && (
        <p className={Number.isInteger(frames) ? 'soft' : 'callout warning'}>
          That makes {Number(seconds.toFixed(3))} s
          {Number.isInteger(frames) ? '.' : ', with bytes left over: check the coding and channels.'}
        </p>
      )}
    </Dialog>
  );
}
