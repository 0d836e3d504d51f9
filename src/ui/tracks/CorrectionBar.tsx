import type { ReactNode } from 'react';
import { runCommand } from '../commands/registry.ts';
import { Row } from '../signal-view/Row.tsx';
import { counted } from '../workspace/counted.ts';
import { correctedSources, shownSources, type TrackSource, useTracks } from './track-store.ts';
import './tracks.css';
import { useTrack } from './use-track.ts';

const NO_STRETCH = { start: -1, end: -1 };

function Pens({ source }: { readonly source: TrackSource }): ReactNode {
  const pen = useTracks((state) => state.pen);
  const width = useTrack(source, NO_STRETCH).shown?.column.width ?? 0;
  return (
    <span role="group" aria-label={source.title}>
      {source.kind === 'formants' && width > 0 && <span className="soft">{source.title}</span>}
      {Array.from({ length: width }, (_, place) => (
        <button
          key={place}
          type="button"
          className="button"
          aria-pressed={pen?.trackId === source.id && pen.place === place}
          onClick={() => useTracks.setState({ pen: { trackId: source.id, place } })}
        >
          {source.kind === 'formants' ? `F${place + 1}` : source.title}
        </button>
      ))}
    </span>
  );
}

/** Chooses what the pen draws, and says what has become of the strokes. */
export function CorrectionBar(): ReactNode {
  const { pen, corrections, recordingId, unstored } = useTracks();
  const count = corrections.filter((each) => each.recordingId === recordingId).length;
  const canSave = correctedSources().length > 0;
  const kept = `${counted(count, 'stroke')} ${unstored > 0 ? 'not stored yet' : 'kept in this browser'}`;
  return (
    <Row head={<span className="axis-title">Corrections</span>}>
      <div className="correction-bar" onMouseDown={(event) => event.preventDefault()}>
        {pen &&
          shownSources()
            .filter(({ kind }) => kind !== 'other')
            .map((source, at) => <Pens key={at} source={source} />)}
        <span role="status" aria-label="Corrections" className="soft">
          {count === 0
            ? 'Drag over the track; Shift erases.'
            : `${kept}${canSave ? '' : ', for a file or channel that is not open'}`}
        </span>
        <button type="button" className="button" onClick={() => runCommand('tracks.type')}>
          Type…
        </button>
        <button
          type="button"
          className="button"
          disabled={!canSave}
          onClick={() => runCommand('tracks.save')}
        >
          Save as SSFF
        </button>
        <button type="button" className="button" onClick={() => runCommand('tracks.correct')}>
          {pen ? 'Done' : 'Draw'}
        </button>
      </div>
    </Row>
  );
}
