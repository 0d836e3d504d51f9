import { type ReactNode, Suspense, useLayoutEffect, useRef } from 'react';
import type { Span } from '../../graph/model.ts';
import { useAudio } from '../audio/audio-store.ts';
import { Overview } from '../audio/Overview.tsx';
import { useFrequencyRange } from '../audio/spectrogram-settings.ts';
import { Spectrogram } from '../audio/Spectrogram.tsx';
import { Waveform } from '../audio/Waveform.tsx';
import { clockTime } from '../editing/times.ts';
import { useSize } from '../kit/canvas.ts';
import { Splitter } from '../kit/Splitter.tsx';
import { TimeAxis, ValueAxis } from './Axes.tsx';
import { type Layer, useLayers } from './layers.ts';
import { BoundaryGuides, Marks } from './Marks.tsx';
import { Row, SignalRow } from './Row.tsx';
import './signal-view.css';
import { TierList } from './TierList.tsx';
import { useZoomGestures } from './use-zoom-gestures.ts';
import { setSignalShare, useViewOptions } from './view-options.ts';
import { setView, useViewport } from './viewport.ts';

/** The overview, the signal and the tiers, on one time axis. */
export function SignalView(): ReactNode {
  const { start, end, duration } = useViewport();
  const options = useViewOptions();
  const { waveform, spectrogram } = options;
  const { signalShare } = options.focus ?? options;
  const status = useAudio((state) => state.status);
  const hasAudio = status === 'opening' || status === 'ready';
  const hasRows = useLayers(({ layers }) => layers.some(({ place }) => place === 'signal'));
  const [lowest, highest] = useFrequencyRange();
  const root = useRef<HTMLDivElement>(null);
  const plot = useRef<HTMLDivElement>(null);
  const { width } = useSize(plot);
  useLayoutEffect(() => void (width > 0 && useViewport.setState({ width })), [width]);
  useZoomGestures(root, plot);
  const span = { start, end };

  return (
    <div
      ref={root}
      className="signal-view"
      role="application"
      aria-label="Signal and tiers"
      aria-busy={status === 'opening'}
      data-keys="signal"
      data-start={start}
      data-end={end}
      tabIndex={0}
    >
      <Row
        className="overview-row"
        head={
          <span className="row-note">
            {clockTime(duration, duration < 60 ? 2 : 0)}
            {duration < 60 && ' s'}
          </span>
        }
      >
        <Overview {...span} duration={duration} onView={setView}>
          <Layers place="overview" start={0} end={duration} />
        </Overview>
      </Row>
      <Row className="axis-row">
        <div ref={plot} className="time-surface">
          <TimeAxis />
        </div>
      </Row>
      <div className="signal-body">
        {hasAudio && (waveform || spectrogram || hasRows) && (
          <>
            <div className="signal-rows" style={{ height: `${signalShare * 100}%` }}>
              {waveform && (
                <SignalRow weight={2} head={<ValueAxis title="Waveform" />}>
                  <Waveform {...span} />
                </SignalRow>
              )}
              {spectrogram && (
                <SignalRow
                  weight={3}
                  head={<ValueAxis title="Spectrogram" unit="Hz" range={[lowest, highest]} />}
                  reading={(height) => `${Math.round(lowest + height * (highest - lowest))} Hz`}
                >
                  <Spectrogram {...span} />
                  <Layers place="spectrogram" {...span} />
                </SignalRow>
              )}
              <Layers place="signal" {...span} />
              <BoundaryGuides />
            </div>
            <Splitter
              orientation="horizontal"
              label="Height of the signal"
              value={signalShare}
              min={0.1}
              max={0.9}
              onChange={setSignalShare}
            />
          </>
        )}
        <div className="tier-list">
          <Layers place="tiers" {...span} />
          <TierList />
        </div>
        <Marks />
      </div>
    </div>
  );
}

function Layers({ place, ...span }: Span & Pick<Layer, 'place'>): ReactNode {
  const layers = useLayers((state) => state.layers).filter((layer) => layer.place === place);
  return layers.map(({ id, component: Component }) => (
    <Suspense key={id}>
      <Component {...span} />
    </Suspense>
  ));
}
