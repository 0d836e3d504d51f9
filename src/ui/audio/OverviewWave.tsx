import { type ReactNode, useEffect, useRef, useState } from 'react';
import type WaveSurfer from 'wavesurfer.js';
import { amplitudeOf, emptyColumns, fillColumns } from '../../signal/peaks.ts';
import { type ChannelChoice, chosen } from '../../signal/source.ts';
import { themeColour, useAppearance } from '../kit/appearance.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { type OpenAudio, useAudio } from './audio-store.ts';
import { stepFor } from './draw-waveform.ts';

const POINTS = 2048;
/** Drawing takes most of a frame, so the strip fills in by this many steps however long the file takes. */
const FILLING_STEPS = 12;

/** The chosen channels' joint outline over `duration`, as the upper and lower halves that wavesurfer draws. */
function outline(
  { peaks, sampleRate, channels }: OpenAudio,
  choice: ChannelChoice,
  duration: number,
): Float32Array[] {
  const end = duration * sampleRate;
  const joint = { low: new Float32Array(POINTS), high: new Float32Array(POINTS) };
  for (const channel of chosen([...Array(channels).keys()], choice)) {
    const columns = emptyColumns(POINTS);
    fillColumns(columns, 0, end, peaks.level(stepFor(end / POINTS)), channel, peaks.known);
    joint.low = joint.low.map((value, i) => Math.min(value, columns.low[i] || 0));
    joint.high = joint.high.map((value, i) => Math.max(value, columns.high[i] || 0));
  }
  const amplitude = amplitudeOf(joint) || 1;
  return [joint.high, joint.low].map((half) => half.map((value) => value / amplitude));
}

/** The whole recording, drawn by wavesurfer.js from our peaks. It decodes and plays nothing. */
export function OverviewWave({
  audio,
  duration,
}: {
  readonly audio: OpenAudio;
  readonly duration: number;
}): ReactNode {
  const channel = useAudio((state) => state.channel);
  const filled = useAudio(({ progress }) => Math.floor(progress * FILLING_STEPS));
  const dark = useAppearance((state) => state.dark);
  const host = useRef<HTMLDivElement>(null);
  const [surfer, setSurfer] = useState<WaveSurfer | null>(null);

  useEffect(() => {
    let made: WaveSurfer | undefined;
    let container = host.current;
    import('wavesurfer.js').then(
      (library) => {
        if (!container) return;
        made = library.default.create({ container, height: 'auto', interact: false, cursorWidth: 0 });
        setSurfer(made);
      },
      (error: unknown) => notify(`The overview could not be loaded: ${messageOf(error)}`, 'error'),
    );
    return () => {
      container = null;
      made?.destroy();
    };
  }, []);

  useEffect(() => surfer?.setOptions({ waveColor: themeColour('--line-strong') }), [dark, surfer]);

  useEffect(() => {
    if (!surfer || !(duration > 0)) return;
    // A load only fails by giving way to a later one.
    surfer.load('', outline(audio, channel, duration), duration).catch(() => undefined);
  }, [audio, channel, duration, filled, surfer]);

  return <div ref={host} className="signal-layer" />;
}
