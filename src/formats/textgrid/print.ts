import { formatNumber } from '../text/numbers.ts';
import type { Grid, Tier } from './grid.ts';

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const classOf = (tier: Tier): string => (tier.points ? '"TextTier"' : '"IntervalTier"');

/** The long form follows Praat's own layout to the space, since many scripts read it line by line. */
export function printGrid(grid: Grid, long: boolean): string {
  const lines = ['File type = "ooTextFile"', 'Object class = "TextGrid"', ''];
  const heading = (depth: number, text: string): void => {
    if (long) lines.push('    '.repeat(depth) + text);
  };
  const put = (depth: number, name: string, value: string | number): void => {
    const text = typeof value === 'number' ? formatNumber(value) : value;
    lines.push(long ? `${'    '.repeat(depth)}${name} = ${text} ` : text);
  };
  put(0, 'xmin', grid.start);
  put(0, 'xmax', grid.end);
  lines.push(long ? 'tiers? <exists> ' : '<exists>');
  put(0, 'size', grid.tiers.length);
  heading(0, 'item []: ');
  grid.tiers.forEach((tier, index) => {
    const kind = tier.points ? 'points' : 'intervals';
    heading(1, `item [${index + 1}]:`);
    put(2, 'class', classOf(tier));
    put(2, 'name', quoted(tier.name));
    put(2, 'xmin', tier.start);
    put(2, 'xmax', tier.end);
    put(2, `${kind}: size`, tier.entries.length);
    tier.entries.forEach(({ start, end, text }, at) => {
      heading(2, `${kind} [${at + 1}]:`);
      put(3, tier.points ? 'number' : 'xmin', start);
      if (!tier.points) put(3, 'xmax', end);
      put(3, tier.points ? 'mark' : 'text', quoted(text));
    });
  });
  return `${lines.join('\n')}\n`;
}

export function printChronological({ start, end, tiers }: Grid): string {
  const times = (...values: number[]): string => values.map((value) => formatNumber(value)).join(' ');
  const entries = tiers
    .flatMap((tier, index) =>
      tier.entries.map((entry) => ({ ...entry, points: tier.points, number: index + 1 })),
    )
    .sort((a, b) => a.start - b.start);
  return [
    '"Praat chronological TextGrid text file"',
    `${times(start, end)}   ! Time domain.`,
    `${tiers.length}   ! Number of tiers.`,
    ...tiers.map((tier) => `${classOf(tier)} ${quoted(tier.name)} ${times(tier.start, tier.end)}`),
    ...entries.map((entry) => {
      const span = entry.points ? times(entry.start) : times(entry.start, entry.end);
      return `${entry.number} ${span}\n${quoted(entry.text)}`;
    }),
    '',
  ].join('\n');
}
