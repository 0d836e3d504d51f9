import { Damage } from '../diagnostics.ts';
import { FIT, type Fit, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { fromCell, type Row, rowsOf } from '../text/table.ts';
import { writeCsv } from './csv-write.ts';
import { fitsSeconds, foreignRows, isComplete, outlineOf } from './foreign.ts';
import { guessColumns } from './headings.ts';
import { RowReader } from './row-reader.ts';

const HEADING_LINES = 10;

export const csv: Format = {
  id: 'csv',
  title: 'CSV',
  extensions: ['.csv', '.tsv'],
  keeps: 'One row for each label of every tier, with its attributes; no links or speaker types.',
  manyRecordings: true,
  settings: [
    {
      id: 'mark',
      title: 'Byte-order mark',
      choices: [
        { value: 'none', title: 'None' },
        { value: 'bom', title: 'Add one, so that Excel shows accents and IPA' },
      ],
    },
    {
      id: 'formulas',
      title: 'Labels that look like formulas',
      choices: [
        { value: 'guard', title: 'Put an apostrophe first, for spreadsheets' },
        { value: 'raw', title: 'Leave them as they are, for scripts' },
      ],
    },
  ],
  sniff,
  isForeign: ({ head }) => findHeading(head)?.delimiter !== ',',
  read,
  write: writeCsv,
};

function sniff({ head, name, options }: Source): Fit {
  if (findHeading(head)) return FIT.certain;
  const outline = /^\s*[<{[]/.test(head) ? undefined : outlineOf(head.slice(0, 8000));
  if (!outline) return FIT.none;
  if (isComplete(guessColumns(outline.headings))) return FIT.certain;
  if (!/\.[ct]sv(\.gz)?$/i.test(name)) return options.columns ? FIT.possible : FIT.none;
  return options.columns ? FIT.certain : FIT.possible;
}

function findHeading(text: string): { delimiter: string; line: number; offset: number } | undefined {
  let offset = 0;
  for (const [at, line] of text.split('\n', HEADING_LINES).entries()) {
    for (const delimiter of ',;\t|') {
      const names = line.split(delimiter).map((name) => name.replaceAll('"', '').trim().toLowerCase());
      if (['label', 'start', 'end'].every((name) => names.includes(name)))
        return { delimiter, line: at, offset };
    }
    offset += line.length + 1;
  }
  return undefined;
}

function tableOf(source: Source): Iterable<Row> {
  const heading = findHeading(source.text);
  if (!heading || source.options.columns) return foreignRows(source);
  const table = source.text.slice(heading.offset);
  const outline = outlineOf(table.slice(0, 8000));
  if (outline && !outline.headings.includes('kind')) {
    const columns = guessColumns(outline.headings);
    const clocked = outline.rows.some(({ cells }) => cells[columns.start ?? -1]?.includes(':'));
    if (clocked || !fitsSeconds(outline, columns)) return foreignRows(source);
  }
  // R quotes all text, the headings too, and writes a bare NA for an empty cell.
  return rowsOf('\n'.repeat(heading.line) + table, heading.delimiter, table.startsWith('"') ? 'NA' : '');
}

function read(source: Source): NamedGraph[] {
  let reader: RowReader | undefined;
  for (const { line, cells } of tableOf(source)) {
    if (cells.every((cell) => cell === '')) continue;
    if (!reader) {
      reader = new RowReader(cells.map(fromCell), source, line);
      continue;
    }
    try {
      reader.add(cells, line);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      source.error(error.message, line);
    }
  }
  if (!reader?.sheets.size && source.diagnostics.length === 0) source.warn('the file holds no rows');
  return [...(reader?.sheets ?? [])].map(([recording, { builder }]) => ({
    recording,
    graph: builder.build(),
  }));
}
