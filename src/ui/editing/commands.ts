import type { Command } from '../commands/command.ts';
import { hasAnnotation } from './current.ts';
import { editCommands } from './edit-commands.ts';
import { playCommands } from './play-commands.ts';
import { selectCommands } from './select-commands.tsx';
import { speakerCommands, tierCommands } from './tier-commands.tsx';
import { viewCommands } from './view-commands.tsx';

/** The command, enabled only while an annotation is open. */
export function needingAnnotation(command: Command): Command {
  return { ...command, enabled: () => hasAnnotation() && (command.enabled?.() ?? true) };
}

export const labellingCommands: Command[] = [
  ...editCommands,
  ...tierCommands,
  ...speakerCommands,
  ...selectCommands,
  ...viewCommands,
  ...playCommands,
].map(needingAnnotation);
