import { DEFAULTS, type DerSettings, type Job, type Task, type WerSettings } from './settings.ts';

export interface Preset {
  readonly id: string;
  readonly title: string;
  readonly der?: Partial<DerSettings>;
  readonly wer?: Partial<WerSettings>;
}

export const PRESETS: readonly Preset[] = [
  {
    id: 'rt03s',
    title: 'RT-03S',
    der: { collar: 0, skipOverlap: true },
    wer: { fragments: true, optionalDeletes: true, splitHyphens: true, tokenTypes: true },
  },
  { id: 'dihard', title: 'DIHARD', der: { collar: 0, skipOverlap: false } },
  { id: 'callhome', title: 'CALLHOME', der: { collar: 0.25, skipOverlap: true } },
];

export const TASK_TITLES: Record<Task, string> = {
  wer: 'Words (WER)',
  der: 'Speakers (DER)',
  mde: 'Metadata (MDE)',
  agreement: 'Agreement',
};

export function presetsFor(task: Task): Preset[] {
  return PRESETS.filter((preset) => task in preset);
}

/** A task with a preset's settings, or with NIST's defaults. */
export function jobFor(task: Task, preset?: Preset): Job {
  switch (task) {
    case 'der':
      return { task, settings: { ...DEFAULTS.der, ...preset?.der } };
    case 'wer':
      return { task, settings: { ...DEFAULTS.wer, ...preset?.wer } };
    case 'mde':
      return { task, settings: DEFAULTS.mde };
    case 'agreement':
      return { task, settings: DEFAULTS.agreement };
  }
}
