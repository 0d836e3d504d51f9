import type { ReactNode } from 'react';
import { decode } from '../../formats/text/decode.ts';
import { jobFor, presetsFor } from '../../scoring/presets.ts';
import type { Job, WerSettings } from '../../scoring/settings.ts';
import { currentGraph } from '../editing/current.ts';
import { Dialog } from '../kit/Dialog.tsx';
import { useCompare } from './compare-store.ts';

const setJob = (job: Job): void => useCompare.setState({ job, mark: null });

/** The settings of the task. The scores follow each change. */
export function SettingsDialog(): ReactNode {
  const job = useCompare((state) => state.job ?? state.contest?.job);
  return (
    job && (
      <Dialog title="Scoring settings" width={500}>
        <div className="fields scoring-fields">
          {fieldsOf(job)}
          {tick('Score all channels as one', job.mergeChannels ?? false, (on) =>
            setJob({ ...job, mergeChannels: on || undefined }),
          )}
        </div>
      </Dialog>
    )
  );
}

/** An evaluation's settings in one choice. */
export function PresetChoice({ job }: { readonly job: Job }): ReactNode {
  const presets = presetsFor(job.task);
  const holds = (other: Job): boolean => JSON.stringify(other) === JSON.stringify(job);
  const current =
    presets.find((preset) => holds(jobFor(job.task, preset)))?.id ?? (holds(jobFor(job.task)) ? '' : 'own');
  return (
    presets.length > 0 && (
      <select
        aria-label="Preset"
        value={current}
        onChange={({ target }) =>
          setJob(
            jobFor(
              job.task,
              presets.find(({ id }) => id === target.value),
            ),
          )
        }
      >
        {!presets.some(
          (preset) => JSON.stringify(jobFor(job.task, preset)) === JSON.stringify(jobFor(job.task)),
        ) && <option value="">NIST’s defaults</option>}
        {presets.map(({ id, title }) => (
          <option key={id} value={id}>
            {title}
          </option>
        ))}
        {current === 'own' && <option value="own">Own settings</option>}
      </select>
    )
  );
}

function fieldsOf(job: Job): ReactNode {
  switch (job.task) {
    case 'wer':
      return wordFields(job.settings, (fields) =>
        setJob({ ...job, settings: { ...job.settings, ...fields } }),
      );
    case 'der': {
      const { settings } = job;
      const set = (fields: Partial<typeof settings>): void =>
        setJob({ ...job, settings: { ...settings, ...fields } });
      return (
        <>
          {amount('Collar, ± on each side (s)', settings.collar, 0.05, (collar) => set({ collar }))}
          {tick('Leave overlapping speech unscored', settings.skipOverlap, (skipOverlap) =>
            set({ skipOverlap }),
          )}
          {tick('Bridge pauses under 0.3 s', settings.bridge > 0, (on) => set({ bridge: on ? 0.3 : 0 }))}
          {tick('Score speaker types, not speakers', settings.speakerTypes, (speakerTypes) =>
            set({ speakerTypes }),
          )}
        </>
      );
    }
    case 'mde':
      return choice(
        'Match events',
        job.settings.align,
        [
          ['word', 'By their words'],
          ['time', 'By time'],
        ],
        (align) => setJob({ ...job, settings: { align } }),
      );
    case 'agreement': {
      const { settings } = job;
      const tiers = [...new Set(currentGraph().levels.map(({ name }) => name))].map(
        (name): [string, string] => [name, name],
      );
      return (
        <>
          {choice('Tier', settings.tier ?? '', [['', 'The first that both have'], ...tiers], (tier) =>
            setJob({ ...job, settings: { ...settings, tier: tier || null } }),
          )}
          {amount('Boundaries agree within (s)', settings.tolerance, 0.005, (tolerance) =>
            setJob({ ...job, settings: { ...settings, tolerance } }),
          )}
        </>
      );
    }
  }
}

function wordFields(settings: WerSettings, set: (fields: Partial<WerSettings>) => void): ReactNode {
  const limits = [2, 3, 4, 5].map((limit): [string, string] => [
    String(limit),
    `Align up to ${limit} at once (asclite)`,
  ]);
  const readRules = async (file: File | undefined): Promise<void> =>
    set({
      glm: file ? { name: file.name, text: decode(new Uint8Array(await file.arrayBuffer())).text } : null,
    });
  return (
    <>
      {tick('Fragments match whole words', settings.fragments, (fragments) => set({ fragments }))}
      {tick('Words in parentheses are optional', settings.optionalDeletes, (optionalDeletes) =>
        set({ optionalDeletes }),
      )}
      {tick('Split at hyphens', settings.splitHyphens, (splitHyphens) => set({ splitHyphens }))}
      {tick('RT-03 token types', settings.tokenTypes, (tokenTypes) => set({ tokenTypes }))}
      {tick('Score non-ASCII text by character', settings.chars, (chars) => set({ chars }))}
      {tick('Letter case matters', settings.caseSensitive, (caseSensitive) => set({ caseSensitive }))}
      {choice(
        'Of alternatives, count',
        settings.denominator,
        [
          ['aligned', 'The one aligned (sclite)'],
          ['longest', 'The longest (RT-03 plan)'],
        ],
        (denominator) => set({ denominator }),
      )}
      {choice(
        'Speakers',
        settings.permuteSpeakers ? 'permute' : String(settings.overlapLimit ?? ''),
        [['', 'One at a time (sclite)'], ...limits, ['permute', 'Best pairing (cpWER)']],
        (value) => set({ permuteSpeakers: value === 'permute', overlapLimit: Number(value) || null }),
      )}
      <label>
        <span>GLM rules</span>
        {settings.glm ? (
          <button type="button" className="button" onClick={() => set({ glm: null })}>
            Remove {settings.glm.name}
          </button>
        ) : (
          <input type="file" onChange={({ target }) => void readRules(target.files?.[0])} />
        )}
      </label>
    </>
  );
}

function tick(title: string, value: boolean, set: (value: boolean) => void): ReactNode {
  return (
    <label>
      <span>{title}</span>
      <input type="checkbox" checked={value} onChange={({ target }) => set(target.checked)} />
    </label>
  );
}

function amount(title: string, value: number, step: number, set: (value: number) => void): ReactNode {
  return (
    <label>
      <span>{title}</span>
      <input
        type="number"
        min={0}
        step={step}
        defaultValue={value}
        onChange={({ target }) => target.valueAsNumber >= 0 && set(target.valueAsNumber)}
      />
    </label>
  );
}

function choice<T extends string>(
  title: string,
  value: T,
  options: readonly (readonly [T, string])[],
  set: (value: T) => void,
): ReactNode {
  return (
    <label>
      <span>{title}</span>
      <select value={value} onChange={({ target }) => set(options[target.selectedIndex]?.[0] ?? value)}>
        {options.map(([id, text]) => (
          <option key={id} value={id}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}
