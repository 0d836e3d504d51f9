import { AudioError, type AudioSource, type ChannelChoice } from '../source.ts';
import { formantAnalysis } from './formants.ts';
import type { Analysis } from './frames.ts';
import { intensityAnalysis } from './intensity.ts';
import { pitchAnalysis } from './pitch.ts';
import { type AnalysisName, type AnalysisSettings, faultOf } from './settings.ts';

const MAKERS = { f0: pitchAnalysis, formants: formantAnalysis, intensity: intensityAnalysis };

/**
 * @example
 * const pitch = await wholeTrack(analysisOf(source, 'f0', { pitchFloor: 100 }));
 */
export function analysisOf(
  source: AudioSource,
  name: AnalysisName,
  settings: AnalysisSettings = {},
  channel: ChannelChoice = 'all',
): Analysis {
  const fault = faultOf(settings);
  if (fault) throw new RangeError(fault);
  if (channel !== 'all' && channel >= source.channels)
    throw new AudioError(`it has no channel ${channel + 1}`);
  return MAKERS[name](source, settings, channel);
}
