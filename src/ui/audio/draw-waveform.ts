import {
  amplitudeOf,
  type Columns,
  emptyColumns,
  endOf,
  type Envelope,
  fillColumns,
  type Peaks,
} from '../../signal/peaks.ts';
import { themeColour } from '../kit/appearance.ts';

export interface WaveformScene {
  readonly peaks: Peaks;
  /** Finer than the peaks, for a stretch near the view. */
  readonly detail: Envelope | null;
  readonly channels: readonly number[];
  /** The frames in view, which need not be whole. */
  readonly first: number;
  readonly end: number;
}

/** Under this many frames a device pixel, samples are joined by a line. */
const LINE_BELOW = 2;
const DOTS_FROM_PIXELS = 6;
/** Scaling stops here, so that the last bit of a silent file does not fill the lane. */
const LEAST_AMPLITUDE = 2 ** -11;

/** The step of envelope that draws a view well: a power of two, with at least two runs a column. */
export function stepFor(framesPerColumn: number): number {
  return 2 ** Math.max(0, Math.floor(Math.log2(framesPerColumn / 2)));
}

/** Draws in device pixels, a lane for each channel. All share one scale, so that crosstalk looks weak. */
export function drawWaveform(context: CanvasRenderingContext2D, scene: WaveformScene): void {
  const { peaks, detail, channels, first, end } = scene;
  const { width, height } = context.canvas;
  const framesPerColumn = (end - first) / width;
  const level = peaks.level(stepFor(framesPerColumn));
  const fine = detail && detail.step < level.step && level.step > stepFor(framesPerColumn) ? detail : null;
  const lanes = channels.map((channel) => {
    const columns = emptyColumns(width);
    fillColumns(columns, first, end, level, channel, peaks.known);
    if (fine) fillColumns(columns, first, end, fine, channel, Infinity);
    return { channel, columns };
  });
  const amplitude = Math.max(LEAST_AMPLITUDE, ...lanes.map(({ columns }) => amplitudeOf(columns)));
  const laneHeight = height / lanes.length;
  const gain = (0.46 * laneHeight) / amplitude;
  lanes.forEach(({ channel, columns }, index) => {
    context.setTransform(1, 0, 0, 1, 0, Math.round(index * laneHeight));
    context.fillStyle = themeColour('--line');
    if (index > 0) context.fillRect(0, 0, width, 1);
    context.translate(0, Math.round(laneHeight / 2));
    context.fillRect(0, 0, width, 1);
    context.fillStyle = context.strokeStyle = themeColour('--wave');
    const samples = fine?.step === 1 && framesPerColumn < LINE_BELOW ? fine.low[channel] : undefined;
    if (fine && samples) {
      const xOf = (frame: number): number => (frame - first) / framesPerColumn;
      columns.low.fill(NaN, Math.max(0, xOf(fine.first)), Math.max(0, Math.ceil(xOf(endOf(fine)))));
      drawSamples(context, samples, first - fine.first, framesPerColumn, gain);
    }
    drawColumns(context, columns, gain);
  });
}

function drawColumns(context: CanvasRenderingContext2D, { low, high }: Columns, gain: number): void {
  for (let x = 0; x < low.length; x++) {
    const [least, most] = [low[x] ?? NaN, high[x] ?? NaN];
    if (Number.isNaN(least)) continue;
    // Reaching to the column before keeps a steep slope unbroken.
    const [lastLeast = NaN, lastMost = NaN] = [low[x - 1], high[x - 1]];
    const top = lastLeast > most ? lastLeast : most;
    const bottom = lastMost < least ? lastMost : least;
    context.fillRect(x, -top * gain, 1, (top - bottom) * gain + 1);
  }
}

function drawSamples(
  context: CanvasRenderingContext2D,
  samples: Float32Array,
  origin: number,
  framesPerColumn: number,
  gain: number,
): void {
  const from = Math.max(0, Math.floor(origin) - 1);
  const to = Math.min(samples.length, Math.ceil(origin + context.canvas.width * framesPerColumn) + 1);
  const dotted = 1 / framesPerColumn >= DOTS_FROM_PIXELS * devicePixelRatio;
  const radius = 2 * devicePixelRatio;
  const dots = new Path2D();
  context.beginPath();
  for (let i = from; i < to; i++) {
    const [x, y] = [(i + 0.5 - origin) / framesPerColumn, 0.5 - (samples[i] ?? 0) * gain];
    context.lineTo(x, y);
    if (!dotted) continue;
    dots.moveTo(x + radius, y);
    dots.arc(x, y, radius, 0, 2 * Math.PI);
  }
  context.lineWidth = 1;
  context.stroke();
  context.fill(dots);
}
