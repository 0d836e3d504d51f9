import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inTurns, jittered, merged, misheard, untimed } from '../src/detect/corrupt.ts';
import { type Random, seeded } from '../src/detect/learning/numbers.ts';
import type { Labelled, Voice } from '../src/detect/voice.ts';
import type { NamedGraph } from '../src/formats/format.ts';
import { readFile } from '../src/formats/read.ts';
import { sharedPath } from './needs.ts';

export const SHIPPED_MODEL = fileURLToPath(
  new URL('../public/models/english.tierline-model', import.meta.url),
);

/** The AMI meetings of a split, in order of name. Only those in its disfluency.list have edits and fillers. */
export function meetings(split: 'train' | 'dev'): NamedGraph[] {
  const folder = sharedPath('mde', split);
  return readdirSync(folder)
    .filter((name) => name.endsWith('.rttm.gz'))
    .sort()
    .flatMap((name) => readFile({ name, bytes: readFileSync(join(folder, name)) }, {}).graphs);
}

/** The forms in which other sources give speech, each seeded. */
export const CONDITIONS = {
  'True times': (voices) => voices,
  'No times': (voices) => voices.map(untimed),
  'Times for turns only': (voices, random) => voices.map((voice) => inTurns(voice, true, random)),
  '15% word errors': (voices, random) => voices.map((voice) => misheard(voice, 0.15, random)),
  'Jittered times': (voices, random) => voices.map((voice) => jittered(voice, 0.08, random)),
  'Jittered, all speakers as one': (voices, random) =>
    merged(voices.map((voice) => jittered(voice, 0.08, random))),
} satisfies Record<string, (voices: readonly Voice[], random: Random) => readonly Voice[]>;

export function under(
  condition: (typeof CONDITIONS)[keyof typeof CONDITIONS],
  corpus: readonly Labelled[],
): Labelled[] {
  const random = seeded(77);
  return corpus.map(({ voices, has }) => ({ has, voices: condition(voices, random) }));
}
