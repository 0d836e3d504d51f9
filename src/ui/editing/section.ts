import type { Command, Menu } from '../commands/command.ts';

/** Commands that stand together in a menu. */
export function section(menu: Menu, name: string, commands: Omit<Command, 'menu' | 'section'>[]): Command[] {
  return commands.map((command) => ({ ...command, menu, section: name }));
}
