/** How far two labellers agree on one tier: Cohen's kappa of the labels, and the distances between boundaries. */
import type { Graph } from '../graph/graph.ts';
import { tidyTime } from '../graph/model.ts';
import type { Level } from '../graph/template.ts';
import type { Placed } from '../graph/time-index.ts';
import type { Confusion, Counts, Figures, Mark, Pair, RecordingScore, Scorer, Token } from './scorer.ts';
import type { AgreementSettings } from './settings.ts';

/** Events this far apart may still be the same event. */
const EVENT_REACH = 0.1;
/** Prefixes of the counts of each label among paired items, which kappa needs summed over recordings. */
const [FIRST, SECOND] = ['first:', 'second:'];

export const agreement: Scorer<AgreementSettings> = {
  score,
  figures,
  headlines: ({ same = 0, different = 0, onlyFirst = 0, onlySecond = 0 }) => [
    {
      name: 'Disagreement',
      unit: 'events',
      total: same + different + onlyFirst,
      errors: { substitution: different, deletion: onlyFirst, insertion: onlySecond },
    },
  ],
  describe: ({ tier, tolerance }) => [
    tier === null ? 'the first tier that both have' : `tier “${tier}”`,
    'labels paired by greatest overlap',
    `boundaries agree within ${tidyTime(tolerance * 1000)} ms`,
  ],
};

function score(
  { recording, reference, system }: Pair,
  { tier, tolerance }: AgreementSettings,
  detail: boolean,
): RecordingScore {
  const named = (graph: Graph | undefined, name: string | undefined): Level | undefined =>
    graph?.levels.find((level) => level.name === name);
  const name =
    tier ?? (reference?.levels.find((level) => named(system, level.name)) ?? reference?.levels[0])?.name;
  const [firsts = [], seconds = []] = [reference, system].map((graph) => labelsOn(graph, named(graph, name)));
  const partners = pairUp(firsts, seconds);
  const counts = new Map<string, number>();
  const add = (key: string, amount = 1): void => void counts.set(key, (counts.get(key) ?? 0) + amount);
  const marks: Mark[] = [];
  const taken = new Set(partners.values());
  for (const first of firsts) {
    const second = partners.get(first);
    const same = second && tokenOf(first).text === tokenOf(second).text;
    add(second ? (same ? 'same' : 'different') : 'onlyFirst');
    marks.push(markOf(second ? (same ? 'correct' : 'substitution') : 'deletion', first, first, second));
    if (!second) continue;
    add(FIRST + tokenOf(first).text);
    add(SECOND + tokenOf(second).text);
    for (const side of first.start === first.end ? (['start'] as const) : (['start', 'end'] as const)) {
      const gap = tidyTime(second[side] - first[side]);
      add('boundaries');
      add('deviation', Math.abs(gap));
      add('shift', gap);
      if (Math.abs(gap) <= tolerance) add('within');
    }
  }
  for (const second of seconds.filter((each) => !taken.has(each))) {
    add('onlySecond');
    marks.push(markOf('insertion', second, undefined, second));
  }
  marks.sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
  const lacking = [reference, system].some((graph) => graph && !named(graph, name));
  const notes = [
    lacking ? `Only one side has a tier “${name ?? ''}”, or neither.` : `Compared the tier “${name}”.`,
  ];
  const rest = { marks: detail ? marks : [], confusions: detail ? marks.map(confusionOf) : [] };
  return {
    recording,
    counts: Object.fromEntries(counts),
    groups: [],
    mapping: [],
    notes,
    unscored: [],
    trials: [],
    ...rest,
  };
}

function figures(counts: Counts): Figures {
  const {
    same = 0,
    different = 0,
    onlyFirst = 0,
    onlySecond = 0,
    boundaries = 0,
    deviation = 0,
    shift = 0,
    within = 0,
  } = counts;
  const paired = same + different;
  const chance = Object.entries(counts)
    .filter(([key]) => key.startsWith(FIRST))
    .reduce(
      (sum, [key, count]) => sum + (count * (counts[SECOND + key.slice(FIRST.length)] ?? 0)) / paired ** 2,
      0,
    );
  return {
    paired,
    onlyFirst,
    onlySecond,
    ...(paired > 0 && {
      labelAgreement: (100 * same) / paired,
      ...(chance < 1 && { kappa: (same / paired - chance) / (1 - chance) }),
      boundariesWithinTolerance: (100 * within) / boundaries,
      meanDeviationMs: (1000 * deviation) / boundaries,
      meanShiftMs: (1000 * shift) / boundaries,
    }),
  };
}

function labelsOn(graph: Graph | undefined, level: Level | undefined): Placed[] {
  return graph && level
    ? graph.between(level.id, -Infinity, Infinity).filter(({ arc }) => arc.label.trim() !== '')
    : [];
}

/** Pairs labels one to one, those that share most of their joint stretch first. Both lists are in order of start. */
function pairUp(firsts: readonly Placed[], seconds: readonly Placed[]): Map<Placed, Placed> {
  const candidates: { first: Placed; second: Placed; fit: number }[] = [];
  let open: Placed[] = [];
  let next = 0;
  for (const first of firsts) {
    for (
      let second = seconds[next];
      second && second.start <= first.end + EVENT_REACH;
      second = seconds[++next]
    )
      open.push(second);
    open = open.filter(({ end }) => end >= first.start - EVENT_REACH);
    for (const second of open) {
      const reach = first.start === first.end && second.start === second.end ? EVENT_REACH : 0;
      const shared = Math.min(first.end, second.end) - Math.max(first.start, second.start) + reach;
      const joint = Math.max(first.end, second.end) - Math.min(first.start, second.start) + reach;
      if (shared > 0) candidates.push({ first, second, fit: shared / joint });
    }
  }
  const partners = new Map<Placed, Placed>();
  const taken = new Set<Placed>();
  for (const { first, second } of candidates.sort((a, b) => b.fit - a.fit)) {
    if (partners.has(first) || taken.has(second)) continue;
    partners.set(first, second);
    taken.add(second);
  }
  return partners;
}

function tokenOf({ arc }: Placed): Token {
  return { text: arc.label.trim().normalize(), arc: arc.id };
}

function markOf(kind: Mark['kind'], { start, end, arc }: Placed, first?: Placed, second?: Placed): Mark {
  return {
    kind,
    span: { start, end },
    channel: arc.attributes.channel ?? '1',
    reference: first && tokenOf(first),
    system: second && tokenOf(second),
  };
}

function confusionOf({ reference, system }: Mark): Confusion {
  return { table: 'labels', reference: reference?.text ?? '', system: system?.text ?? '', amount: 1 };
}
