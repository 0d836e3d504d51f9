import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { NamedGraph } from '../src/formats/format.ts';
import { readFile } from '../src/formats/read.ts';
import { sharedPath } from './needs.ts';

export const SHIPPED_MODEL = fileURLToPath(
  new URL('../public/models/english.tierline-model', import.meta.url),
);

/** The AMI meetings of a split, in order of name. Only those in its disfluency.list have edits and fillers. */
export function meetings(split: 'train' | 'dev', folder = sharedPath('mde', split)): NamedGraph[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.rttm.gz'))
    .sort()
    .flatMap((name) => readFile({ name, bytes: readFileSync(join(folder, name)) }, {}).graphs);
}
