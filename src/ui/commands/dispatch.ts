import { useDialog } from '../kit/dialogs.ts';
import { type FocusKind, focusKindOf, isElement } from '../kit/focus.ts';
import { keysOf, useKeyPreset } from './bindings.ts';
import { chordsOfPress, type KeyPress, ON_MAC, partsOf } from './chords.ts';
import type { Command } from './command.ts';
import { isEnabled, runCommand, useCommands } from './registry.ts';

export interface KeyContext {
  readonly focus: Exclude<FocusKind, 'overlay'>;
  readonly inScope: (scope: string) => boolean;
}

/** Whether a focused field or control has its own use for a chord. */
function belongsToFocus(chord: string, focus: KeyContext['focus']): boolean {
  const { modifiers, key } = partsOf(chord);
  if (focus === 'work' || modifiers.some((name) => name !== 'Shift') || /^F\d+$/.test(key)) return false;
  return focus === 'text' ? key.length === 1 || key === 'Space' : key !== 'Escape' && key !== '?';
}

/** The command that a key press runs. One in scope wins, then one whose keys the user chose. */
export function commandFor(
  chords: readonly string[],
  commands: readonly Command[],
  { focus, inScope }: KeyContext,
): Command | undefined {
  const { own } = useKeyPreset.getState();
  const rank = ({ id, scope }: Command): number => (scope ? 2 : 0) + (id in own ? 1 : 0);
  for (const chord of chords) {
    if (belongsToFocus(chord, focus)) return undefined;
    const [best] = commands
      .filter((command) => keysOf(command).includes(chord))
      .filter(({ scope, whileTyping }) => (!scope || inScope(scope)) && (whileTyping || focus !== 'text'))
      .filter(isEnabled)
      .sort((a, b) => rank(b) - rank(a));
    if (best) return best;
  }
  return undefined;
}

/** Windows reports AltGr, which types characters, as Ctrl and Alt. */
export function pressOf(event: KeyboardEvent): KeyPress {
  const { key, code, metaKey, shiftKey } = event;
  const typing = !ON_MAC && event.getModifierState('AltGraph');
  return { key, code, metaKey, shiftKey, ctrlKey: event.ctrlKey && !typing, altKey: event.altKey && !typing };
}

/** Runs commands on a window's key presses. `onTyped` gets those that no command or control wants. */
export function installKeys(host: Window, onTyped: (event: KeyboardEvent) => void): void {
  host.addEventListener('keydown', (event) => {
    // A form's autofill sends key events without a key.
    if (event.defaultPrevented || event.isComposing || !event.key || useDialog.getState().content) return;
    const target = isElement(event.target) ? event.target : host.document.body;
    const focus = focusKindOf(target);
    if (focus === 'overlay') return;
    const inScope = (scope: string): boolean =>
      target.closest(`[data-keys~="${CSS.escape(scope)}"]`) !== null;
    const chords = chordsOfPress(pressOf(event));
    const command = commandFor(chords, useCommands.getState().commands, { focus, inScope });
    if (command) {
      event.preventDefault();
      runCommand(command.id);
    } else if (focus === 'work') onTyped(event);
  });
}
