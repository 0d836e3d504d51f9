import { keysOf } from './bindings.ts';
import { showChord } from './chords.ts';
import type { Command } from './command.ts';

/** The commands whose title, menu or keys hold every word of `query`; the closest titles first. */
export function matching(commands: readonly Command[], query: string): Command[] {
  const wanted = query.trim().toLowerCase();
  const distance = ({ title }: Command): number =>
    title.toLowerCase().startsWith(wanted) ? 0 : title.toLowerCase().includes(wanted) ? 1 : 2;
  return commands
    .filter((command) => {
      const keys = keysOf(command).map((chord) => showChord(chord));
      const text = [command.title, command.menu, ...keys].join(' ').toLowerCase();
      return wanted.split(/\s+/).every((word) => text.includes(word));
    })
    .sort((a, b) => distance(a) - distance(b));
}
