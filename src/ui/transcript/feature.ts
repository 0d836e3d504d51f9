/** The transcript view's place in the page, and its commands. All else of it loads when it is first needed. */
import { TextQuote } from 'lucide-react';
import { lazy } from 'react';
import { registerCommands } from '../commands/registry.ts';
import { needingAnnotation } from '../editing/commands.ts';
import { section } from '../editing/section.ts';
import { hasArcs } from '../editing/selection.ts';
import { registerPanel, showPanel } from '../shell/panels.ts';
import { MARK_KINDS, ROLE_TITLES } from './mark-kinds.ts';
import type * as marking from './marking.ts';
import type * as turns from './turn-actions.ts';

type Actions = typeof turns & typeof marking;

let loaded: Actions | undefined;

/** Once the view has loaded them, commands run at once, so that keys typed after one keep their order. */
export function attach(actions: Actions): void {
  loaded = actions;
}

function acting(run: (actions: Actions) => void): () => void | Promise<void> {
  return () =>
    loaded
      ? run(loaded)
      : Promise.all([import('./turn-actions.ts'), import('./marking.ts')]).then(([one, other]) =>
          run((loaded = { ...one, ...other })),
        );
}

const TYPING = { scope: 'transcript', whileTyping: true, unlisted: true };

const commands = [
  ...section('Speaker', 'turns', [
    {
      id: 'turn.new',
      title: 'New turn',
      keys: ['Alt+Enter'],
      whileTyping: true,
      run: acting((actions) => {
        showPanel('transcript');
        actions.newTurn();
      }),
    },
    {
      id: 'turn.zoom',
      title: 'Zoom to this turn',
      keys: ['Alt+Z'],
      whileTyping: true,
      run: acting((actions) => actions.zoomToTurn()),
    },
    {
      id: 'turn.next',
      title: 'Next turn',
      keys: ['Mod+ArrowDown'],
      whileTyping: true,
      run: acting((actions) => actions.stepTurn(1)),
    },
    {
      id: 'turn.previous',
      title: 'Previous turn',
      keys: ['Mod+ArrowUp'],
      whileTyping: true,
      run: acting((actions) => actions.stepTurn(-1)),
    },
    ...[1, 2, 3, 4, 5, 6, 7, 8, 9].map((number) => ({
      id: `turn.speaker${number}`,
      title: `Give the turn to speaker ${number}`,
      keys: [`Alt+${number}`],
      ...TYPING,
      run: acting((actions) => actions.giveTurn(actions.paragraphInHand(), number)),
    })),
  ]),
  ...section('Play', 'transcript', [
    {
      id: 'transcript.play',
      title: 'Play on or pause',
      keys: ['Tab'],
      ...TYPING,
      run: acting((actions) => actions.playOrPause()),
    },
    {
      id: 'transcript.back',
      title: 'Step back two seconds',
      keys: ['Shift+Tab'],
      ...TYPING,
      run: acting((actions) => actions.stepBack()),
    },
  ]),
  ...section('Tools', 'marks', [
    ...MARK_KINDS.map((kind) => ({
      id: `mark.${kind.subtype}`,
      title: `${ROLE_TITLES[kind.role]}: ${kind.title.toLowerCase()}`,
      keys: [kind.key],
      scope: 'marking',
      unlisted: true,
      enabled: hasArcs,
      run: acting((actions) => actions.mark(kind)),
    })),
    {
      id: 'mark.clear',
      title: 'Clear marks',
      keys: ['Delete', 'Backspace'],
      scope: 'marking',
      unlisted: true,
      enabled: hasArcs,
      run: acting((actions) => actions.clearMarks()),
    },
  ]),
];

export function registerTranscript(): void {
  registerPanel({
    id: 'transcript',
    title: 'Transcript',
    icon: TextQuote,
    place: 'beside',
    keys: ['Alt+X'],
    component: lazy(async () => ({ default: (await import('./TranscriptView.tsx')).TranscriptView })),
  });
  registerCommands(commands.map(needingAnnotation));
}
