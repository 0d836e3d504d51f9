import { existsSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { rateOfAudio } from '../formats/audio-rate.ts';
import { Damage } from '../formats/diagnostics.ts';
import { printDatabase } from '../formats/emu/database.ts';
import type { NamedGraph } from '../formats/format.ts';
import { Losses } from '../formats/losses.ts';
import { findPath, folderPart, type Neighbours, resolvePath } from '../formats/neighbours.ts';
import { EXIT, Failure, tell } from './failure.ts';
import { isFolder } from './inputs.ts';
import { writeOutput } from './output.ts';

interface Found extends NamedGraph {
  readonly path: string;
  readonly neighbours?: Neighbours;
}

/** Writes a new database, whole or not at all, with the audio and tracks that lie by the inputs. */
export function writeEmuDb(
  found: readonly Found[],
  out: string,
  flags: { strict?: boolean; set?: readonly string[] },
): void {
  const rate = rateIn(flags.set ?? []);
  const target = resolve(out);
  if (out === '-' || (existsSync(target) && (!isFolder(target) || readdirSync(target).length > 0)))
    throw new Failure(
      `${out}: an emuDB is written to a new or empty folder, such as corpus_emuDB`,
      EXIT.badUsage,
    );
  if (!target.endsWith('_emuDB')) tell(`${out}: warning: emuR loads only folders whose name ends in _emuDB`);
  const losses = new Losses();
  const sources = found.map((one) => {
    const stem = audioStemOf(one);
    return { ...one, stem, sampleRate: (one.neighbours && rateOfAudio(one.neighbours, stem)) ?? rate };
  });
  const draft = join(dirname(target), `.tierline-${process.pid}.emuDB`);
  try {
    const { config, bundles } = printDatabase(basename(target).replace(/_emuDB$/, ''), sources, losses);
    for (const { what, count } of losses.list()) tell(`${out}: warning: ${what} (${count})`);
    if (flags.strict && losses.list().length > 0)
      throw new Failure('Nothing was written, since an emuDB cannot hold everything and --strict was given.');
    for (const { path, text } of [config, ...bundles]) writeOutput(join(draft, path), text);
    for (const { from, stem } of bundles) {
      const { neighbours } = from;
      const extensions = from.graph.template.tracks
        .map(({ extension }) => extension)
        .filter((text) => /^[\w.-]+$/.test(text));
      for (const extension of new Set(['wav', ...extensions])) {
        const path = neighbours && findPath(neighbours, `${from.stem}.${extension}`);
        const bytes = path === undefined ? undefined : neighbours?.read(path);
        if (bytes) writeOutput(join(draft, `${stem}.${extension}`), bytes);
        else if (extension === 'wav') tell(`${out}: warning: no audio was found; add ${stem}.wav`);
      }
    }
    if (existsSync(target)) rmdirSync(target);
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    throw error instanceof Damage ? new Failure(`${out}: ${error.message}`) : error;
  }
}

function rateIn(settings: readonly string[]): number | undefined {
  const wrong = settings.find((setting) => !/^rate=[1-9]\d*$/.test(setting));
  if (wrong !== undefined)
    throw new Failure(`--set ${wrong}: the one setting of an emuDB is rate=HERTZ`, EXIT.badUsage);
  return Number(settings.at(-1)?.slice('rate='.length)) || undefined;
}

/** The audio's path less its extension: beside the annotation, else in a folder beside the annotation's. */
function audioStemOf({ path, recording, neighbours }: Found): string {
  const own = folderPart(path);
  const has = (folder: string): boolean =>
    !!neighbours && !!findPath(neighbours, `${folder}${recording}.wav`);
  const near = ['signals', 'wav', 'audio'].map((name) => resolvePath(own, `../${name}/`));
  return ([own, ...near].find(has) ?? own) + recording;
}
