/** Formants as the poles of a linear predictor, fitted below the formant ceiling. */
import type { AudioSource, ChannelChoice } from '../source.ts';
import { type Analysis, gaussianWindow, gridOf, timeOfFrame, windowStart } from './frames.ts';
import { burg, rootsOf } from './prediction.ts';
import { resampled } from './resample.ts';
import { type AnalysisSettings, settingOf } from './settings.ts';

/** Poles this near to 0 Hz or the ceiling shape the spectrum's slope, and are no resonances. */
const EDGE_HZ = 50;

export function formantAnalysis(
  source: AudioSource,
  settings: AnalysisSettings,
  channel: ChannelChoice,
): Analysis {
  const ceiling = settingOf(settings, 'formantCeiling');
  const order = 2 * settingOf(settings, 'formantCount');
  const [rate, width] = [2 * ceiling, Math.ceil(order / 2)];
  // A Gaussian window is twice as long as the Hamming window that it resembles.
  const seconds = 2 * settingOf(settings, 'windowLength');
  const frames = Math.round(source.frames * (1 / source.sampleRate) * rate);
  const grid = gridOf({ frames, sampleRate: rate }, seconds, settingOf(settings, 'timeStep') || seconds / 8);
  const window = gaussianWindow(Math.round(seconds * rate));
  const emphasis = Math.exp((-2 * Math.PI * settingOf(settings, 'preEmphasisFrom')) / rate);
  const read = resampled(source, channel, rate);
  const startOf = (frame: number): number => windowStart(timeOfFrame(grid, frame), rate, window.length);
  const [forward, backward] = [window.slice(), window.slice()];

  const resonancesAt = (
    samples: Float64Array,
    offset: number,
  ): { frequency: number; bandwidth: number }[] => {
    for (let i = 0; i < window.length; i++)
      forward[i] =
        ((samples[offset + i] ?? 0) - emphasis * (samples[offset + i - 1] ?? 0)) * (window[i] ?? 0);
    return rootsOf(burg(forward, backward, order))
      .map(({ re, im }) => ({
        frequency: (Math.atan2(im, re) * ceiling) / Math.PI,
        bandwidth: (Math.abs(Math.log(re * re + im * im)) * ceiling) / Math.PI,
      }))
      .filter(({ frequency }) => frequency > EDGE_HZ && frequency < ceiling - EDGE_HZ)
      .sort((a, b) => a.frequency - b.frequency)
      .slice(0, width);
  };

  return {
    layout: {
      ...grid,
      sampleRate: source.sampleRate,
      columns: ['fm', 'bw'].map((name) => ({ name, width })),
    },
    async frames(first, end) {
      const origin = startOf(first) - 1;
      const samples = await read(origin, startOf(end - 1) + window.length - origin);
      const frequencies = new Float64Array((end - first) * width);
      const bandwidths = frequencies.slice();
      for (let frame = first; frame < end; frame++)
        resonancesAt(samples, startOf(frame) - origin).forEach(({ frequency, bandwidth }, place) => {
          frequencies[(frame - first) * width + place] = frequency;
          bandwidths[(frame - first) * width + place] = bandwidth;
        });
      return [frequencies, bandwidths];
    },
  };
}
