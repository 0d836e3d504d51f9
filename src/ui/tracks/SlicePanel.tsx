import { scaleLinear } from 'd3-scale';
import { line } from 'd3-shape';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { useAudio } from '../audio/audio-store.ts';
import { useFrequencyRange, useSpectrogramSettings } from '../audio/spectrogram-settings.ts';
import { useLatestResult } from '../audio/use-latest-result.ts';
import { useSelection } from '../editing/selection.ts';
import { speakerColour } from '../editing/speaker-list.ts';
import { useSize } from '../kit/canvas.ts';
import { Axes, Figure } from '../kit/Figure.tsx';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { keyed, tracksWorker } from './computed.ts';

const [HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [170, 44, 8, 6, 36];

/** The spectrum at the cursor or over the selection, within the spectrogram's ranges of frequency and level. */
export function SlicePanel(): ReactNode {
  const audio = useAudio((state) => state.audio);
  const channel = useAudio((state) => state.channel);
  const media = useWorkspace((state) => state.media);
  const { start, end } = useSelection(({ range }) => range);
  const { windowLength, dynamicRange } = useSpectrogramSettings();
  const [lowest, highest] = useFrequencyRange();
  const element = useRef<HTMLDivElement>(null);
  const { width } = useSize(element);
  const [pointed, setPointed] = useState<number>();
  const job = useMemo(() => {
    const request = { start, end, windowLength, channel };
    return media ? { run: () => tracksWorker.run((worker) => worker.slice(keyed(media), request)) } : null;
  }, [media, channel, end, start, windowLength]);
  const levels = useLatestResult(audio, job) ?? [];

  const step = (audio?.sampleRate ?? 0) / 2 / (levels.length - 1);
  const points = Array.from(levels, (level, bin) => ({ frequency: bin * step, level })).filter(
    ({ frequency }) => frequency >= lowest && frequency <= highest,
  );
  const peak = points.reduce((best, point) => (best && best.level >= point.level ? best : point), points[0]);
  const top = 10 * Math.ceil((peak?.level ?? 0) / 10);
  const x = scaleLinear([lowest, highest], [LEFT, width - RIGHT]);
  const y = scaleLinear([top - dynamicRange - 10, top], [HEIGHT - BOTTOM, TOP]).clamp(true);
  const under = pointed === undefined ? undefined : points.find(({ frequency }) => x(frequency) >= pointed);
  const told = under ?? peak;
  return (
    <div
      ref={element}
      onPointerMove={({ clientX, currentTarget }) =>
        setPointed(clientX - currentTarget.getBoundingClientRect().left)
      }
      onPointerLeave={() => setPointed(undefined)}
    >
      {told && top > -300 && width > 0 ? (
        <>
          <Figure title={end > start ? 'Over the selection' : 'At the cursor'} width={width} height={HEIGHT}>
            <Axes
              x={{
                title: 'kHz',
                scale: x,
                range: [LEFT, width - RIGHT],
                ticks: x.ticks(5),
                format: (hz) => String(hz / 1000),
              }}
              y={{ title: 'dB/Hz', scale: y, range: [HEIGHT - BOTTOM, TOP], ticks: y.ticks(4) }}
            />
            <path
              d={line()(points.map(({ frequency, level }) => [x(frequency), y(level)])) ?? ''}
              fill="none"
              stroke={speakerColour(0)}
            />
            <circle cx={x(told.frequency)} cy={y(told.level)} r={2.5} fill={speakerColour(5)} />
          </Figure>
          <output className="soft" aria-label="Spectrum read-out" aria-live="off">
            {under ? 'At' : 'Peak at'} {told.frequency.toFixed(0)} Hz: {told.level.toFixed(1)} dB/Hz
          </output>
        </>
      ) : (
        <span className="soft">There is no sound here. Click in the signal, or select a stretch.</span>
      )}
    </div>
  );
}
