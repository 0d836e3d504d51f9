import { Check } from 'lucide-react';
import { Fragment, type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { Menu as AriaMenu, MenuItem, MenuSection, Separator } from 'react-aria-components';
import { focusWork, isElement } from '../kit/focus.ts';
import { keysOf } from './bindings.ts';
import { showChord } from './chords.ts';
import { type Command, type Menu, MENUS } from './command.ts';
import { isEnabled, runCommand, useCommands, useCommandStates } from './registry.ts';
import './commands.css';

export function MenuBar(): ReactNode {
  const listed = useCommands((state) => state.commands).filter(({ unlisted }) => !unlisted);
  const menus = MENUS.filter((menu) => listed.some((command) => command.menu === menu));
  const [open, setOpen] = useState<{ menu: Menu; byKey: boolean } | null>(null);
  useCommandStates(listed.filter(({ menu }) => menu === open?.menu));
  const bar = useRef<HTMLElement>(null);

  useEffect(() => {
    if (!open) return;
    const closeFromOutside = ({ target }: Event): void => {
      if (isElement(target) && bar.current?.contains(target)) return;
      setOpen(null);
      focusWork();
    };
    window.addEventListener('pointerdown', closeFromOutside, true);
    return () => window.removeEventListener('pointerdown', closeFromOutside, true);
  }, [open]);

  const buttonOf = (menu: Menu | undefined): HTMLElement | null | undefined =>
    bar.current?.querySelector(`[data-menu="${menu}"]`);
  const close = (): void => {
    // The button keeps the focus where there is no view to take it.
    buttonOf(open?.menu)?.focus();
    setOpen(null);
    focusWork();
  };
  const onKey = (event: KeyboardEvent, menu: Menu): void => {
    const step = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : 0;
    const next = menus.at((menus.indexOf(menu) + step) % menus.length) ?? menu;
    if (step !== 0 && open) setOpen({ menu: next, byKey: true });
    else if (step !== 0) buttonOf(next)?.focus();
    else if (open && ['Escape', 'Tab', 'F6'].includes(event.key)) close();
    else if (!open && ['ArrowDown', 'Enter', ' '].includes(event.key)) setOpen({ menu, byKey: true });
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <nav ref={bar} className="menu-bar" aria-label="Menus">
      {menus.map((menu) => (
        <div key={menu} onKeyDownCapture={(event) => onKey(event, menu)}>
          <button
            type="button"
            className="button quiet"
            data-menu={menu}
            aria-haspopup="menu"
            aria-expanded={open?.menu === menu}
            onMouseDown={(event) => event.preventDefault()}
            onClick={({ detail }) => (open?.menu === menu ? close() : setOpen({ menu, byKey: detail === 0 }))}
            onPointerEnter={({ pointerType }) =>
              open && pointerType === 'mouse' && setOpen({ menu, byKey: false })
            }
          >
            {menu}
          </button>
          {open?.menu === menu && (
            <AriaMenu className="command-menu" aria-label={menu} autoFocus={open.byKey ? 'first' : true}>
              <Items commands={listed.filter((command) => command.menu === menu)} onChosen={close} />
            </AriaMenu>
          )}
        </div>
      ))}
    </nav>
  );
}

/** Neighbours of one section, parted where plain commands meet those with a tick. */
function runsOf(commands: readonly Command[]): { section: string; ticked: boolean; members: Command[] }[] {
  const sections = [...new Set(commands.map(({ section }) => section))];
  const runs: ReturnType<typeof runsOf> = [];
  for (const command of sections.flatMap((name) => commands.filter(({ section }) => section === name))) {
    const [last, ticked] = [runs.at(-1), command.checked !== undefined];
    if (last?.section === command.section && last.ticked === ticked) last.members.push(command);
    else runs.push({ section: command.section, ticked, members: [command] });
  }
  return runs;
}

function Items({
  commands,
  onChosen,
}: {
  readonly commands: Command[];
  readonly onChosen: () => void;
}): ReactNode {
  return runsOf(commands).map(({ section, ticked, members }, place, runs) => (
    <Fragment key={place}>
      {place > 0 && runs[place - 1]?.section !== section && <Separator />}
      <MenuSection
        selectionMode={ticked ? 'multiple' : 'none'}
        selectedKeys={members.filter(({ checked }) => checked?.()).map(({ id }) => id)}
      >
        {members.map((command) => (
          <MenuItem
            key={command.id}
            id={command.id}
            className="command-row"
            textValue={command.title}
            isDisabled={!isEnabled(command)}
            onAction={() => {
              onChosen();
              runCommand(command.id);
            }}
          >
            <span className="command-tick">{command.checked?.() && <Check size={14} aria-hidden />}</span>
            <span>{command.title}</span>
            <kbd>{showChord(keysOf(command)[0] ?? '')}</kbd>
          </MenuItem>
        ))}
      </MenuSection>
    </Fragment>
  ));
}
