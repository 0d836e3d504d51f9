import type { RecordingSummary } from '../../corpus/recording.ts';

export const SHOWN: Record<
  'all' | 'open' | 'todo' | 'done' | 'commented',
  { title: string; test: (recording: RecordingSummary) => boolean }
> = {
  all: { title: 'All', test: () => true },
  open: { title: 'Not done', test: ({ mark }) => mark !== 'done' },
  todo: { title: 'To do', test: ({ mark }) => mark === 'todo' },
  done: { title: 'Done', test: ({ mark }) => mark === 'done' },
  commented: { title: 'Commented', test: ({ comment }) => comment !== undefined },
};

export interface ListFilter {
  /** Part of a name, an emuDB session or a comment. */
  readonly text: string;
  readonly shown: keyof typeof SHOWN;
}

const folded = (text: string): string => text.normalize('NFC').toLowerCase();

export function isShownChoice(value: string): value is ListFilter['shown'] {
  return Object.hasOwn(SHOWN, value);
}

export function passing({ text, shown }: ListFilter): (recording: RecordingSummary) => boolean {
  const wanted = folded(text.trim());
  const wordsOf = ({ name, folder = '', comment = '' }: RecordingSummary): string =>
    [name, /[^/]+_ses(?=\/)/.exec(folder)?.[0], comment].join('\n');
  return (recording) =>
    SHOWN[shown].test(recording) && (wanted === '' || folded(wordsOf(recording)).includes(wanted));
}
