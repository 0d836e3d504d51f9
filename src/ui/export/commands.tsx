import type { Command } from '../commands/command.ts';
import { currentGraph, hasAnnotation } from '../editing/current.ts';
import { activeLevel, hasArcs, hasRange, selectedArcs, useSelection } from '../editing/selection.ts';
import { showDialog } from '../kit/dialogs.ts';
import { messageOf, notify } from '../kit/notices.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import type { Clip } from './clips.ts';

const hasSound = (): boolean => useWorkspace.getState().media !== null;

async function exportAudio(spans: readonly Omit<Clip, 'recordingId'>[]): Promise<void> {
  const recordingId = useWorkspace.getState().current?.recording.id;
  if (!recordingId) return;
  if (spans.length === 0) return notify('There are no labelled segments here. Select some, or another tier.');
  try {
    await (await import('./clips.ts')).downloadClips(spans.map((span) => ({ ...span, recordingId })));
  } catch (error) {
    notify(`The audio cannot be exported: ${messageOf(error)}`, 'error');
  }
}

/** The selected labels, else those of the active tier that have text. */
function labelSpans(): Omit<Clip, 'recordingId'>[] {
  const [graph, level] = [currentGraph(), activeLevel()];
  const arcs =
    hasArcs() || !level ? selectedArcs() : graph.arcsOf(level.id).filter(({ label }) => label.trim());
  return arcs
    .flatMap(({ id, label }) => {
      const extent = graph.extentOf(id);
      return extent ? { start: extent.start, end: extent.end, label } : [];
    })
    .sort((a, b) => a.start - b.start);
}

export const exportCommands: Command[] = [
  {
    id: 'file.exportSelection',
    title: 'Export the selection as WAV',
    menu: 'File',
    section: 'save',
    enabled: () => hasSound() && hasRange(),
    run: () => exportAudio([{ ...useSelection.getState().range, label: '' }]),
  },
  {
    id: 'file.exportLabels',
    title: 'Export each label as WAV',
    menu: 'File',
    section: 'save',
    enabled: () => hasSound() && activeLevel() !== undefined,
    run: () => exportAudio(labelSpans()),
  },
  {
    id: 'file.submission',
    title: 'RT-03 submission…',
    menu: 'File',
    section: 'save',
    enabled: hasAnnotation,
    async run(): Promise<void> {
      const { SubmissionDialog } = await import('../submission/SubmissionDialog.tsx');
      showDialog(<SubmissionDialog />);
    },
  },
];
