import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { addTo } from './actions.tsx';
import { useHierarchy } from './hierarchy-store.ts';
import type { BandRows } from './layout.ts';

/** The levels' names beside their rows. One with parallel attributes lets the user choose which is shown. */
export function LevelHeads({
  bands,
  rowHeight,
}: {
  readonly bands: readonly BandRows[];
  readonly rowHeight: number;
}): ReactNode {
  const attributes = useHierarchy((state) => state.attributes);
  const show = (level: string, attribute: string): void => {
    const others = [...attributes].filter(([id]) => id !== level);
    useHierarchy.setState({
      attributes: new Map(attribute === '' ? others : [...others, [level, attribute]]),
    });
  };
  return (
    <div className="level-heads">
      {bands.map(({ level, count }) => (
        <div key={level.id} style={{ height: count * rowHeight }}>
          {level.attributes?.length ? (
            <select
              aria-label={`What ${level.name} shows`}
              value={attributes.get(level.id) ?? ''}
              onChange={({ target }) => show(level.id, target.value)}
            >
              <option value="">{level.name}</option>
              {level.attributes.map(({ name }) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </select>
          ) : (
            <span title={level.name}>{level.name}</span>
          )}
          {level.kind === 'timeless' && (
            <button
              type="button"
              className="button icon"
              aria-label={`Add an item to ${level.name}`}
              title="Add an item"
              onClick={() => addTo(level)}
            >
              <Plus size={13} />
            </button>
          )}
        </div>
      ))}
    </div>
  );
}
