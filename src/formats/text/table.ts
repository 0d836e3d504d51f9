/** Delimited text as spreadsheets write and read it. */
import { Damage } from '../diagnostics.ts';

export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** Rows, with quoted cells that may hold the delimiter, quotes and line breaks. `missing`, unquoted, is empty. */
export function* rowsOf(text: string, delimiter: string, missing = ''): Generator<Row> {
  let [at, line] = [0, 1];
  while (at < text.length) {
    const first = line;
    const cells: string[] = [];
    do {
      let cell = '';
      let start = at;
      while (text[start] === ' ') start++;
      const quoted = text[start] === '"';
      if (quoted) {
        let end = text.indexOf('"', start + 1);
        while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
        if (end < 0) throw new Damage('a quote is never closed; the file seems cut short', line);
        cell = text.slice(start + 1, end).replaceAll('""', '"');
        for (let found = cell.indexOf('\n'); found >= 0; found = cell.indexOf('\n', found + 1)) line++;
        at = end + 1;
      }
      const restStart = at;
      while (at < text.length && text[at] !== delimiter && text[at] !== '\n') at++;
      const rest = text.slice(restStart, at).trim();
      // Quotes that do not enclose the whole cell are part of it, as in: "Yes," she said
      if (quoted) cells.push(rest ? text.slice(start, at).trim() : cell);
      else cells.push(rest === missing ? '' : rest);
    } while (text[at++] === delimiter);
    line++;
    yield { line: first, cells };
  }
}

/** A lone sign, a plain number and SAMPA's schwas (`@`, `@U`, `@:`) run nothing, and stay as they are. */
const FORMULA = /^'*(?![-+]\d+(\.\d+)?$|@[A-Za-z:]{1,2}$)(\s*[=+\-@＝＋－＠][^]|[\t\r])/;

/** A cell that a spreadsheet shows as text: an apostrophe goes before anything that it would run. */
export function toCell(text: string, delimiter = ','): string {
  return toRawCell(FORMULA.test(text) ? `'${text}` : text, delimiter);
}

/** A cell for programs, which take the text as it is. */
export function toRawCell(text: string, delimiter = ','): string {
  const needsQuotes = text.includes(delimiter) || /["\n\r;\t]|^\s|\s$/.test(text);
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Undoes the apostrophe of `toCell`. */
export function fromCell(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** Rows as CSV for a spreadsheet. */
export function toCsv(rows: Iterable<readonly (string | number)[]>): string {
  const lineOf = (row: readonly (string | number)[]): string =>
    row.map((cell) => (typeof cell === 'number' ? cell : toCell(cell))).join(',');
  return Array.from(rows, (row) => `${lineOf(row)}\n`).join('');
}
