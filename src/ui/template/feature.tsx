/** The template editor, building, problems and merging: their place in the page. */
import { TriangleAlert } from 'lucide-react';
import { lazy } from 'react';
import { registerCommands } from '../commands/registry.ts';
import { needingAnnotation } from '../editing/commands.ts';
import { section } from '../editing/section.ts';
import { activeLevel } from '../editing/selection.ts';
import { showDialog } from '../kit/dialogs.ts';
import { registerPanel } from '../shell/panels.ts';

const building = () => import('./BuildDialogs.tsx');

export function registerTemplates(): void {
  registerPanel({
    id: 'problems',
    title: 'Problems',
    icon: TriangleAlert,
    place: 'below',
    component: lazy(async () => ({ default: (await import('./ProblemsView.tsx')).ProblemsView })),
  });
  registerCommands(
    [
      ...section('Tier', 'build', [
        {
          id: 'template.edit',
          title: 'Template…',
          run: () =>
            import('./TemplateDialog.tsx').then(({ TemplateDialog }) => showDialog(<TemplateDialog />)),
        },
        {
          id: 'build.links',
          title: 'Link tiers by time…',
          run: () => building().then(({ LinkDialog }) => showDialog(<LinkDialog />)),
        },
        {
          id: 'build.kind',
          title: 'Make tier timeless, or timed again',
          enabled: () => (activeLevel()?.kind ?? 'event') !== 'event',
          run: () => building().then(({ switchKind }) => switchKind()),
        },
        {
          id: 'build.words',
          title: 'Make words from text…',
          run: () => building().then(({ DivideDialog }) => showDialog(<DivideDialog into="word" />)),
        },
        {
          id: 'build.phones',
          title: 'Make phones from a dictionary…',
          run: () => building().then(({ DivideDialog }) => showDialog(<DivideDialog into="phone" />)),
        },
      ]),
      ...section('File', 'annotation', [
        {
          id: 'file.merge',
          title: 'Merge a colleague’s copy…',
          run: () => import('./MergeDialog.tsx').then(({ MergeDialog }) => showDialog(<MergeDialog />)),
        },
      ]),
    ].map(needingAnnotation),
  );
}
