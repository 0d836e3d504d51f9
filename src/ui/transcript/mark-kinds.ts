import type { MarkRole } from '../../graph/edits/metadata.ts';

export interface MarkKind {
  readonly role: MarkRole;
  readonly subtype: string;
  readonly title: string;
  readonly key: string;
  /** Shown after the last word of an SU. */
  readonly sign?: string;
}

export const MARK_KINDS: readonly MarkKind[] = [
  { role: 'su', subtype: 'statement', title: 'Statement', key: '.', sign: '/.' },
  { role: 'su', subtype: 'question', title: 'Question', key: 'Q', sign: '/?' },
  { role: 'su', subtype: 'backchannel', title: 'Backchannel', key: 'B', sign: '/@' },
  { role: 'su', subtype: 'incomplete', title: 'Incomplete', key: 'I', sign: '/–' },
  { role: 'edit', subtype: 'repetition', title: 'Repetition', key: 'R' },
  { role: 'edit', subtype: 'revision', title: 'Revision', key: 'V' },
  { role: 'edit', subtype: 'restart', title: 'Restart', key: 'S' },
  { role: 'edit', subtype: 'complex', title: 'Complex', key: 'C' },
  { role: 'filler', subtype: 'filled_pause', title: 'Filled pause', key: 'F' },
  { role: 'filler', subtype: 'discourse_marker', title: 'Discourse marker', key: 'D' },
  { role: 'filler', subtype: 'explicit_editing_term', title: 'Editing term', key: 'E' },
];

export const ROLE_TITLES: Record<MarkRole, string> = { su: 'End SU', edit: 'Edit', filler: 'Filler' };
