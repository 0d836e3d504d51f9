import type { Span } from '../../graph/model.ts';
import type { Mark, RecordingScore } from '../../scoring/scorer.ts';
import { themeColour } from '../kit/appearance.ts';
import type { Size } from '../kit/canvas.ts';
import { KIND_LOOKS } from './compare-store.ts';

export const ERROR_ROW_HEIGHT = 9;
export const ERROR_LANE_HEIGHT = 3 * ERROR_ROW_HEIGHT + 2;
const HATCH_SPACING = 5;
const DENSITY_BIN = 3;

/** A recording's errors in three rows, over hatching where nothing was scored. */
export function drawErrors(
  context: CanvasRenderingContext2D,
  score: RecordingScore,
  view: Span,
  width: number,
  isCurrent: (mark: Mark) => boolean,
): void {
  const scale = width / (view.end - view.start);
  const frame = ({ start, end }: Span): [number, number] => {
    const left = Math.max(-2, (start - view.start) * scale);
    return [left, Math.min(width + 2, (end - view.start) * scale) - left];
  };
  const inView = ({ start, end }: Span): boolean => end >= view.start && start <= view.end;

  context.save();
  context.beginPath();
  for (const [x, length] of score.unscored.filter(inView).map(frame))
    if (length >= 0.5) context.rect(x, 0, length, ERROR_LANE_HEIGHT);
  context.clip();
  context.beginPath();
  for (let x = -ERROR_LANE_HEIGHT; x < width; x += HATCH_SPACING) {
    context.moveTo(x, ERROR_LANE_HEIGHT);
    context.lineTo(x + ERROR_LANE_HEIGHT, 0);
  }
  context.strokeStyle = themeColour('--line-strong');
  context.stroke();
  context.restore();

  for (const mark of score.marks) {
    if (mark.kind === 'correct' || !mark.span || !inView(mark.span)) continue;
    const { colour, row } = KIND_LOOKS[mark.kind];
    const [x, length] = frame(mark.span);
    const box = [x, 2 + row * ERROR_ROW_HEIGHT, Math.max(2, length - 1), ERROR_ROW_HEIGHT - 2] as const;
    context.fillStyle = colour;
    context.fillRect(...box);
    if (!isCurrent(mark)) continue;
    context.strokeStyle = themeColour('--text');
    context.lineWidth = 2;
    context.strokeRect(...box);
  }
}

/** How much is wrong where, as bars along the bottom of the overview. */
export function drawDensity(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  duration: number,
  { width, height }: Size,
): void {
  const bins = new Float64Array(Math.ceil(width / DENSITY_BIN));
  const length = duration / bins.length;
  for (const { kind, span } of marks) {
    if (kind === 'correct' || !span) continue;
    const end = Math.min(duration, Math.max(span.end, span.start + 0.1));
    for (let bin = Math.floor(span.start / length); bin * length < end; bin++)
      bins[bin] = (bins[bin] ?? 0) + Math.min(end, (bin + 1) * length) - Math.max(span.start, bin * length);
  }
  const most = Math.max(...bins);
  context.fillStyle = KIND_LOOKS.miss.colour;
  context.globalAlpha = 0.8;
  bins.forEach((amount, bin) =>
    context.fillRect(
      (bin * width) / bins.length,
      height,
      DENSITY_BIN - 0.5,
      (-0.45 * height * amount) / most,
    ),
  );
}
