import { EllipsisVertical } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import type { Level } from '../../graph/template.ts';
import { findCommand, runCommand } from '../commands/registry.ts';
import { selectRange, useSelection } from '../editing/selection.ts';

const MENU = ['tier.rename', 'tier.up', 'tier.down', 'tier.hide', 'tier.delete'];

/** Makes a lane the active one, and keeps the selected stretch. */
export function activate(level: Level, speaker: string | undefined): void {
  const { start, end } = useSelection.getState().range;
  selectRange(start, end, { level: level.id, speaker });
}

export const TierHead = memo(function TierHead({ level }: { readonly level: Level }): ReactNode {
  return (
    <div className="tier-title" onPointerDown={() => activate(level, useSelection.getState().speaker)}>
      <span
        className={`tier-name ${level.kind}`}
        title={level.name}
        onDoubleClick={() => runCommand('tier.rename')}
      >
        {level.name}
      </span>
      <MenuTrigger onOpenChange={(open) => open && activate(level, undefined)}>
        <Button className="tier-menu-button" aria-label={`Options of ${level.name}`} excludeFromTabOrder>
          <EllipsisVertical size={14} />
        </Button>
        <Popover className="tier-menu" placement="bottom start">
          <Menu className="command-menu" onAction={(id) => runCommand(String(id))}>
            {MENU.map((id) => (
              <MenuItem key={id} id={id} className="command-row">
                {findCommand(id)?.title}
              </MenuItem>
            ))}
          </Menu>
        </Popover>
      </MenuTrigger>
    </div>
  );
});
