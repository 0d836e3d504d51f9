/** What the user is asked, and shown, when a file does not tell how it should be read. */
import { type Outline, outlineOf } from '../formats/csv/foreign.ts';
import { guessColumns } from '../formats/csv/headings.ts';
import { ASK_FOR_COLUMNS, type ColumnField } from '../formats/csv/mapping.ts';
import { Damage } from '../formats/diagnostics.ts';
import type { Diagnostic, InputFile, ReadOptions, ReadResult } from '../formats/format.ts';
import { readFile } from '../formats/read.ts';
import { Source } from '../formats/source.ts';

export type Question = 'format' | 'encoding' | 'columns';
export type Answer = Pick<ReadOptions, 'format' | 'encoding' | 'columns'>;

export interface Preview {
  readonly format: string | undefined;
  /** The encoding that was guessed, where one had to be. */
  readonly encoding: string | undefined;
  /** The first lines, and the first that have letters beyond ASCII. */
  readonly lines: readonly string[];
  readonly accented: readonly string[];
  readonly table?: Outline & { readonly guessed: Partial<Record<ColumnField, number>> };
  readonly labels: readonly { tier: string; label: string; start: number | null; end: number | null }[];
  readonly count: number;
  readonly problems: readonly Diagnostic[];
}

const SHOWN = 5;
const GUESSED = /^the text is not UTF-8 and was read as ([\w-]+)/;

function guessedEncoding(diagnostics: readonly Diagnostic[]): string | undefined {
  return diagnostics.map(({ cause }) => GUESSED.exec(cause)?.[1]).find(Boolean);
}

export function questionOf(file: InputFile, result: ReadResult & { format?: string }): Question | undefined {
  const { format, diagnostics } = result;
  if (format === undefined)
    return /^(?=\s*\S)[^\0]*$/.test(textOf(file, {}).slice(0, 4000)) ? 'format' : undefined;
  if (diagnostics.some(({ cause }) => cause.includes(ASK_FOR_COLUMNS))) return 'columns';
  const encoding = guessedEncoding(diagnostics.filter((diagnostic) => diagnostic.file === file.name));
  // Letters such as é and ü are the same in the code pages of Western and Central Europe.
  const safe =
    encoding === 'windows-1252' && textOf(file, { encoding }) === textOf(file, { encoding: 'windows-1250' });
  return encoding === undefined || safe ? undefined : 'encoding';
}

export function previewOf(file: InputFile, options: ReadOptions): Preview {
  const { graphs, diagnostics, format } = readFile(file, options);
  const text = textOf(file, options);
  const outline = format === 'csv' ? outlineOf(text) : undefined;
  const graph = graphs[0]?.graph;
  const lines = text.split('\n', 20_000).filter((line) => line.trim());
  const shown = (some: string[]): string[] => some.slice(0, SHOWN).map((line) => line.trim().slice(0, 200));
  return {
    format,
    encoding: guessedEncoding(diagnostics),
    lines: shown(lines),
    accented: shown(lines.filter((line) => /[^\p{ASCII}]/u.test(line))),
    table: outline && {
      ...outline,
      rows: outline.rows.slice(0, SHOWN),
      guessed: guessColumns(outline.headings),
    },
    labels: (graph?.arcs().slice(0, SHOWN) ?? []).map(({ level, label, from, to }) => ({
      tier: graph?.level(level).name ?? '',
      label,
      start: graph?.timeOf(from) ?? null,
      end: graph?.timeOf(to) ?? null,
    })),
    count: graphs.reduce((sum, named) => sum + named.graph.arcCount, 0),
    problems: diagnostics
      .filter(({ severity }) => severity === 'error')
      .slice(0, 3)
      .map((problem) => ({ ...problem, cause: problem.cause.split(`; ${ASK_FOR_COLUMNS}`)[0] ?? '' })),
  };
}

/** Empty where the bytes are no text in that encoding. */
function textOf(file: InputFile, options: ReadOptions): string {
  try {
    return new Source(file, options).text;
  } catch (error) {
    if (error instanceof Damage) return '';
    throw error;
  }
}
