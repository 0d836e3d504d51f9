/** Scores who spoke when on one channel. */
import type { Span } from '../../graph/model.ts';
import { assignGains } from '../assignment.ts';
import { addCounts, type Counts, type Pair } from '../scorer.ts';
import type { DerSettings } from '../settings.ts';
import { type Channel, objectsOf } from '../timeline/channels.ts';
import type { ChannelScore } from '../timeline/results.ts';
import { Scope } from '../timeline/scope.ts';
import { ALL_TIME, subtract } from '../timeline/spans.ts';
import { spokenWords } from '../timeline/words.ts';
import { overlapZones, zonesRound } from '../timeline/zones.ts';
import { addTypesBySpeaker, Detail } from './detail.ts';
import { amountsOf, framesUpTo, jaccardErrors } from './mapping.ts';
import { clip, slicesOf } from './slices.ts';
import { Tally } from './tally.ts';
import { type Speech, speechOf } from './turns.ts';

/** How far the no-score zone round a laugh, cough or breath may spread, in seconds. */
const NOISE_REACH = 0.5;

export function scoreChannel(
  channel: Channel,
  pair: Pair,
  settings: DerSettings,
  wanted: boolean,
): ChannelScore {
  const { name } = channel;
  const reference = speechOf(objectsOf(channel.reference, 'turn'), pair.reference, settings.bridge);
  const system = speechOf(objectsOf(channel.system, 'turn'), pair.system, settings.bridge);
  const slices = slicesOf(reference.turns, system.turns);
  const words = spokenWords(channel.reference);
  const fences = { words, turns: reference.joined };

  const scope = new Scope(channel, wanted);
  const outside = clip(slices, subtract(ALL_TIME, scope.spans)).reduce(
    (sum, slice) => (slice.system.length > 0 ? sum + (slice.end - slice.start) : sum),
    0,
  );
  const [noScore, noises] = [
    objectsOf(channel.reference, 'no-score'),
    objectsOf(channel.reference, 'non-lex'),
  ];
  scope.exclude(objectsOf(channel.reference, 'ignored'), 'no-score region');
  scope.excludeAsNist(zonesRound(noScore, fences), 'no-score region');

  // Speakers are mapped before collars, noises and overlap are taken out.
  const amounts = amountsOf(clip(slices, scope.spans), { reference, system });
  const partners = assignGains(amounts.shared);
  const jaccardSpans = channel.regions ?? scope.whole;
  const frames = framesUpTo(jaccardSpans.at(-1)?.end ?? 0);
  const jaccard = jaccardErrors(amountsOf(clip(slices, jaccardSpans), { reference, system }, frames));

  scope.exclude(collarsOf(reference, settings.collar), 'collar');
  scope.excludeAsNist(zonesRound([...noScore, ...noises], fences), 'vocal noise');
  scope.excludeAsNist(zonesRound(noises, fences, NOISE_REACH), 'vocal noise');
  if (settings.skipOverlap) scope.excludeAsNist(overlapZones(reference.joined), 'overlap');

  const detail = wanted ? new Detail() : undefined;
  const tally = new Tally(settings.speakerTypes ? 'types' : partners, detail?.observe);
  tally.add(clip(slices, scope.spans), words);

  const mapped = settings.speakerTypes ? [] : partners;
  const speakers = new Map<string, Counts>();
  const credit = (speaker: string, counts: Counts | undefined): void => {
    if (counts) speakers.set(speaker, addCounts([speakers.get(speaker) ?? {}, counts]));
  };
  for (const voice of reference.voices) {
    const error = jaccard[voice.index];
    credit(voice.name, tally.voices.get(voice));
    if (error !== undefined) credit(voice.name, { jaccardError: error, referenceSpeakers: 1 });
  }
  for (const voice of system.voices) {
    const partner = reference.voices[mapped.indexOf(voice.index)];
    credit(partner?.name ?? `${voice.name} (system)`, tally.voices.get(voice));
  }
  const systemSpeakers = amounts.system.filter((time) => time > 0).length;

  const cells = detail?.confusions();
  if (cells && !settings.speakerTypes)
    addTypesBySpeaker(cells, { reference: reference.voices, system: system.voices }, partners, amounts);
  return {
    channel: name,
    counts: addCounts([...speakers.values(), tally.counts, { systemSpeakers, systemTimeOutside: outside }]),
    speakers,
    mapping: reference.voices.flatMap((voice) => {
      const partner = system.voices[mapped[voice.index] ?? -1];
      const shared = amounts.shared[voice.index]?.[partner?.index ?? -1] ?? 0;
      return partner ? [{ channel: name, reference: voice.name, system: partner.name, shared }] : [];
    }),
    notes: [
      ...notesOn(name, reference, system),
      ...scope.describe(pair.regions !== undefined, `${outside.toFixed(2)} s of system speech`),
      ...scope.describeSlips(),
    ],
    marks: detail?.marks(name, settings.speakerTypes) ?? [],
    unscored: scope.unscored,
    confusions: cells?.list() ?? [],
    trials: detail?.trials() ?? [],
  };
}

function collarsOf({ joined }: Speech, collar: number): Span[] {
  if (collar <= 0) return [];
  return joined.flatMap(({ start, end }) => [
    { start: start - collar, end: start + collar },
    { start: end - collar, end: end + collar },
  ]);
}

function notesOn(channel: string, reference: Speech, system: Speech): string[] {
  const notes: string[] = [];
  if (reference.voices.length === 0)
    notes.push(`The reference has no speech on channel ${channel}, so the system's is all false alarm.`);
  if (system.voices.length === 0)
    notes.push(`The system output has no speech on channel ${channel}, so the reference's is all missed.`);
  for (const [side, { doubled }] of Object.entries({ reference, 'system output': system })) {
    if (doubled === 0) continue;
    const turns = doubled === 1 ? '1 turn overlaps' : `${doubled} turns overlap`;
    notes.push(
      `In the ${side}, ${turns} another of the same speaker on channel ${channel}; they were joined.`,
    );
  }
  return notes;
}
