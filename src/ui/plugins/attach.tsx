/** Puts a plugin's tracks, panels and commands in the page. */
import { Puzzle } from 'lucide-react';
import { checkedChange } from '../../plugins/edit.ts';
import { computeTrack } from '../../plugins/installed.ts';
import type { Plugin, PluginCommand, PluginPanel } from '../../plugins/plugin.ts';
import { keysOf } from '../commands/bindings.ts';
import type { Command } from '../commands/command.ts';
import { refreshCommands, registerCommands, useCommands } from '../commands/registry.ts';
import { currentEditor, hasAnnotation } from '../editing/current.ts';
import { selectRange } from '../editing/selection.ts';
import { notify } from '../kit/notices.ts';
import { registerPanel } from '../shell/panels.ts';
import { reveal, withinRecording } from '../signal-view/viewport.ts';
import { registerTrack } from '../tracks/sources.ts';
import { useTracks } from '../tracks/track-store.ts';
import { PanelHost } from './PanelHost.tsx';
import { shownNow } from './shown.ts';

useTracks.subscribe(({ sources }, before) => sources !== before.sources && refreshCommands());

export function attachPlugin({ name, tracks = [], panels = [], commands = [] }: Plugin): void {
  for (const track of tracks) registerTrack({ ...track, compute: (audio) => computeTrack(track, audio) });
  for (const panel of panels.toReversed())
    registerPanel({
      id: `plugin.${name}.${panel.title}`,
      title: panel.title,
      icon: Puzzle,
      place: 'sidebar',
      leads: true,
      available: () => shows(panel),
      component: () => <PanelHost panel={panel} />,
    });
  for (const command of commands) registerCommands([commandOf(name, command)]);
}

function shows(panel: PluginPanel): boolean {
  const shown = shownNow();
  try {
    return shown !== undefined && (!panel.shows || Boolean(panel.shows(shown)));
  } catch {
    // The panel asks again, and shows the fault in its own place.
    return true;
  }
}

function commandOf(plugin: string, command: PluginCommand): Command {
  const { title, keys = [] } = command;
  const taken = new Set(useCommands.getState().commands.flatMap((other) => keysOf(other)));
  for (const key of keys) if (taken.has(key)) notify(`${key} is in use, so “${title}” does not get it.`);
  return {
    id: `plugin.${plugin}.${title}`,
    title,
    menu: 'Tools',
    section: `plugin.${plugin}`,
    keys: keys.filter((key) => !taken.has(key)),
    enabled: hasAnnotation,
    async run() {
      const [shown, editor] = [shownNow(), currentEditor()];
      if (!shown || !editor) return;
      await command.run({
        ...shown,
        edit(write) {
          if (editor !== currentEditor()) throw new Error('its annotation is no longer on show');
          editor.commit(title, (graph) => checkedChange(graph, write));
        },
        select(start, end = start) {
          if (!Number.isFinite(start + end)) throw new Error('a selection needs times');
          selectRange(withinRecording(start), withinRecording(end));
          reveal({ start, end });
        },
        notify: (text) => notify(String(text)),
      });
    },
  };
}
