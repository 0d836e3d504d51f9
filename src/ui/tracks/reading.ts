import type { Span } from '../../graph/model.ts';
import { isWide } from './draw-track.ts';
import type { TrackSource } from './track-store.ts';
import { frameAt, framesIn, type ShownTrack, valueAt } from './use-track.ts';

const MOST_FRAMES_AVERAGED = 20_000;

/** Levels in dB are averaged as energy, as Praat does by default. */
function meanOf(
  source: TrackSource,
  shown: ShownTrack,
  [first, last]: [number, number],
  place: number,
): number {
  const isLevel = source.unit === 'dB';
  const stride = Math.ceil((last - first + 1) / MOST_FRAMES_AVERAGED);
  let [sum, count] = [0, 0];
  for (let frame = first; frame <= last; frame += stride) {
    const value = valueAt(shown, frame, place);
    if (!Number.isFinite(value) || (value === 0 && source.kind !== 'other')) continue;
    sum += isLevel ? 10 ** (value / 10) : value;
    count++;
  }
  return isLevel ? 10 * Math.log10(sum / count) : sum / count;
}

/** A track's values at the cursor, or their means over a selection, in words. */
export function readingOf(source: TrackSource, shown: ShownTrack, span: Span): string {
  if (isWide(shown.column)) return '';
  const { kind, unit = '' } = source;
  const frames = framesIn(shown, span);
  const isMean = frames[1] > frames[0];
  const values = isMean
    ? Array.from({ length: shown.column.width }, (_, place) => meanOf(source, shown, frames, place))
    : (frameAt(shown, (span.start + span.end) / 2) ?? []);
  const texts = values.flatMap((value, place) => {
    if (!Number.isFinite(value) || (value === 0 && kind !== 'other')) return [];
    if (kind === 'formants') return `F${place + 1} ${value.toFixed(0)}`;
    return unit === 'Hz' || unit === 'dB' ? value.toFixed(1) : String(Number(value.toPrecision(4)));
  });
  if (texts.length === 0) return kind === 'pitch' && values.length > 0 ? 'unvoiced' : '–';
  return `${isMean ? 'mean ' : ''}${texts.join(', ')} ${unit}`.trim();
}
