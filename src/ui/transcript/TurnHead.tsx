import { memo, type ReactNode } from 'react';
import type { Paragraph } from '../../graph/paragraphs.ts';
import { play } from '../audio/player.ts';
import { speakerNames } from '../editing/speaker-list.ts';
import { clockTime } from '../editing/times.ts';
import type { Transcript } from './transcript-store.ts';
import { giveTurn } from './turn-actions.ts';

interface TurnHeadProps {
  readonly transcript: Transcript;
  readonly paragraph: Paragraph;
}

/** Who speaks a turn, and when. */
export const TurnHead = memo(function TurnHead({ transcript, paragraph }: TurnHeadProps): ReactNode {
  const { speaker, start, overlaps } = paragraph;
  const everyone = speakerNames(transcript.graph);
  const place = everyone.indexOf(speaker ?? '');
  return (
    <header>
      <select
        aria-label="Speaker of the turn"
        tabIndex={-1}
        value={place}
        onChange={({ target }) => giveTurn(paragraph, Number(target.value) + 1)}
      >
        {place < 0 && <option value={-1}>{speaker ?? 'no speaker'}</option>}
        {everyone.map((name, at) => (
          <option key={name} value={at}>
            {name}
          </option>
        ))}
        <option value={everyone.length}>New speaker</option>
      </select>
      <button
        type="button"
        tabIndex={-1}
        title="Play on from here"
        onMouseDown={(event) => event.preventDefault()}
        onClick={() => play(start, Infinity)}
      >
        {clockTime(start, 1)}
      </button>
      {overlaps && <span>overlaps</span>}
    </header>
  );
});
