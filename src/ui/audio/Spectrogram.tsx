import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef } from 'react';
import type { Span } from '../../graph/model.ts';
import { useAppearance } from '../kit/appearance.ts';
import { prepareCanvas, useSize } from '../kit/canvas.ts';
import './audio.css';
import { useAudio } from './audio-store.ts';
import { useSpectrogramSettings } from './spectrogram-settings.ts';
import { type Job, useLatestResult } from './use-latest-result.ts';

interface Picture extends Span {
  readonly bitmap: ImageBitmap;
  readonly job: Job<Picture>;
}

const MOST_COLUMNS = 2400;
const MOST_ROWS = 512;
/** All that is in view of a compressed file has to be decoded, which takes too long beyond this. */
const MOST_COSTLY_MINUTES = 2;
/** The picture of a wider view takes too long to keep up with a gesture. */
const QUICK_SECONDS = 30;

/** The spectrogram between two times. The last picture stays, moved into place, until the next is ready. */
export function Spectrogram({ start, end }: Span): ReactNode {
  const audio = useAudio((state) => state.audio);
  const channel = useAudio((state) => state.channel);
  const settings = useSpectrogramSettings();
  const dark = useAppearance((state) => state.dark);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const columns = Math.min(MOST_COLUMNS, Math.round(size.width * devicePixelRatio));
  const rows = Math.min(MOST_ROWS, size.height);
  const tooLong =
    audio !== null && audio.costly && Math.min(end, audio.duration) - start > MOST_COSTLY_MINUTES * 60;

  const job = useMemo(() => {
    if (!audio || columns === 0 || rows === 0 || !(end > start)) return null;
    const job: Job<Picture> = {
      long: !tooLong && end - start > QUICK_SECONDS ? 'spectrogram' : undefined,
      run: () =>
        audio.connection.call(async (worker) => {
          if (tooLong) return worker.abandon('spectrogram').then(() => null);
          const bitmap = await worker.spectrogram({ start, end, columns, rows, channel, settings });
          return bitmap && { bitmap, start, end, job };
        }),
    };
    return job;
  }, [audio, channel, columns, end, rows, settings, start, tooLong]);
  const picture = useLatestResult(audio, job);
  useEffect(() => () => picture?.bitmap.close(), [picture]);

  useLayoutEffect(() => {
    const context = prepareCanvas(canvas.current, size);
    if (!context || !picture || tooLong || picture.bitmap.width === 0) return;
    const scale = size.width / (end - start);
    const [left, width] = [(picture.start - start) * scale, (picture.end - picture.start) * scale];
    context.globalCompositeOperation = 'source-over';
    context.drawImage(picture.bitmap, left, 0, width, size.height);
    if (!dark) return;
    context.globalCompositeOperation = 'source-in';
    context.fillStyle = 'white';
    context.fillRect(0, 0, size.width, size.height);
  }, [dark, end, picture, size, start, tooLong]);

  return (
    <div className="signal-layer">
      <canvas
        ref={canvas}
        role="img"
        aria-label="Spectrogram"
        aria-busy={job !== null && !tooLong && picture?.job !== job}
      />
      {tooLong && (
        <span className="signal-hint">
          Zoom in to {MOST_COSTLY_MINUTES} minutes or less to see the spectrogram of compressed audio.
        </span>
      )}
    </div>
  );
}
