/** The compare view's place in the page. All else of it loads when it is first shown. */
import { GitCompareArrows } from 'lucide-react';
import { lazy } from 'react';
import type { RecordingSummary } from '../../corpus/recording.ts';
import { ERROR_KINDS } from '../../scoring/scorer.ts';
import { refreshCommands, registerCommands } from '../commands/registry.ts';
import { section } from '../editing/section.ts';
import { isPanelShown, registerPanel, showPanel } from '../shell/panels.ts';
import { useWorkspace } from '../workspace/workspace-store.ts';
import { useCompare } from './compare-store.ts';

const hasScores = (): boolean => isPanelShown('compare') && useCompare.getState().details.length > 0;

/** How many recordings have two files' annotations, which is what a reference and a system's output look like. */
function comparable(recordings: readonly RecordingSummary[]): number {
  return recordings.filter(
    ({ annotations }) => annotations.filter(({ source }) => source && source.format !== 'uem').length > 1,
  ).length;
}

function nextKind(): void {
  const { details, system, kind } = useCompare.getState();
  const present = ERROR_KINDS.filter((each) => details[system]?.marks.some((mark) => mark.kind === each));
  useCompare.setState({ kind: present[(kind ? present.indexOf(kind) : -1) + 1] ?? null });
}

export function registerCompare(): void {
  registerPanel({
    id: 'compare',
    title: 'Compare',
    icon: GitCompareArrows,
    place: 'below',
    component: lazy(async () => ({ default: (await import('./CompareView.tsx')).CompareView })),
  });
  registerCommands(
    section('Tools', 'compare', [
      {
        id: 'compare.next',
        title: 'Next error',
        keys: ['F8'],
        enabled: hasScores,
        run: async () => (await import('./errors.ts')).stepError(1),
      },
      {
        id: 'compare.previous',
        title: 'Previous error',
        keys: ['Shift+F8'],
        enabled: hasScores,
        run: async () => (await import('./errors.ts')).stepError(-1),
      },
      { id: 'compare.kind', title: 'Next kind of error', keys: ['Alt+K'], enabled: hasScores, run: nextKind },
      {
        id: 'compare.accept',
        title: 'Accept the system’s version',
        keys: ['F9'],
        enabled: () => hasScores() && useCompare.getState().mark !== null,
        run: async () => (await import('./errors.ts')).acceptError(),
      },
    ]),
  );
  useCompare.subscribe(refreshCommands);
  useWorkspace.subscribe(({ recordings }, before) => {
    if (
      before.ready &&
      recordings !== before.recordings &&
      comparable(recordings) > comparable(before.recordings)
    )
      showPanel('compare');
  });
}
