/** Diarization error as NIST's md-eval counts it, with the figures that are usually reported beside it. */
import type { Counts, Figures, Headline, Scorer } from '../scorer.ts';
import type { DerSettings } from '../settings.ts';
import { channelsOf } from '../timeline/channels.ts';
import { joinChannels, rate } from '../timeline/results.ts';
import { scoreChannel } from './channel.ts';

const REPORTED = [
  'scoredSpeakerTime',
  'missedSpeakerTime',
  'falseAlarmSpeakerTime',
  'speakerErrorTime',
  'scoredWords',
  'missedWords',
  'falseAlarmWords',
  'speakerErrorWords',
  'scoredTime',
  'scoredSpeechTime',
  'missedSpeechTime',
  'falseAlarmSpeechTime',
  'systemTimeOutside',
  'referenceSpeakers',
  'systemSpeakers',
];

export const der: Scorer<DerSettings> = {
  score(pair, settings, detail) {
    const channels = channelsOf(pair)
      .filter(({ reference, system }) => reference.has('turn') || system.has('turn'))
      .map((channel) => scoreChannel(channel, pair, settings, detail));
    const score = joinChannels(pair.recording, channels);
    return channels.length > 0 ? score : { ...score, notes: ['Neither side says who speaks when.'] };
  },
  figures,
  headlines,
  describe: ({ collar, skipOverlap, bridge, speakerTypes }) => [
    collar > 0 ? `collar ±${collar} s on each side` : 'no collar',
    skipOverlap ? 'overlap not scored' : 'overlap scored',
    ...(bridge > 0 ? [`pauses under ${bridge} s bridged`] : []),
    ...(speakerTypes ? ['speaker types in place of speakers'] : []),
  ],
};

function figures(counts: Counts): Figures {
  const of = (name: string): number => counts[name] ?? 0;
  const errors = of('missedSpeakerTime') + of('falseAlarmSpeakerTime') + of('speakerErrorTime');
  const speechErrors = of('missedSpeechTime') + of('falseAlarmSpeechTime');
  const [right, rated] = [of('ratedCorrectTime'), of('ratedTime')];
  const entropy = -right * Math.log2(right / rated) - (rated - right) * Math.log2(1 - right / rated);
  return {
    ...rate('errorRate', errors, of('scoredSpeakerTime')),
    ...rate('jaccardErrorRate', of('jaccardError'), of('referenceSpeakers')),
    ...rate('speechErrorRate', speechErrors, of('scoredSpeechTime')),
    ...rate('wordErrorRate', of('speakerErrorWords'), of('scoredWords')),
    ...(entropy > 1e-6 && { nce: 1 + of('ratedLogProbability') / entropy }),
    ...Object.fromEntries(REPORTED.map((name) => [name, Math.round(of(name) * 1e6) / 1e6])),
  };
}

function headlines(counts: Counts, { speakerTypes }: DerSettings): Headline[] {
  const of = (name: string): number => counts[name] ?? 0;
  return [
    {
      name: speakerTypes ? 'Speaker type error' : 'DER',
      unit: 'seconds',
      total: of('scoredSpeakerTime'),
      errors: {
        miss: of('missedSpeakerTime'),
        falseAlarm: of('falseAlarmSpeakerTime'),
        confusion: of('speakerErrorTime'),
      },
    },
    {
      name: 'Speech detection',
      unit: 'seconds',
      total: of('scoredSpeechTime'),
      errors: { miss: of('missedSpeechTime'), falseAlarm: of('falseAlarmSpeechTime') },
    },
  ];
}
