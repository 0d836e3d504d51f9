/** From each hit to its neighbours, or to what lies above or below it. */
import type { CorpusIndex } from './corpus-index.ts';
import type { Hit } from './hits.ts';
import { resolve } from './names.ts';
import { QueryError } from './syntax.ts';

export interface SequenceRequery {
  /** How many places on to begin; below 0, back. */
  readonly offset?: number;
  /** Whether the offset counts from the hit's first item or its last. */
  readonly offsetRef?: 'START' | 'END';
  readonly length?: number;
  /** Gives null, and no error, for a hit whose sequence would leave the level. */
  readonly ignoreOutOfBounds?: boolean;
}

export function requerySequence(
  index: CorpusIndex,
  hits: readonly Hit[],
  { offset = 0, offsetRef = 'START', length = 1, ignoreOutOfBounds }: SequenceRequery,
): (Hit | null)[] {
  if (!Number.isInteger(offset) || !Number.isInteger(length) || length < 1)
    throw new QueryError('The offset must be a whole number, and the length one above 0.');
  const step = (item: number, places: number): number => {
    let reached = item;
    for (let count = Math.abs(places); count > 0 && reached >= 0; count--)
      reached = (places < 0 ? index.previous : index.next)[reached] ?? -1;
    return reached;
  };
  return hits.map((hit) => {
    const first = step(offsetRef === 'END' ? hit.last : hit.first, offset);
    const last = step(first, length - 1);
    if (last < 0 && !ignoreOutOfBounds)
      throw new QueryError(
        `In ${index.recordingOf(hit.first).recording}, the sequence would run off the end of ${hit.tier.name}.`,
      );
    return last < 0 ? null : { ...hit, first, last };
  });
}

/** For each hit, the related items on another level, as one span or, unless `collapse`, one by one. */
export function requeryHierarchy(
  index: CorpusIndex,
  hits: readonly Hit[],
  level: string,
  collapse = true,
): (Hit | null)[] {
  const field = resolve(index, { text: level.normalize(), from: 0, to: 0 });
  return hits.flatMap((hit): (Hit | null)[] => {
    const items = index.run(hit.first, hit.last);
    let related = items;
    if (hit.tier !== field.tier && hit.tier.below.has(field.tier.name)) {
      const { descendants } = index.kinship(hit.tier, field.tier);
      related = items.flatMap((item) => [...descendants.of(item)]);
    } else if (hit.tier !== field.tier) {
      if (!field.tier.below.has(hit.tier.name))
        throw new QueryError(`Neither of ${hit.tier.name} and ${field.tier.name} lies above the other.`);
      const { ancestors } = index.kinship(field.tier, hit.tier);
      related = [...ancestors.of(hit.first)].filter((parent) =>
        items.every((item) => ancestors.of(item).includes(parent)),
      );
    }
    const ordered = [...new Set(related)].sort((a, b) => a - b);
    const [first] = ordered;
    if (first === undefined) return [null];
    const last = ordered.findLast((item) => index.streams[item] === index.streams[first]) ?? first;
    return collapse
      ? [{ ...field, first, last }]
      : ordered.map((item) => ({ ...field, first: item, last: item }));
  });
}
