import type { ReactNode } from 'react';
import type { Level, LevelId } from '../../graph/template.ts';

interface LevelSelectProps {
  readonly label?: string;
  readonly levels: readonly Level[];
  readonly value: LevelId;
  readonly onChange: (level: LevelId) => void;
}

export function LevelSelect({ label, levels, value, onChange }: LevelSelectProps): ReactNode {
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value)}>
      {levels.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}
