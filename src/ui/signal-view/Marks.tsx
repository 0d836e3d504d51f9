/** What is drawn across all rows: the selection, the cursor, the play head, and the active tier's boundaries. */
import { type ReactNode, useEffect, useLayoutEffect, useRef } from 'react';
import { labelsAreSpeakers } from '../../graph/speakers.ts';
import { playPosition, usePlayer } from '../audio/player.ts';
import { useGraph } from '../editing/current.ts';
import { useSelection } from '../editing/selection.ts';
import { themeColour, useAppearance } from '../kit/appearance.ts';
import { prepareCanvas } from '../kit/canvas.ts';
import { useViewOptions } from './view-options.ts';
import { panBy, useViewport, xOf } from './viewport.ts';

/** Closer together than this on average, boundaries would hide the signal. */
const GUIDE_SPACING = 14;

export function Marks(): ReactNode {
  const view = useViewport();
  const { start, end } = useSelection((selection) => selection.range);
  const left = Math.max(-2, xOf(start, view));
  const right = Math.min(view.width + 2, xOf(end, view));
  return (
    <div className="signal-marks">
      {right >= left && (
        <div className={end > start ? 'range-mark' : 'cursor-mark'} style={{ left, width: right - left }} />
      )}
      <PlayHead />
    </div>
  );
}

/** It moves outside React, since it does so on every frame. */
function PlayHead(): ReactNode {
  const playing = usePlayer((player) => player.playing);
  const mark = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!playing) return;
    let frame = requestAnimationFrame(function move() {
      const time = playPosition();
      const { start, end } = useViewport.getState();
      if (time !== null && mark.current) {
        const outside = time > end || time < start;
        if (outside && useViewOptions.getState().follow) panBy(time - start - (end - start) * 0.05);
        mark.current.style.translate = `${Math.min(1e5, xOf(time, useViewport.getState()))}px`;
      }
      frame = requestAnimationFrame(move);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing]);
  return playing && <div ref={mark} className="play-head" />;
}

export function BoundaryGuides(): ReactNode {
  const { graph, revision } = useGraph();
  const level = useSelection((selection) => selection.level);
  const view = useViewport();
  const dark = useAppearance((state) => state.dark);
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    // One row of pixels, which the style stretches, is far quicker to paint than the whole height.
    const context = prepareCanvas(canvas.current, { width: view.width, height: 1 });
    const tier = graph.findLevel(level ?? '');
    const grain = (view.end - view.start) / view.width;
    const placed = tier
      ? graph.between(tier.id, view.start, view.end, { grain, byLabel: labelsAreSpeakers(tier) })
      : [];
    if (!context || placed.length * GUIDE_SPACING > view.width) return;
    context.fillStyle = themeColour('--accent');
    context.globalAlpha = 0.45;
    for (const time of new Set(placed.flatMap(({ start, end }) => [start, end])))
      context.fillRect(Math.round(xOf(time, view) - 0.5), 0, 1, 1);
  }, [dark, graph, level, revision, view]);
  return (
    <div className="signal-marks">
      <canvas ref={canvas} />
    </div>
  );
}
