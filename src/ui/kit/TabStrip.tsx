import type { ReactNode } from 'react';
import './data.css';

interface TabStripProps<Id extends string> {
  readonly label: string;
  readonly tabs: readonly Id[];
  readonly chosen: Id;
  readonly onChoose: (tab: Id) => void;
  /** F6 stops here, for a view in which Tab is a command and so cannot lead to the strip. */
  readonly isRegion?: boolean;
  /** Controls at the strip's far end. */
  readonly children?: ReactNode;
}

/** Switches between the pages of a view. A click leaves the keys with the view. */
export function TabStrip<Id extends string>({
  label,
  tabs,
  chosen,
  onChoose,
  isRegion,
  children,
}: TabStripProps<Id>): ReactNode {
  return (
    <div className="tab-strip" role="group" aria-label={label} data-region={isRegion || undefined}>
      {tabs.map((tab) => (
        <button
          key={tab}
          type="button"
          className="tab"
          aria-pressed={tab === chosen}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onChoose(tab)}
        >
          {tab}
        </button>
      ))}
      <div className="tab-strip-end">{children}</div>
    </div>
  );
}
