import { useSyncExternalStore } from 'react';
import { create } from 'zustand';
import { Refusal } from '../../graph/edits/draft.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { keysOf, useKeyPreset } from './bindings.ts';
import { showChord } from './chords.ts';
import type { Command } from './command.ts';

export { useKeyPreset };

export const useCommands = create<{ readonly commands: readonly Command[] }>(() => ({ commands: [] }));

const byId = new Map<string, Command>();

/** Adds commands to the menus, keys, palette and help sheet. One with a known id replaces the old one. */
export function registerCommands(added: readonly Command[]): void {
  for (const command of added) byId.set(command.id, command);
  useCommands.setState({ commands: [...byId.values()] });
}

export function findCommand(id: string): Command | undefined {
  return byId.get(id);
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

/** Runs a command if it is enabled. What it refuses or fails to do becomes a notice. */
export function runCommand(id: string): void {
  const command = findCommand(id);
  if (!command || !isEnabled(command)) return;
  const report = (error: unknown): void => {
    if (error instanceof Refusal) notify(error.message);
    else notify(`${plainTitle(command)} failed: ${messageOf(error)}`, 'error');
  };
  try {
    void Promise.resolve(command.run()).catch(report).finally(refreshCommands);
  } catch (error) {
    report(error);
  }
}

export function plainTitle({ title }: Command): string {
  return title.replace(/…$/, '');
}

/** "Title (keys)", for a tooltip. */
export function hintOf(id: string): string {
  const command = findCommand(id);
  if (!command) return '';
  const keys = keysOf(command).map((chord) => showChord(chord));
  return keys.length > 0 ? `${plainTitle(command)} (${keys.join(' or ')})` : plainTitle(command);
}

const listeners = new Set<() => void>();

/** Has buttons ask again whether their commands are enabled and checked. Subscribe it to what those read. */
export function refreshCommands(): void {
  for (const listener of listeners) listener();
}

useCommands.subscribe(refreshCommands);
useKeyPreset.subscribe(refreshCommands);

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Renders again when one of these commands is enabled, disabled, checked or unchecked, as when files finish opening. */
export function useCommandStates(commands: readonly Command[]): void {
  useCommandFact(() => commands.map((command) => [isEnabled(command), command.checked?.()]).join());
}

/** A plain value worked out from commands, kept up to date by `refreshCommands`. */
export function useCommandFact<T extends string | boolean | undefined>(read: () => T): T {
  return useSyncExternalStore(subscribe, read);
}
