/** The detectors' place in the page. All else of them, the model included, loads when it is used. */
import { ListChecks } from 'lucide-react';
import { lazy } from 'react';
import { refreshCommands, registerCommands } from '../commands/registry.ts';
import { needingAnnotation } from '../editing/commands.ts';
import { currentGraph } from '../editing/current.ts';
import { section } from '../editing/section.ts';
import { showDialog } from '../kit/dialogs.ts';
import { registerPanel } from '../shell/panels.ts';
import { holdsProposals } from './provenance.ts';

interface Review {
  accept(): Promise<void>;
  reject(): Promise<void>;
  step(step: 1 | -1): void;
}

let review: Review | undefined;

/** The review's commands act through its panel while that is shown. */
export function attach(shown: Review | undefined): void {
  review = shown;
  refreshCommands();
}

const IN_REVIEW = { scope: 'review', unlisted: true, enabled: (): boolean => review !== undefined };

export function registerDetectors(): void {
  registerPanel({
    id: 'review',
    title: 'Review',
    icon: ListChecks,
    place: 'sidebar',
    available: () => holdsProposals(currentGraph()),
    component: lazy(async () => ({ default: (await import('./ReviewPanel.tsx')).ReviewPanel })),
  });
  registerCommands(
    section('Tools', 'detect', [
      {
        id: 'detect.propose',
        title: 'Propose SUs, edits and fillers…',
        run: () => import('./ProposeDialog.tsx').then(({ ProposeDialog }) => showDialog(<ProposeDialog />)),
      },
      {
        id: 'detect.train',
        title: 'Train on this corpus…',
        run: () => import('./TrainDialog.tsx').then(({ TrainDialog }) => showDialog(<TrainDialog />)),
      },
      {
        id: 'review.accept',
        title: 'Accept the proposal',
        keys: ['Y'],
        ...IN_REVIEW,
        run: () => review?.accept(),
      },
      {
        id: 'review.reject',
        title: 'Reject the proposal',
        keys: ['N'],
        ...IN_REVIEW,
        run: () => review?.reject(),
      },
      {
        id: 'review.next',
        title: 'Next proposal',
        keys: ['ArrowRight', 'ArrowDown'],
        ...IN_REVIEW,
        run: () => review?.step(1),
      },
      {
        id: 'review.previous',
        title: 'Previous proposal',
        keys: ['ArrowLeft', 'ArrowUp'],
        ...IN_REVIEW,
        run: () => review?.step(-1),
      },
    ]).map(needingAnnotation),
  );
}
