import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';
import type { Template } from '../../graph/template.ts';
import { toggled, useHierarchy } from './hierarchy-store.ts';
import { pathsOf } from './level-order.ts';

/** Chooses the levels to show, one by one or as a path. */
export function LevelsMenu({ template }: { readonly template: Template }): ReactNode {
  const hidden = useHierarchy((state) => state.hidden);
  const { levels } = template;
  const paths = pathsOf(template);
  const showOnly = (ids: readonly string[]): void =>
    useHierarchy.setState({ hidden: new Set(levels.map(({ id }) => id).filter((id) => !ids.includes(id))) });
  const count = levels.filter(({ id }) => !hidden.has(id)).length;
  return (
    <DialogTrigger>
      <Button className="button quiet">
        {count === levels.length ? 'All levels' : `${count} of ${levels.length} levels`}{' '}
        <ChevronDown size={14} />
      </Button>
      <Popover className="levels-menu" placement="top end">
        <Dialog aria-label="Levels to show">
          <div>
            {levels.map(({ id, name }) => (
              <label key={id}>
                <input
                  type="checkbox"
                  checked={!hidden.has(id)}
                  onChange={() => useHierarchy.setState({ hidden: toggled(hidden, id) })}
                />{' '}
                {name}
              </label>
            ))}
          </div>
          <div>
            <button
              type="button"
              className="button quiet"
              onClick={() => useHierarchy.setState({ hidden: new Set() })}
            >
              Show all
            </button>
            {paths.map((path) => (
              <button
                key={path.join('\n')}
                type="button"
                className="button quiet"
                onClick={() => showOnly(path)}
              >
                {path.map((id) => levels.find((level) => level.id === id)?.name).join(' › ')}
              </button>
            ))}
          </div>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}
