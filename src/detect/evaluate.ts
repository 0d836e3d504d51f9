/** Errors word by word, where the words are the reference's own. */
import { decide, type Method, subtypesOf } from './decide.ts';
import type { Model } from './model.ts';
import { type Posteriors, posteriorsOf } from './posteriors.ts';
import { endsUnit, inEdit } from './shapes.ts';
import { type Labelled, markedRuns, type Run, type Word } from './voice.ts';

export const TASKS = ['SU boundary', 'SU subtype', 'Edit word', 'Edit IP', 'Filler word'] as const;
export type Task = (typeof TASKS)[number];

export interface TaskErrors {
  readonly task: Task;
  /** In the reference. */
  readonly events: number;
  /** Insertions and deletions; for the subtype, wrong ones at the true boundaries. */
  readonly errors: number;
  /** A percentage of the events. */
  readonly rate: number;
}

export interface Judged extends Pick<Labelled, 'has'> {
  readonly posteriors: readonly Posteriors[];
}

export function judge(model: Model, recordings: readonly Labelled[]): Judged[] {
  return recordings.map(({ voices, has }) => ({ has, posteriors: posteriorsOf(model, voices) }));
}

/** A task is scored on the recordings that are labelled for it, and left out if none is. */
export function errorsOf(
  model: Model,
  recordings: readonly Judged[],
  method: Method = 'interpolation',
): TaskErrors[] {
  const tallies = TASKS.map((task) => ({ task, events: 0, errors: 0 }));
  const count = (task: Task, events: number, errors: number): void => {
    const tally = tallies[TASKS.indexOf(task)];
    if (tally) [tally.events, tally.errors] = [tally.events + events, tally.errors + errors];
  };
  for (const { has, posteriors } of recordings) {
    for (const each of posteriors) {
      const { words } = each.evidence.voice;
      const { su, edit, filler } = decide(model, each, method);
      const compare = (
        task: Task,
        runs: readonly Run[],
        whole: boolean,
        isEvent: (word: Word) => boolean,
      ): void => {
        const found = new Uint8Array(words.length);
        for (const { first, last } of runs) found.fill(1, whole ? first : last, last + 1);
        count(
          task,
          words.filter(isEvent).length,
          words.filter((word, at) => isEvent(word) !== (found[at] === 1)).length,
        );
      };
      if (has.su) {
        compare('SU boundary', su, false, endsUnit);
        const units = markedRuns(words, 'su');
        const subtypes = subtypesOf(model.su.classifier, each.evidence, units);
        count('SU subtype', units.length, units.filter(({ subtype }, at) => subtype !== subtypes[at]).length);
      }
      if (has.edit && model.edit) {
        compare('Edit word', edit, true, inEdit);
        compare('Edit IP', edit, false, ({ marks }) => marks.ip === true);
      }
      if (has.filler && model.filler)
        compare('Filler word', filler, true, ({ marks }) => marks.filler !== undefined);
    }
  }
  return tallies
    .filter(({ events }) => events > 0)
    .map((tally) => ({ ...tally, rate: (100 * tally.errors) / tally.events }));
}
