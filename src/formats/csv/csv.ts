import { Damage } from '../diagnostics.ts';
import { FIT, type Format, type NamedGraph } from '../format.ts';
import type { Source } from '../source.ts';
import { fromCell, rowsOf } from '../text/table.ts';
import { writeCsv } from './csv-write.ts';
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
  sniff: ({ head }) => (findHeading(head) ? FIT.certain : FIT.none),
  read,
  write: writeCsv,
};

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

function read(source: Source): NamedGraph[] {
  const heading = findHeading(source.text);
  if (!heading) throw new Damage('expected a heading row with the columns label, start and end', 1);
  const table = source.text.slice(heading.offset);
  // R quotes all text, the headings too, and writes a bare NA for an empty cell.
  const rows = rowsOf(
    '\n'.repeat(heading.line) + table,
    heading.delimiter,
    table.startsWith('"') ? 'NA' : '',
  );
  let reader: RowReader | undefined;
  for (const { line, cells } of rows) {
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
