import type { Extract } from './extract.ts';
import type { Row } from './hits.ts';

const KEYS = [
  'labels',
  'start',
  'end',
  'session',
  'bundle',
  'level',
  'attribute',
  'start_item_id',
  'end_item_id',
] as const;

/** Hits as a table with a header. With a track, a hit has a line for each of its frames. */
export function hitTable(
  rows: readonly Row[],
  columns: readonly { readonly title: string; readonly values: readonly string[] }[] = [],
  extraction?: { readonly track: string; readonly extracts: readonly Extract[] },
): (string | number)[][] {
  const width = extraction?.extracts.find(({ values }) => values.length > 0)?.values[0]?.length ?? 0;
  const trackTitles = extraction
    ? ['hit', 'time', ...Array.from({ length: width }, (_, at) => `${extraction.track}${at + 1}`)]
    : [];
  const cell = (value: string | number | null): string | number =>
    typeof value === 'number' ? Number(value.toPrecision(12)) : (value ?? '');
  const lines = rows.flatMap((row, at) => {
    const lead = [...KEYS.map((key) => cell(row[key])), ...columns.map(({ values }) => values[at] ?? '')];
    const { times = [], values = [] } = extraction?.extracts[at] ?? {};
    if (times.length === 0) return [[...lead, ...trackTitles.map((_, place) => (place === 0 ? at + 1 : ''))]];
    return times.map((time, frame) => [...lead, at + 1, time, ...(values[frame] ?? []).map(cell)]);
  });
  return [[...KEYS, ...columns.map(({ title }) => title), ...trackTitles], ...lines];
}
