import type { Graph } from '../../graph/graph.ts';
import type { Arc } from '../../graph/model.ts';
import { byStart, GAP } from '../../graph/roles.ts';
import type { Placed } from '../../graph/time-index.ts';
import type { WriteJob } from '../format.ts';
import { toTicks } from '../text/clock.ts';
import { formatNumber, parseNumber } from '../text/numbers.ts';
import { chosenLevels } from '../tier-setting.ts';
import { reportUnwritten } from '../unwritten.ts';
import { toToken } from './strings.ts';
import { SCORE } from './transcription.ts';

/** The tier with the most labels, and beside it each tier whose labels group those of the one before. */
export function labelLines(graph: Graph, job: WriteJob): string[] {
  const { losses } = job;
  const [base = [], ...others] = chosenLevels(graph, job)
    .map(({ id }) =>
      [...graph.membersOf(id)]
        .flatMap((arc) => (GAP in arc.attributes ? [] : (graph.extentOf(arc.id) ?? [])))
        .sort(byStart),
    )
    .sort((a, b) => b.length - a.length);
  if (base.length === 0) return untimedLines(graph, job);

  const rows = base.map(({ arc }): (Arc | undefined)[] => [arc]);
  const columns = [base];
  for (const tier of others) {
    const heads = grouping(base, tier);
    if (!heads || ![...heads.keys()].every((row) => rows[row]?.length === columns.length)) continue;
    for (const [row, arc] of heads) rows[row]?.push(arc);
    columns.push(tier);
  }
  const arcs = columns.flat();
  const written = new Map(columns.flatMap((tier, depth) => tier.map(({ arc }) => [arc.id, depth] as const)));
  const links = graph
    .links()
    .filter(({ from, to, type }) => !type && written.get(from) === (written.get(to) ?? NaN) + 1);
  reportUnwritten(graph, { arcs, attributes: [SCORE], links: links.length }, losses);
  const field = (arc: Arc | undefined): string => {
    if (!arc) losses.add('Gaps in higher tiers are labelled "sil"');
    const score = parseNumber(arc?.attributes[SCORE] ?? '');
    return toToken(arc?.label ?? 'sil') + (Math.abs(score) < 1e15 ? ` ${formatNumber(score, 1)}` : '');
  };
  return base.map(({ start, end }, at) =>
    [toTicks(start, '100 ns', losses), toTicks(end, '100 ns', losses), ...(rows[at] ?? []).map(field)].join(
      ' ',
    ),
  );
}

/** The rows at which a tier's labels and its gaps begin, if each label spans whole rows. */
function grouping(
  rows: readonly Placed[],
  tier: readonly Placed[],
): Map<number, Arc | undefined> | undefined {
  const heads = new Map<number, Arc | undefined>();
  let at = 0;
  for (const [index, { arc, start, end }] of tier.entries()) {
    if ((rows[at]?.start ?? Infinity) < start) heads.set(at, undefined);
    while ((rows[at]?.start ?? Infinity) < start) at++;
    if (rows[at]?.start !== start) return undefined;
    heads.set(at++, arc);
    // A pause of no length belongs to the label before it, unless it is a label itself.
    const limit = tier[index + 1]?.end === end ? end : Infinity;
    while ((rows[at]?.end ?? Infinity) <= end && (rows[at]?.start ?? Infinity) < limit) at++;
    if (rows[at - 1]?.end !== end) return undefined;
  }
  if (at < rows.length) heads.set(at, undefined);
  return tier.length > 0 ? heads : undefined;
}

function untimedLines(graph: Graph, job: WriteJob): string[] {
  const [level] = chosenLevels(graph, job).toSorted((a, b) => graph.sizeOf(b.id) - graph.sizeOf(a.id));
  const arcs = level ? graph.arcsOf(level.id) : [];
  reportUnwritten(graph, { arcs: arcs.map((arc) => ({ arc })), attributes: [], untimed: true }, job.losses);
  return arcs
    .flatMap(({ label }) => (level?.role === 'transcript' ? (label.match(/\S+/g) ?? []) : [label]))
    .map(toToken);
}
