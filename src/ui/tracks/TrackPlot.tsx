import { type PointerEvent, type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import { clamp } from '../../graph/edits/boundaries.ts';
import type { Span } from '../../graph/model.ts';
import { patchesOf, Pen, type Stroke } from '../../signal/analysis/strokes.ts';
import { speakerColour } from '../editing/speaker-list.ts';
import { useAppearance } from '../kit/appearance.ts';
import { prepareCanvas, useSize } from '../kit/canvas.ts';
import { follow } from '../signal-view/drag.ts';
import { timeUnder } from '../signal-view/viewport.ts';
import { commitStroke } from './correcting.tsx';
import { drawContours, drawPicture, isWide, type Range } from './draw-track.ts';
import { type TrackSource, useTracks } from './track-store.ts';
import type { TrackState } from './use-track.ts';

/** Neighbouring formants differ in colour, so that a swap shows. */
const FORMANT_COLOURS = ['#e0301e', '#f08c00'];
const FILE_FORMANT_COLOURS = ['#c2379b', '#8a5cf0'];

export function coloursOf({ id, kind, inFile }: TrackSource): string[] {
  if (kind === 'formants') return inFile ? FILE_FORMANT_COLOURS : FORMANT_COLOURS;
  if (kind === 'pitch') return [inFile ? '#00a3b4' : '#1f7bf0'];
  return (id === 'intensity' ? [2] : [0, 1, 2, 3, 4, 5, 6, 7]).map(speakerColour);
}

interface PlotProps extends Span {
  readonly source: TrackSource;
  readonly state: TrackState;
  readonly range: Range;
}

/** A track between two times. While the pen is this track's, a drag draws on it. */
export function TrackPlot({ source, state: { shown, busy }, range, start, end }: PlotProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const dark = useAppearance((state) => state.dark);
  const pen = useTracks(({ pen }) => (pen?.trackId === source.id ? pen : null));
  const [draft, setDraft] = useState<Stroke>();
  const [low, high] = range;

  useLayoutEffect(() => {
    const context = prepareCanvas(canvas.current, size);
    if (!context || !shown) return;
    const scene = {
      ...size,
      start,
      end,
      range: [low, high] as const,
      colours: coloursOf(source),
      halo: dark ? '#000000b0' : '#ffffffc0',
      dots: source.kind === 'formants',
      zeroIsGap: source.kind !== 'other' || source.id === 'intensity',
    };
    const patches = draft ? new Map([...shown.patches, ...patchesOf(shown, [draft])]) : shown.patches;
    if (isWide(shown.column)) drawPicture(context, shown, scene, dark);
    else drawContours(context, { ...shown, patches }, scene);
  }, [dark, draft, end, high, low, shown, size, source, start]);

  const press = (event: PointerEvent): void => {
    if (!pen || !shown || event.button !== 0 || !event.isPrimary) return;
    event.stopPropagation();
    const [plot, erasing] = [event.currentTarget, event.shiftKey];
    const hand = new Pen(shown, pen.place);
    const reach = ({ clientX, clientY }: { clientX: number; clientY: number }): Stroke => {
      const { bottom, height } = plot.getBoundingClientRect();
      const value = low + clamp((bottom - clientY) / height, 0, 1) * (high - low);
      const stroke = hand.moveTo(clamp(timeUnder(clientX, plot), start, end), erasing ? 0 : value);
      setDraft(stroke);
      return stroke;
    };
    let stroke = reach(event);
    const cancel = (): void => setDraft(undefined);
    const finish = (): void => {
      cancel();
      commitStroke(source, shown, stroke);
    };
    follow(event, { move: (moved) => (stroke = reach(moved)), finish, click: finish, cancel });
  };

  return (
    <div className="signal-layer">
      <canvas
        ref={canvas}
        className={pen ? 'track-drawing' : undefined}
        role="img"
        aria-label={`Track ${source.title}`}
        aria-busy={busy}
        onPointerDown={press}
      />
    </div>
  );
}
