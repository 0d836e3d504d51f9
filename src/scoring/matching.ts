/** Which recordings and channels of a reference and a system belong together, and why some seem not to. */
import { Graph } from '../graph/graph.ts';
import type { Pair } from './scorer.ts';

export interface Named {
  readonly recording: string;
  readonly graph: Graph;
}

export interface Matching {
  readonly pairs: Pair[];
  /** Sentences about ids that are on one side only, or that were paired though they differ. */
  readonly warnings: string[];
}

export interface MatchOptions {
  readonly regions?: readonly Named[];
  /** Pairs ids that differ only in letter case, as sclite does. */
  readonly ignoreCase?: boolean;
  /** Pairs ids and channels that differ in any of the likely ways. */
  readonly loose?: boolean;
  /** Scores all channels as one, as for a system that heard a mix of a meeting's microphones. */
  readonly mergeChannels?: boolean;
}

const MOST_NAMED = 5;

const withoutFolder = (id: string): string => id.replace(/^.*[/\\]/, '');
const withoutExtension = (id: string): string =>
  id.replace(/\.(wav|sph|flac|mp3|ogg|opus|m4a|mp4|rttm|ctm|stm|uem|txt)$/i, '');
const folded = (id: string): string => id.normalize().toLowerCase();

/** Each forgives one more kind of difference than the one before. */
const LIKENESSES: readonly { readonly cause: string; readonly key: (id: string) => string }[] = [
  { cause: 'letter case', key: folded },
  { cause: 'a file extension', key: (id) => folded(withoutExtension(id)) },
  { cause: 'a folder', key: (id) => folded(withoutExtension(withoutFolder(id))) },
  {
    cause: 'a channel or microphone suffix',
    key: (id) => folded(withoutExtension(withoutFolder(id))).replace(/([-_][ab12]|\.[\w-]+)$/, ''),
  },
];

/** What two ids differ in, if that looks like a slip. */
export function likelyCause(one: string, other: string): string | undefined {
  return LIKENESSES.find(({ key }) => key(one) === key(other))?.cause;
}

/** Every recording of the reference is scored. One that only the system has is not. */
export function matchRecordings(
  reference: readonly Named[],
  system: readonly Named[],
  options: MatchOptions = {},
): Matching {
  const warnings: string[] = [];
  const systems = partnersOf(reference, system, options, warnings);
  const regions = options.regions && partnersOf(reference, options.regions, options, warnings);
  const ids = (named: readonly Named[]): string[] => named.map(({ recording }) => recording);
  const paired = new Set(systems.values());
  const unanswered = ids(reference.filter((each) => !systems.has(each)));
  warnings.push(...describeUnmatched(unanswered, ids(system.filter((each) => !paired.has(each)))));
  const unbounded = regions ? ids(reference.filter((each) => !regions.has(each))) : [];
  if (unbounded.length > 0)
    warnings.push(
      `The UEM has no line for ${listed(unbounded)}.${hint(unbounded, ids(options.regions ?? []), 'UEM')}`,
    );
  const pairs = reference.map((each) => {
    const { recording, graph } = each;
    const pair = {
      recording,
      reference: graph,
      system: systems.get(each)?.graph,
      regions: regions?.get(each)?.graph,
    };
    return matchChannels(pair, options, warnings);
  });
  return { pairs, warnings };
}

export function describeUnmatched(onlyReference: readonly string[], onlySystem: readonly string[]): string[] {
  return [
    onlyReference.length > 0 &&
      `The system has no output for ${listed(onlyReference)}, which is scored as all missed.${hint(onlyReference, onlySystem, 'system')}`,
    onlySystem.length > 0 &&
      `The reference lacks ${listed(onlySystem)}, so the system’s output for it is not scored.`,
  ].filter((sentence) => sentence !== false);
}

/**
 * Gives the system and the UEM the reference's channel names, where one side names no channel or, if `loose`,
 * where one says A and B and the other 1 and 2. Otherwise a difference is only told.
 */
export function matchChannels(pair: Pair, { loose, mergeChannels }: MatchOptions, warnings: string[]): Pair {
  if (mergeChannels) {
    const [reference, system, regions] = [pair.reference, pair.system, pair.regions].map(
      (graph) => graph && renamed(graph, () => '1'),
    );
    return { ...pair, reference, system, regions };
  }
  if (!pair.reference) return pair;
  const wanted = channelsOf(pair.reference);
  const ours = new Set([...wanted].map((channel) => folded(channel ?? '1')));
  const fit = (graph: Graph | undefined, side: string): Graph | undefined => {
    const found = graph ? [...channelsOf(graph)] : [];
    const strays = found.filter((channel) => !ours.has(folded(channel ?? '1')));
    if (side === 'system' && found.length === 1 && ours.size > 1)
      warnings.push(
        `${pair.recording}: the reference has ${ours.size} channels and the system one. If it heard a mix of them, score all channels as one.`,
      );
    if (!graph || strays.length === 0 || wanted.size === 0) return graph;
    const names = [...wanted].map((channel) => channel ?? '1');
    const [only = '1'] = names;
    if (wanted.size === 1 && found.length === 1 && (wanted.has(undefined) || found[0] === undefined))
      return renamed(graph, () => only);
    const twin = (channel = '1'): string | undefined =>
      names.find((name) => numbered(name) === numbered(channel));
    const alike = strays.every(twin) || (wanted.size === 1 && found.length === 1);
    const told = `${pair.recording}: the ${side} has channel ${strays.map((channel) => channel ?? '1').join(', ')} where the reference has ${names.join(', ')}`;
    warnings.push(
      alike && loose
        ? `${told}; they were taken as the same.`
        : `${told}${alike ? ', probably the same channel by another name' : ''}.`,
    );
    return alike && loose ? renamed(graph, (channel) => twin(channel) ?? only) : graph;
  };
  return { ...pair, system: fit(pair.system, 'system'), regions: fit(pair.regions, 'UEM') };
}

function partnersOf(
  reference: readonly Named[],
  others: readonly Named[],
  { ignoreCase, loose }: MatchOptions,
  warnings: string[],
): Map<Named, Named> {
  const partners = new Map<Named, Named>();
  const free = new Set(others);
  const forgiven = LIKENESSES.slice(0, loose ? undefined : ignoreCase ? 1 : 0);
  for (const { cause, key } of [{ cause: '', key: (id: string) => id.normalize() }, ...forgiven]) {
    const byKey = new Map([...free].map((other) => [key(other.recording), other]));
    const joined: string[] = [];
    for (const each of reference) {
      const other = partners.has(each) ? undefined : byKey.get(key(each.recording));
      if (!other || !free.delete(other)) continue;
      partners.set(each, other);
      joined.push(`${other.recording} as ${each.recording}`);
    }
    if (cause && loose && joined.length > 0)
      warnings.push(`Ids that differ in ${cause} were paired: ${listed(joined)}.`);
  }
  return partners;
}

function hint(missing: readonly string[], candidates: readonly string[], side: string): string {
  for (const { cause, key } of LIKENESSES) {
    const byKey = new Map(candidates.map((id) => [key(id), id]));
    const id = missing.find((each) => (byKey.get(key(each)) ?? each) !== each);
    if (id !== undefined)
      return ` The ${side} has “${byKey.get(key(id))}”, which differs from “${id}” in ${cause}.`;
  }
  return '';
}

function listed(ids: readonly string[]): string {
  const rest = ids.length - MOST_NAMED;
  return ids.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

function numbered(channel: string): string {
  return /^[a-h]$/i.test(channel) ? String(parseInt(channel, 36) - 9) : channel;
}

function channelsOf(graph: Graph): Set<string | undefined> {
  const channels = new Set<string | undefined>();
  let last: string | undefined | null = null;
  for (const { attributes } of graph.arcs())
    if (attributes.channel !== last) channels.add((last = attributes.channel));
  return channels;
}

function renamed(graph: Graph, rename: (channel: string | undefined) => string): Graph {
  const arcs = graph
    .arcs()
    .map((arc) => ({ ...arc, attributes: { ...arc.attributes, channel: rename(arc.attributes.channel) } }));
  return new Graph({ ...graph.toData(), arcs });
}
