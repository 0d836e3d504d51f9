import type { ReactNode } from 'react';
import type { Preview } from '../../corpus/preview.ts';
import {
  COLUMN_FIELDS,
  type ColumnField,
  type ColumnMapping,
  TIME_UNITS,
} from '../../formats/csv/mapping.ts';

const TITLES: Record<ColumnField, string> = {
  label: 'Label',
  start: 'Start',
  end: 'End',
  duration: 'Duration',
  speaker: 'Speaker',
  level: 'Tier',
  recording: 'Recording',
  channel: 'Channel',
  confidence: 'Confidence',
};
const UNITS = { s: 'Seconds', ms: 'Milliseconds', samples: 'Samples' };

interface ColumnProps {
  readonly table: NonNullable<Preview['table']>;
  readonly mapping: ColumnMapping;
  readonly onChange: (mapping: ColumnMapping) => void;
}

/** The top of a table, with a choice above each column of what it holds. */
export function ColumnChoices({ table, mapping, onChange }: ColumnProps): ReactNode {
  const { headings, rows, width, guessed } = table;
  const names = Array.from({ length: width }, (_, column) => headings[column] || `Column ${column + 1}`);
  const columnOf = (field: ColumnField): number | undefined => {
    const given = mapping[field];
    return given === undefined ? guessed[field] : given === '' ? undefined : Number(given) - 1;
  };
  const assign = (column: number, chosen: string): void => {
    const next = COLUMN_FIELDS.map((field): [string, string] => {
      const held = field === chosen ? column : columnOf(field) === column ? undefined : columnOf(field);
      return [field, held === undefined ? '' : String(held + 1)];
    });
    onChange({ ...mapping, ...Object.fromEntries(next) });
  };
  return (
    <>
      <div className="read-as-table" role="group" aria-label="Columns" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {names.map((name, column) => (
                <th key={column}>
                  <select
                    aria-label={name}
                    value={COLUMN_FIELDS.find((field) => columnOf(field) === column) ?? ''}
                    onChange={(event) => assign(column, event.target.value)}
                  >
                    <option value="">{headings[column] ? 'Attribute' : 'Left out'}</option>
                    {COLUMN_FIELDS.map((field) => (
                      <option key={field} value={field}>
                        {TITLES[field]}
                      </option>
                    ))}
                  </select>
                  <div>{name}</div>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ line, cells }) => (
              <tr key={line}>
                {names.map((_, column) => (
                  <td key={column}>{cells[column]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="fields">
        <label>
          <span>Times in</span>
          <select
            aria-label="Times in"
            value={mapping.unit ?? ''}
            onChange={(event) =>
              onChange({ ...mapping, unit: TIME_UNITS.find((unit) => unit === event.target.value) })
            }
          >
            <option value="">As the file suggests</option>
            {TIME_UNITS.map((unit) => (
              <option key={unit} value={unit}>
                {UNITS[unit]}
              </option>
            ))}
          </select>
        </label>
        {mapping.unit === 'samples' && (
          <label>
            <span>Rate (Hz)</span>
            <input
              type="number"
              min={1}
              placeholder="The audio’s"
              value={mapping.rate ?? ''}
              onChange={({ target }) =>
                onChange({ ...mapping, rate: target.valueAsNumber >= 1 ? target.valueAsNumber : undefined })
              }
            />
          </label>
        )}
      </div>
    </>
  );
}
