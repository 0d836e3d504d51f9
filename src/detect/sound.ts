/** Pitch and energy at each word boundary, relative to the speaker's own. */
import { analysisOf } from '../signal/analysis/analyse.ts';
import { wholeTrack } from '../signal/analysis/frames.ts';
import type { AudioSource, ChannelChoice } from '../signal/source.ts';
import type { Track } from '../signal/track.ts';
import { quantile } from './learning/numbers.ts';
import type { Heard } from './speech.ts';
import { SOUND_WIDTH, type Voice } from './voice.ts';

/** Seconds at each edge of a word. */
const EDGE = 0.2;

export async function withSound(voices: readonly Heard[], audio: AudioSource | undefined): Promise<Heard[]> {
  if (!audio) return [...voices];
  const channels = voices.map(({ spoken }) => channelIndex(spoken[0]?.channel ?? ''));
  // Channel names point into the audio only if there are several and it has them all.
  const apart = new Set(channels).size > 1 && channels.every((index) => index >= 0 && index < audio.channels);
  const tracks = new Map<ChannelChoice, readonly [Track, Track]>();
  const measured: Heard[] = [];
  for (const [at, voice] of voices.entries()) {
    const channel = apart ? (channels[at] ?? 0) : 'all';
    const track = (name: 'f0' | 'intensity'): Promise<Track> =>
      wholeTrack(analysisOf(audio, name, {}, channel));
    const both = tracks.get(channel) ?? [await track('f0'), await track('intensity')];
    tracks.set(channel, both);
    measured.push({ ...voice, sound: soundOf(voice, ...both) });
  }
  return measured;
}

function channelIndex(name: string): number {
  return /^[ab]$/i.test(name) ? 'ab'.indexOf(name.toLowerCase()) : Number(name) - 1;
}

/**
 * For each word, in semitones: its pitch and its final pitch over the speaker's floor, its movement, and the
 * reset into the next word. Then in decibels: its final energy over the speaker's, and the step into the next.
 */
function soundOf({ starts, ends }: Voice, pitch: Track, energy: Track): Float32Array {
  const contour = (track: Track, scale: (value: number) => number) => {
    const over = (from: Float64Array, to: Float64Array): Float64Array =>
      from.map((start, at) => scale(medianIn(track, start, to[at] ?? NaN)));
    return {
      whole: over(starts, ends),
      head: over(
        starts,
        ends.map((end, at) => Math.min(end, (starts[at] ?? NaN) + EDGE)),
      ),
      tail: over(
        starts.map((start, at) => Math.max(start, (ends[at] ?? NaN) - EDGE)),
        ends,
      ),
    };
  };
  const [tone, level] = [contour(pitch, (hertz) => 12 * Math.log2(hertz)), contour(energy, Number)];
  const [floor, usual] = [quantile(tone.whole, 0.1), quantile(level.whole, 0.5)];
  const sound = new Float32Array(starts.length * SOUND_WIDTH);
  tone.whole.forEach((whole, at) => {
    const [last, loudness] = [tone.tail[at] ?? NaN, level.tail[at] ?? NaN];
    const tonal = [
      whole - floor,
      last - floor,
      last - (tone.head[at] ?? NaN),
      (tone.head[at + 1] ?? NaN) - last,
    ];
    sound.set([...tonal, loudness - usual, (level.head[at + 1] ?? NaN) - loudness], at * SOUND_WIDTH);
  });
  return sound;
}

/** The median passes over octave errors. Frames that have no value are left out. */
function medianIn({ rate, start, columns }: Track, from: number, to: number): number {
  if (!(to > from)) return NaN;
  const frameAt = (time: number): number => Math.max(0, Math.ceil((time - start) * rate));
  const values = columns[0]?.values.subarray(frameAt(from), frameAt(to));
  return quantile(values?.filter((value) => value > 0) ?? [], 0.5);
}
