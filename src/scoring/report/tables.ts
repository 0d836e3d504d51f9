import { ERROR_KINDS, type ErrorKind, type Figures, type Headline, rateOf } from '../scorer.ts';
import type { Line } from '../summary.ts';

export const KIND_TITLES: Record<ErrorKind, string> = {
  miss: 'Miss',
  falseAlarm: 'False alarm',
  confusion: 'Confusion',
  substitution: 'Substitution',
  insertion: 'Insertion',
  deletion: 'Deletion',
};

export interface Table {
  readonly columns: readonly string[];
  /** The columns before this one hold text, and the rest numbers. */
  readonly firstNumber: number;
  readonly rows: readonly (readonly string[])[];
}

export function kindsIn(headlines: readonly Headline[]): ErrorKind[] {
  return ERROR_KINDS.filter((kind) => headlines.some(({ errors }) => kind in errors));
}

export function showAmount(amount: number, unit: Headline['unit']): string {
  return amount.toFixed(unit === 'seconds' ? 2 : 0);
}

export function showRate(headline: Headline): string {
  const rate = rateOf(headline);
  return rate === undefined ? 'no reference' : `${rate.toFixed(2)}%`;
}

/** The rates that a table gives a row each: the main one, or for MDE every type's. */
export function tableOf(title: string, lines: readonly Line[], everyHeadline: boolean): Table {
  const shown = lines.flatMap(({ name, headlines }) =>
    headlines.slice(0, everyHeadline ? undefined : 1).map((headline) => ({ name, headline })),
  );
  const kinds = kindsIn(shown.map(({ headline }) => headline));
  const main = shown[0]?.headline;
  return {
    columns: [
      title,
      ...(everyHeadline ? ['Type'] : []),
      main?.unit === 'seconds' ? 'Scored (s)' : 'Reference',
      ...kinds.map((kind) => KIND_TITLES[kind]),
      everyHeadline ? 'Error' : (main?.name ?? 'Error'),
    ],
    firstNumber: everyHeadline ? 2 : 1,
    rows: shown.map(({ name, headline }) => [
      name,
      ...(everyHeadline ? [headline.name] : []),
      ...[headline.total, ...kinds.map((kind) => headline.errors[kind] ?? 0)].map((amount) =>
        showAmount(amount, headline.unit),
      ),
      showRate(headline),
    ]),
  };
}

/** Nested figures as a list, with names such as `SU.words.reference`. */
export function flatten(figures: Figures, prefix = ''): [name: string, value: number][] {
  return Object.entries(figures).flatMap(([name, value]): [string, number][] =>
    typeof value === 'number' ? [[prefix + name, value]] : flatten(value, `${prefix}${name}.`),
  );
}

/** `SU.words.errorRate` as `SU words error rate`. */
export function titleOfFigure(name: string): string {
  const spaced = name
    .replaceAll('.', ' ')
    .replace(/([a-z])([A-Z])(?=[a-z])/g, (_, last: string, next: string) => `${last} ${next.toLowerCase()}`);
  return spaced
    .replace(/\b(nce|jer)\b/g, (word) => word.toUpperCase())
    .replace(/^./, (letter) => letter.toUpperCase());
}

export function showFigure(value: number): string {
  return Number.isInteger(value) ? String(value) : value.toFixed(Math.abs(value) < 1 ? 3 : 2);
}

export function figuresTable({ figures }: Line): Table {
  return {
    columns: ['Figure', 'Value'],
    firstNumber: 1,
    rows: flatten(figures).map(([name, value]) => [titleOfFigure(name), showFigure(value)]),
  };
}
