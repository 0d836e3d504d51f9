import type { Graph } from '../../graph/graph.ts';
import type { Arc } from '../../graph/model.ts';
import { isBlank, usesOf } from '../../graph/roles.ts';
import { speakerOf } from '../../graph/speakers.ts';
import type { Level, Role } from '../../graph/template.ts';
import type { NamedGraph, WriteJob } from '../format.ts';
import { Kept } from '../speech/kept.ts';
import { oneLine } from '../speech/tokens.ts';
import { isPhoneTier, labelLine, toSample } from '../speech/track.ts';
import { BETWEEN, CLASS, HEADER, standardClass } from './classes.ts';

const CODES: Partial<Record<Role, string>> = { word: 'ORT', transcript: 'TRN', speaker: 'SPD' };

interface Tier {
  readonly level: Level;
  readonly code: string;
  readonly kind: number;
}

function tiersOf(graph: Graph, { tiers, losses }: WriteJob): Tier[] {
  const taken = new Set<string>();
  let count = 0;
  return [...usesOf(graph, tiers)].flatMap(([level, { role }]) => {
    const isEvent = level.kind === 'event';
    const own = Number(level.extras?.[CLASS]);
    const wished =
      own && /^[A-Z\d]{3}$/.test(level.name)
        ? level.name
        : isEvent
          ? ''
          : (CODES[role] ?? (isPhoneTier(level) ? 'MAU' : ''));
    let code = wished;
    while (!code || taken.has(code)) code = `${isEvent ? 'Y' : 'X'}${String(++count).padStart(2, '0')}`;
    if (code.length > 3 || graph.sizeOf(level.id) === 0) return [];
    taken.add(code);
    if (code !== level.name) losses.add('Tiers are given three-letter names', `${level.name}: ${code}`);
    return { level, code, kind: standardClass(code) ?? own };
  });
}

export function writePartitur({ graph }: NamedGraph, job: WriteJob): string {
  const { losses } = job;
  const kept = new Kept(graph, losses);
  const rate = graph.header.sampleRate ?? 16000;
  const tiers = tiersOf(graph, job);
  const arcsOn = (level: Level): Arc[] =>
    graph.arcsOf(level.id).filter((arc) => isPhoneTier(level) || !isBlank(arc, level));
  const [hub] = ['ORT', 'KAN'].flatMap((name) => tiers.filter(({ code }) => code === name));
  const words = hub ? arcsOn(hub.level) : [];
  const numbers = new Map(words.map(({ id }, number) => [id, number]));
  const timedWords = words.flatMap(({ id }) => graph.extentOf(id) ?? []).sort((a, b) => a.start - b.start);

  /** The words that an arc is linked to or, for a turn or a phone that has no links, that share its time. */
  const linksOf = (arc: Arc, { level, code }: Tier): string => {
    const found = graph.linksAt(arc.id).flatMap(({ from, to, type }) => {
      const number =
        type === undefined || BETWEEN in arc.attributes
          ? numbers.get(from === arc.id ? to : from)
          : undefined;
      if (number !== undefined) kept.child(graph.arc(from), graph.arc(to));
      return number ?? [];
    });
    const span =
      hub && found.length === 0 && !level.extras?.[CLASS] && /TRN|MAU/.test(code) && graph.extentOf(arc.id);
    for (const word of span ? graph.between(hub.level.id, span.start, span.end) : []) {
      const [inner, outer] = code === 'TRN' ? [word, span] : [span, word];
      const number = numbers.get(word.arc.id);
      const same = word.arc.attributes.speaker === arc.attributes.speaker;
      if (
        number !== undefined &&
        same &&
        inner &&
        outer &&
        outer.start <= inner.start &&
        inner.end <= outer.end
      )
        found.push(number);
    }
    return [...new Set(found)].sort((a, b) => a - b).join(BETWEEN in arc.attributes ? ';' : ',') || '-1';
  };
  const timesOf = (arc: Arc, kind: number): number[] | undefined => {
    const span = graph.extentOf(arc.id);
    if (!span) return undefined;
    kept.timed(arc);
    const [start, end] = [toSample(span.start, rate, losses), toSample(span.end, rate, losses)];
    if (kind % 2 === 0 && end === start)
      losses.add('Segments of no length become one sample long', arc.label);
    return kind % 2 === 0 ? [start, Math.max(0, end - start - 1)] : [start];
  };
  const lineOf = (code: string, fields: readonly (string | number)[], arc: Arc): string => {
    kept.arc(arc);
    return [`${code}:`, ...fields, labelLine(arc.label, losses)].join('\t').trimEnd();
  };

  const body = tiers.flatMap((tier) =>
    arcsOn(tier.level).flatMap((arc) => {
      const { code, kind } = tier;
      if (kind === 1)
        return lineOf(code, [tier === hub ? (numbers.get(arc.id) ?? -1) : linksOf(arc, tier)], arc);
      const times = timesOf(arc, kind);
      return times ? lineOf(code, kind > 3 ? [...times, linksOf(arc, tier)] : times, arc) : [];
    }),
  );
  // ORT has no times, so words that came with their own are listed again on WOR.
  const timedOwn = hub && !hub.level.extras?.[CLASS] && !tiers.some(({ code }) => code === 'WOR');
  for (const { arc, basis } of timedOwn ? timedWords : []) {
    if (basis !== 'estimated')
      body.push(lineOf('WOR', [...(timesOf(arc, 4) ?? []), numbers.get(arc.id) ?? -1], arc));
    else if (graph.timeOf(arc.from) !== null || graph.timeOf(arc.to) !== null)
      losses.add('Words with only one timed boundary lose that time', arc.label);
  }
  const speakers = new Set(
    tiers.flatMap(({ level }) => arcsOn(level).flatMap((arc) => speakerOf(arc, level) ?? [])),
  );
  const [speaker = 'unknown'] = speakers.size === 1 ? speakers : [];
  kept.report({ attributes: speakers.size > 1 ? [] : ['speaker'] });
  const usual = `LHD: Partitur 1.3\nREP: unknown\nSNB: 2\nSBF: 01\nSSB: 16\nNCH: 1`;
  const stored = graph.header.extras[HEADER]?.split('\n').filter(Boolean) ?? [];
  const header = stored.some((line) => line.startsWith('LHD')) ? stored : [...usual.split('\n'), ...stored];
  const set = (code: string, value: string): void => {
    const at = header.findIndex((line) => line.startsWith(code));
    header.splice(at < 0 ? header.length : at, 1, `${code}: ${value}`);
  };
  set('SAM', String(rate));
  if (speakers.size > 0 || !header.some((line) => line.startsWith('SPN'))) set('SPN', oneLine(speaker));
  return `${[...header, 'LBD:', ...body].join('\n')}\n`;
}
