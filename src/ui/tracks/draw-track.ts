import type { Span } from '../../graph/model.ts';
import { timeOfFrame } from '../../signal/analysis/frames.ts';
import { frameCount, type TrackColumn } from '../../signal/track.ts';
import type { Size } from '../kit/canvas.ts';
import { framesIn, type ShownTrack, valueAt } from './use-track.ts';

export type Range = readonly [low: number, high: number];

export interface Scene extends Span, Size {
  readonly range: Range;
  /** For each of a frame's values, in turn. */
  readonly colours: readonly string[];
  /** Sets the marks off from a spectrogram of any shade. */
  readonly halo: string;
  readonly dots: boolean;
  readonly zeroIsGap: boolean;
}

/** A track with more values a frame than this, such as a spectrum, is drawn as a picture. */
const MOST_LINES = 16;

export function isWide({ width }: TrackColumn): boolean {
  return width > MOST_LINES;
}

export function extentOf({ values }: TrackColumn): Range {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return high > low ? [low, high] : high === low ? [low - 1, low + 1] : [0, 1];
}

export function drawContours(context: CanvasRenderingContext2D, shown: ShownTrack, scene: Scene): void {
  const { start, end, width, height, range, colours, dots } = scene;
  const [first, last] = framesIn(shown, scene, 1);
  const stride = Math.max(1, Math.floor((last - first) / (dots ? width / 2 : width * 2)));
  const radius = last - first > width / 3 ? 1 : 1.7;
  context.lineJoin = context.lineCap = 'round';
  for (let place = 0; place < shown.column.width; place++) {
    const path = new Path2D();
    let joined = false;
    for (let frame = first - (first % stride); frame <= last; frame += stride) {
      const value = valueAt(shown, frame, place);
      const isGap = !Number.isFinite(value) || (value === 0 && scene.zeroIsGap);
      if (!isGap) {
        const x = ((timeOfFrame(shown.track, frame) - start) / (end - start)) * width;
        const y = ((range[1] - value) / (range[1] - range[0])) * height;
        if (dots || !joined) path.moveTo(x - 0.01, y);
        path.lineTo(x, y);
      }
      joined = !isGap;
    }
    const thickness = dots ? 2 * radius : 1.8;
    context.strokeStyle = scene.halo;
    context.lineWidth = thickness + (dots ? 1.2 : 2);
    context.stroke(path);
    context.strokeStyle = colours[place % colours.length] ?? 'grey';
    context.lineWidth = thickness;
    context.stroke(path);
  }
}

/** One row of ink for each of a frame's values, the first at the bottom. */
export function drawPicture(
  context: CanvasRenderingContext2D,
  { track, column }: ShownTrack,
  { start, end, width, height, range: [low, high] }: Scene,
  dark: boolean,
): void {
  const rows = Math.min(column.width, height);
  const image = new ImageData(width, rows);
  const pixels = image.data.fill(dark ? 255 : 0);
  for (let x = 0; x < width; x++) {
    const frame = Math.round((start + ((x + 0.5) / width) * (end - start) - track.start) * track.rate);
    const inside = frame >= 0 && frame < frameCount(column);
    for (let y = 0; y < rows; y++) {
      const value = column.values[frame * column.width + Math.floor((1 - (y + 0.5) / rows) * column.width)];
      pixels[4 * (y * width + x) + 3] = inside ? 255 * (((value ?? low) - low) / (high - low)) ** 2 : 0;
    }
  }
  const picture = new OffscreenCanvas(width, rows);
  picture.getContext('2d')?.putImageData(image, 0, 0);
  context.drawImage(picture, 0, 0, width, height);
}
