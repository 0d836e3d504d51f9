/** The best order-keeping pairing of two timed sequences, in which only neighbours in time can pair. */
import type { Span } from '../../graph/model.ts';
import { countBefore } from '../timeline/spans.ts';

export interface Rules<T> {
  /** Where an item lies. Two items whose spans are further apart than `gap` are never tried. */
  readonly spanOf: (item: T) => Span;
  readonly gap: number;
  /** What a pair earns, or nothing if it may not be made. */
  readonly paired: (reference: T, system: T) => number | undefined;
  /** What an item earns by staying single: zero or less. */
  readonly single: (item: T) => number;
  /** A chain this far behind the best may not pass over another reference item. md-eval's results depend on it. */
  readonly beam: number;
}

/** Pairs made so far, known by the last. Its score covers the system's items up to that one. */
interface Chain {
  readonly reference: number;
  readonly system: number;
  readonly before: Chain | undefined;
  /** What the system's items up to and including `system` would earn if all were single. */
  readonly passed: number;
  score: number;
}

/** For each reference item, the place of its system item, or -1. Of equal chains, the earlier pairs win. */
export function bestChain<T>(references: readonly T[], systems: readonly T[], rules: Rules<T>): Int32Array {
  const passed = [0];
  for (const item of systems) passed.push((passed.at(-1) ?? 0) + rules.single(item));
  const all = passed.at(-1) ?? 0;
  const windows = windowsOf(references, systems, rules);
  // One chain for each system item that a chain may end on, in order of that item.
  const chains: Chain[] = [{ reference: -1, system: -1, before: undefined, passed: 0, score: 0 }];

  references.forEach((item, reference) => {
    const { from = 0, to = 0, frontier = 0 } = windows[reference] ?? {};
    const grown: Chain[] = [];
    for (let system = from; system < to; system++) {
      const other = systems[system];
      const gain = other === undefined ? undefined : rules.paired(item, other);
      const chain = gain === undefined ? undefined : extend(chains, reference, system, gain, passed);
      if (chain) grown.push(chain);
    }
    prune(chains, all, rules.beam, frontier, rules.single(item));
    merge(chains, grown);
  });

  const total = (chain: Chain): number => chain.score + (all - chain.passed);
  const partners = new Int32Array(references.length).fill(-1);
  let link = chains.reduce((best, chain) => (total(chain) > total(best) ? chain : best));
  for (; link.before; link = link.before) partners[link.reference] = link.system;
  return partners;
}

function extend(
  chains: readonly Chain[],
  reference: number,
  system: number,
  gain: number,
  passed: readonly number[],
): Chain | undefined {
  const skipped = passed[system] ?? 0;
  let before: Chain | undefined;
  let score = -Infinity;
  for (let at = 0, chain = chains[0]; chain && chain.system < system; chain = chains[++at]) {
    const reached = gain + chain.score + skipped - chain.passed;
    if (reached <= score) continue;
    score = reached;
    before = chain;
  }
  return before && { reference, system, before, passed: passed[system + 1] ?? 0, score };
}

/**
 * Drops the chains outside the beam. Those that end before `frontier` all have the same future, so only the
 * best of them is needed, with any that rounding could yet put ahead. That keeps the search linear.
 * The rest pass over the reference item, at a `loss`.
 */
function prune(chains: Chain[], all: number, beam: number, frontier: number, loss: number): void {
  let best = -Infinity;
  let settled = -Infinity;
  for (let at = 0, chain = chains[0]; chain; chain = chains[++at]) {
    const total = chain.score + all - chain.passed;
    if (total > best) best = total;
    if (chain.system < frontier) settled = best;
  }
  settled -= 1e-11 * (Math.abs(best) + Math.abs(all));
  let kept = 0;
  for (let at = 0, chain = chains[0]; chain; chain = chains[++at]) {
    const total = chain.score + all - chain.passed;
    if (total <= best - beam || (chain.system < frontier && total < settled)) continue;
    chain.score += loss;
    chains[kept++] = chain;
  }
  chains.length = kept;
}

/** Of two chains that end on one system item, the new one is kept only if it is better. */
function merge(old: Chain[], grown: readonly Chain[]): void {
  let at = 0;
  for (const chain of grown) {
    while ((old[at]?.system ?? Infinity) < chain.system) at++;
    const rival = old[at];
    if (!rival) old.push(chain);
    else if (rival.system > chain.system) old.splice(at, 0, chain);
    else if (chain.score > rival.score) old[at] = chain;
  }
}

/** The system items that each reference item may reach, and the first that it or any later one may. */
function windowsOf<T>(
  references: readonly T[],
  systems: readonly T[],
  { spanOf, gap }: Rules<T>,
): { from: number; to: number; frontier: number }[] {
  const spans = systems.map(spanOf);
  let [latest, earliest, frontier] = [-Infinity, Infinity, Infinity];
  const latestEnds = spans.map(({ end }) => (latest = Math.max(latest, end)));
  const earliestStarts = spans
    .toReversed()
    .map(({ start }) => (earliest = Math.min(earliest, start)))
    .reverse();
  const reach = gap + 1e-6;
  return references
    .toReversed()
    .map((item) => {
      const { start, end } = spanOf(item);
      const from = countBefore(latestEnds, (time) => time >= start - reach);
      frontier = Math.min(frontier, from);
      return { from, to: countBefore(earliestStarts, (time) => time > end + reach), frontier };
    })
    .reverse();
}
