import { type ReactNode, useLayoutEffect, useMemo, useRef } from 'react';
import type { Span } from '../../graph/model.ts';
import type { Envelope } from '../../signal/peaks.ts';
import { chosen } from '../../signal/source.ts';
import { useAppearance } from '../kit/appearance.ts';
import { prepareCanvas, useSize } from '../kit/canvas.ts';
import './audio.css';
import { type OpenAudio, useAudio } from './audio-store.ts';
import { drawWaveform, stepFor } from './draw-waveform.ts';
import { useLatestResult } from './use-latest-result.ts';

/** Detail is fetched in whole pages of this many runs, a page beyond each side, so most pans need none. */
const PAGE = 4096;
/** The same where runs are slow to get: those of compressed audio, and those from `LONG_STEP` frames up. */
const SHORT_PAGE = 1024;
const LONG_STEP = 64;

function useDetail(audio: OpenAudio | null, first: number, end: number, columns: number): Envelope | null {
  const step = stepFor((end - first) / columns);
  const long = step >= LONG_STEP;
  const page = (long || audio?.costly ? SHORT_PAGE : PAGE) * step;
  const from = Math.max(0, Math.floor(first / page) - 1) * page;
  const to = Math.min(audio?.frames ?? 0, (Math.ceil(end / page) + 1) * page);
  const job = useMemo(() => {
    if (!audio || !(to > from && step < audio.peaks.finest.step)) return null;
    const run = (): Promise<Envelope | null> =>
      audio.connection.call((worker) => worker.envelope(from, to, step));
    return { run, long: long ? 'envelope' : undefined } as const;
  }, [audio, from, long, to, step]);
  return useLatestResult(audio, job);
}

/** The signed waveform between two times, scaled to the greatest amplitude in view. */
export function Waveform({ start, end }: Span): ReactNode {
  const audio = useAudio((state) => state.audio);
  const channel = useAudio((state) => state.channel);
  // Peaks that arrive from beyond the view change nothing in it.
  const progress = useAudio((state) => Math.min(state.progress, end / (state.audio?.duration || 1)));
  const dark = useAppearance((state) => state.dark);
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const [first, last] = [start * (audio?.sampleRate ?? 0), end * (audio?.sampleRate ?? 0)];
  const detail = useDetail(audio, first, last, size.width * devicePixelRatio);
  const count = audio?.channels ?? 0;
  const channels = useMemo(() => chosen([...Array(count).keys()], channel), [count, channel]);

  useLayoutEffect(() => {
    const context = prepareCanvas(canvas.current, size);
    if (context && audio && last > first)
      drawWaveform(context, { peaks: audio.peaks, detail, channels, first, end: last });
  }, [audio, channels, dark, detail, first, last, progress, size]);

  return (
    <div className="signal-layer">
      <canvas ref={canvas} role="img" aria-label="Waveform" />
      {count > 1 &&
        size.height / channels.length >= 16 &&
        channels.map((index, lane) => (
          <span key={index} className="channel-name" style={{ top: `${(100 * lane) / channels.length}%` }}>
            Channel {index + 1}
          </span>
        ))}
    </div>
  );
}
