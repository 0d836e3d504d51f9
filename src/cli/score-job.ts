import { readFileSync } from 'node:fs';
import { decode } from '../formats/text/decode.ts';
import { jobFor, presetsFor } from '../scoring/presets.ts';
import {
  type AgreementSettings,
  DEFAULTS,
  type DerSettings,
  type Job,
  type MdeSettings,
  type Task,
  type WerSettings,
} from '../scoring/settings.ts';
import { causeOf, EXIT, Failure } from './failure.ts';
import type { InputFlags } from './inputs.ts';

export interface ScoreFlags
  extends InputFlags, Partial<DerSettings & Omit<WerSettings, 'glm'> & MdeSettings & AgreementSettings> {
  readonly task: Task;
  readonly ref: string;
  readonly hyp: readonly string[];
  readonly uem?: string;
  readonly glm?: string;
  readonly preset?: string;
  readonly matchIds?: boolean;
  readonly mergeChannels?: boolean;
  readonly by?: readonly string[];
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly html?: string;
}

/** The settings that the flags ask for. A flag of another task is refused, since it would change nothing. */
export function jobOf(flags: ScoreFlags): Job {
  const { task } = flags;
  const preset = presetsFor(task).find(({ id }) => id === flags.preset);
  if (flags.preset !== undefined && !preset)
    throw new Failure(`--preset ${flags.preset} has no settings for ${task}`, EXIT.badUsage);
  const stray = Object.keys(flags).find(
    (name) => !(name in DEFAULTS[task]) && Object.values(DEFAULTS).some((settings) => name in settings),
  );
  if (stray)
    throw new Failure(
      `--${stray.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} is not a setting of ${task}`,
      EXIT.badUsage,
    );
  const job = jobFor(task, preset);
  const given = Object.entries({
    ...flags,
    ...(flags.glm !== undefined && { glm: readGlm(flags.glm, flags.encoding) }),
  });
  return Object.assign(job, {
    settings: { ...job.settings, ...Object.fromEntries(given.filter(([name]) => name in job.settings)) },
  });
}

function readGlm(name: string, encoding: string | undefined): WerSettings['glm'] {
  try {
    return { name, text: decode(readFileSync(name), encoding).text };
  } catch (error) {
    throw new Failure(`${name}: ${causeOf(error)}`);
  }
}
