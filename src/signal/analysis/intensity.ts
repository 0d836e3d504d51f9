/** Intensity in dB above 20 µPa, taking full scale for 1 Pa as Praat does. */
import type { AudioSource, ChannelChoice } from '../source.ts';
import { type Analysis, gridOf, readChannels, timeOfFrame, windowStart } from './frames.ts';
import { type AnalysisSettings, settingOf } from './settings.ts';

/** Long enough that the pitch leaves no ripple. */
const PERIODS_A_WINDOW = 6.4;
const KAISER_SHAPE = 20.24;
const REFERENCE_POWER = 4e-10;

/** Digital silence is -300 dB. */
export function decibelsOf(power: number): number {
  return 10 * Math.log10(Math.max(1e-30, power / REFERENCE_POWER));
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

export function intensityAnalysis(
  source: AudioSource,
  settings: AnalysisSettings,
  channel: ChannelChoice,
): Analysis {
  const { sampleRate } = source;
  const seconds = PERIODS_A_WINDOW / settingOf(settings, 'minimumPitch');
  const grid = gridOf(source, seconds, settingOf(settings, 'timeStep') || seconds / 8);
  const length = Math.max(2, Math.round(seconds * sampleRate));
  const window = Float64Array.from({ length }, (_, i) =>
    besselI0(KAISER_SHAPE * Math.sqrt(1 - ((2 * i + 1) / length - 1) ** 2)),
  );
  const weight = window.reduce((sum, value) => sum + value);
  const startOf = (frame: number): number => windowStart(timeOfFrame(grid, frame), sampleRate, length);
  return {
    layout: { ...grid, sampleRate, columns: [{ name: 'intensity', width: 1 }] },
    async frames(first, end) {
      const origin = startOf(first);
      const channels = await readChannels(source, channel, origin, startOf(end - 1) + length - origin);
      const levels = Float64Array.from({ length: end - first }, (_, at) => {
        const offset = startOf(first + at) - origin;
        const energy = channels.reduce((sum, samples) => sum + energyOf(samples, offset, window), 0);
        return decibelsOf(energy / (weight * channels.length));
      });
      return [levels];
    },
  };
}

/** The mean is taken off first, since a constant offset is no sound. */
function energyOf(samples: Float32Array, offset: number, window: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < window.length; i++) sum += samples[offset + i] ?? 0;
  const mean = sum / window.length;
  let energy = 0;
  for (let i = 0; i < window.length; i++)
    energy += ((samples[offset + i] ?? 0) - mean) ** 2 * (window[i] ?? 0);
  return energy;
}
