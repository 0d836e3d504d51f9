import { scaleLinear } from 'd3-scale';
import { type CSSProperties, type ReactNode, useMemo, useRef } from 'react';
import type { Span } from '../../graph/model.ts';
import { useFrequencyRange } from '../audio/spectrogram-settings.ts';
import { usePlayTime } from '../audio/use-play-time.ts';
import { useSelection } from '../editing/selection.ts';
import { useSize } from '../kit/canvas.ts';
import { ValueAxis } from '../signal-view/Axes.tsx';
import { SignalRow } from '../signal-view/Row.tsx';
import { useViewOptions } from '../signal-view/view-options.ts';
import { extentOf, isWide, type Range } from './draw-track.ts';
import { isOverlaid } from './following.ts';
import { readingOf } from './reading.ts';
import { shownSources, type TrackSource, useTracks } from './track-store.ts';
import { coloursOf, TrackPlot } from './TrackPlot.tsx';
import './tracks.css';
import { type TrackState, useTrack } from './use-track.ts';

interface TrackProps extends Span {
  readonly source: TrackSource;
}

function useShownSources(): TrackSource[] {
  useTracks();
  useViewOptions();
  return shownSources();
}

/** Formants share the spectrogram's scale. */
function useRange({ kind, range }: TrackSource, { shown }: TrackState): Range {
  const frequencies = useFrequencyRange();
  const column = kind === 'formants' || range ? undefined : shown?.column;
  const own = useMemo((): Range => {
    const [low, high] = column ? extentOf(column) : [0, 1];
    // A contour needs room above it to be corrected in.
    if (kind === 'pitch') return [0, Math.max(400, high * 1.2)];
    const margin = column && isWide(column) ? 0 : (high - low) * 0.08;
    return [low - margin, high + margin];
  }, [column, kind]);
  return kind === 'formants' ? frequencies : (range ?? own);
}

function Reading({ source, named }: { readonly source: TrackSource; readonly named?: boolean }): ReactNode {
  const range = useSelection((state) => state.range);
  const heard = usePlayTime();
  const span = heard === null ? range : { start: heard, end: heard };
  const { shown, busy, failed } = useTrack(source, span);
  const absence = failed
    ? 'cannot be read'
    : source.inFile
      ? `no .${source.extension} file is open`
      : 'no audio';
  const text = busy ? '…' : shown ? readingOf(source, shown, span) : absence;
  return (
    text && (
      <span className="track-reading" style={{ borderColor: coloursOf(source)[0] }}>
        {named && <b>{source.title}</b>}
        <output aria-label={`${source.title} at the cursor`} aria-live="off">
          {text}
        </output>
      </span>
    )
  );
}

const AXIS_WIDTH = 36;

interface AxisProps {
  readonly source: TrackSource;
  readonly range: Range;
  /** Its place among the axes at the spectrogram's right edge. */
  readonly axis: number;
}

function OverlayAxis({ source, range, axis }: AxisProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const { height } = useSize(element);
  const scale = scaleLinear(range, [height, 0]);
  const style: CSSProperties = { right: axis * AXIS_WIDTH, width: AXIS_WIDTH, color: coloursOf(source)[0] };
  return (
    <div ref={element} className="track-axis" style={style} aria-hidden>
      <b>{source.unit}</b>
      {scale
        .ticks(Math.max(3, height / 44))
        .filter((value) => scale(value) > 20 && scale(value) < height - 6)
        .map((value) => (
          <span key={value} style={{ top: scale(value) }}>
            {value}
          </span>
        ))}
    </div>
  );
}

function Overlay({ source, axis, ...span }: TrackProps & Pick<AxisProps, 'axis'>): ReactNode {
  const state = useTrack(source, span);
  const range = useRange(source, state);
  return (
    <>
      <TrackPlot source={source} state={state} range={range} {...span} />
      {axis >= 0 && state.shown && !isWide(state.shown.column) && (
        <OverlayAxis source={source} range={range} axis={axis} />
      )}
    </>
  );
}

export function TrackOverlays(span: Span): ReactNode {
  const sources = useShownSources().filter(isOverlaid);
  const scaled: TrackSource[] = sources.filter(({ kind }) => kind !== 'formants');
  return (
    <>
      {sources.map((source, at) => (
        <Overlay key={at} source={source} axis={scaled.indexOf(source)} {...span} />
      ))}
      <div className="track-readings">
        {sources.map((source, at) => (
          <Reading key={at} source={source} named />
        ))}
      </div>
    </>
  );
}

/** A picture's rows are frequencies where it is a spectrum whose header gives the sample rate. */
function scaleOf(source: TrackSource, { shown }: TrackState, range: Range): { range?: Range; unit?: string } {
  if (!shown) return {};
  if (!isWide(shown.column)) return { range, unit: source.unit };
  const rate = Number(/^Original_Freq\s+\w+\s+(\S+)/m.exec(shown.track.extras?.join('\n') ?? '')?.[1]);
  const isSpectrum = rate > 0 && /^(dft|css|lps)$/i.test(shown.column.name);
  return isSpectrum ? { range: [0, rate / 2], unit: 'Hz' } : { range: [0, shown.column.width] };
}

function TrackRow({ source, ...span }: TrackProps): ReactNode {
  const state = useTrack(source, span);
  const range = useRange(source, state);
  const scale = scaleOf(source, state, range);
  const reading = (height: number): string | null =>
    scale.range ? `${Number(scaleLinear(scale.range)(height).toPrecision(4))} ${scale.unit ?? ''}` : null;
  return (
    <SignalRow weight={2} head={<ValueAxis title={source.title} {...scale} />} reading={reading}>
      <TrackPlot source={source} state={state} range={range} {...span} />
      <div className="track-readings">
        <Reading source={source} />
      </div>
    </SignalRow>
  );
}

export function TrackRows(span: Span): ReactNode {
  return useShownSources()
    .filter((source) => !isOverlaid(source))
    .map((source, at) => <TrackRow key={at} source={source} {...span} />);
}
