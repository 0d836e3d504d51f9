/** What `detect` and `train` read alike. */
import { openAsBlob } from 'node:fs';
import { Graph } from '../graph/graph.ts';
import { openAudio } from '../signal/open.ts';
import type { AudioSource } from '../signal/source.ts';
import { type ConvertFlags, type Found, readAll } from './convert.ts';
import { causeOf, Failure } from './failure.ts';
import { audioOf } from './query-tracks.ts';
import { checkTierNames, parseTierFlags, tierUses } from './tier-flags.ts';

export interface SpeechFlags extends ConvertFlags {
  readonly audio: boolean;
}

/** The recordings, with the roles that `--tier` gives written into their tiers. */
export function readSpeech(paths: readonly string[], flags: SpeechFlags): Found[] {
  const given = parseTierFlags(flags.tier ?? []);
  const found = readAll(paths, flags);
  if (!flags.tier) return found;
  checkTierNames(
    found.map(({ graph }) => graph),
    given,
  );
  return found.map((one) => {
    const uses = tierUses([one.graph], given);
    const levels = one.graph.levels.map((level) =>
      Object.hasOwn(uses, level.id) ? { ...level, ...uses[level.id] } : level,
    );
    return {
      ...one,
      graph: new Graph({ ...one.graph.toData(), template: { ...one.graph.template, levels } }),
    };
  });
}

export async function audioBeside(found: Found): Promise<AudioSource | undefined> {
  const path = audioOf({ ...found, neighbours: found.neighbours });
  if (path === undefined) return undefined;
  try {
    // A blob holds no file open, so a corpus may have any number of recordings.
    const blob = await openAsBlob(path);
    return await openAudio({
      size: blob.size,
      read: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
    });
  } catch (error) {
    throw new Failure(`${path}: ${causeOf(error)}; add --no-audio to go on without it`);
  }
}
