import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { rateOfAudio } from '../formats/audio-rate.ts';
import type { Format, NamedGraph } from '../formats/format.ts';
import { safeFileName } from '../formats/names.ts';
import { folderPart, type Neighbours } from '../formats/neighbours.ts';
import { findFormat, formatForName, formats } from '../formats/registry.ts';
import { writeFile } from '../formats/write.ts';
import { EXIT, Failure, tell } from './failure.ts';
import { counted, type InputFlags, isFolder, readInputs, report } from './inputs.ts';
import { writeOutput } from './output.ts';
import { checkTierNames, parseTierFlags, tierUses } from './tier-flags.ts';
import { writeEmuDb } from './write-emudb.ts';

export interface ConvertFlags extends InputFlags {
  readonly to?: string;
  readonly tier?: readonly string[];
  readonly set?: readonly string[];
  readonly recording?: readonly string[];
  readonly skipDamaged?: boolean;
  readonly strict?: boolean;
}

export interface Found extends NamedGraph {
  readonly path: string;
  readonly neighbours?: Neighbours;
}

const usage = (message: string): Failure => new Failure(message, EXIT.badUsage);

/** Everything is read and converted before the first byte is written. */
export function convert(paths: readonly string[], flags: ConvertFlags): void {
  const out = paths.at(-1);
  if (out === undefined || paths.length < 2)
    throw usage('convert needs an input and an output, such as: tierline convert call.TextGrid call.mdtm');
  if (flags.to === undefined ? /_emuDB[/\\]?$/.test(out) : flags.to.toLowerCase() === 'emudb')
    return writeEmuDb(chosen(readAll(paths.slice(0, -1), flags), flags.recording), out, flags);
  // Bad usage is told before any time goes on reading.
  settingsOf(targetFormat(out, flags.to), flags.set ?? []);
  const inputs = paths.slice(0, -1);
  writeAll(readAll(inputs, flags), out, flags, inputs.some(isFolder));
}

export function writeAll(all: Found[], out: string, flags: ConvertFlags, fromFolder: boolean): void {
  const format = targetFormat(out, flags.to);
  const settings = settingsOf(format, flags.set ?? []);
  const uses = parseTierFlags(flags.tier ?? []);
  const found = chosen(all, flags.recording);
  checkTierNames(
    found.map(({ graph }) => graph),
    uses,
  );

  const files = [...planFiles(out, format, found, fromFolder)].map(([path, graphs]) => {
    const tiers = tierUses(
      graphs.map(({ graph }) => graph),
      uses,
    );
    return {
      path,
      ...writeFile(format.id, graphs, { tiers, settings: { ...audioSettings(format, graphs), ...settings } }),
    };
  });
  for (const { path, losses } of files) {
    for (const { what, count } of losses)
      tell(`${path === '-' ? 'stdout' : path}: warning: ${what} (${count})`);
  }
  if (flags.strict && files.some(({ losses }) => losses.length > 0))
    throw new Failure(
      `Nothing was written, since ${format.title} cannot hold everything and --strict was given.`,
    );
  for (const { path, bytes } of files) writeOutput(path, /\.gz$/i.test(path) ? gzipSync(bytes) : bytes);
}

/** For a format that counts samples, the rate of the audio beside the input. */
function audioSettings({ settings }: Format, [only, other]: readonly Found[]): Record<string, string> {
  if (!only?.neighbours || other || !settings?.some(({ id }) => id === 'rate')) return {};
  const rate = rateOfAudio(only.neighbours, folderPart(only.path) + only.recording);
  return rate === undefined ? {} : { rate: String(rate) };
}

export function readAll(paths: readonly string[], flags: ConvertFlags): Found[] {
  const found: Found[] = [];
  let [errors, unread] = [0, 0];
  for (const { path, graphs, diagnostics, neighbours } of readInputs(paths, flags)) {
    const count = report(diagnostics);
    errors += count;
    if (count > 0 && graphs.length === 0) unread++;
    for (const named of graphs) found.push({ ...named, path, neighbours });
  }
  if (errors === 0) return found;
  if (!flags.skipDamaged || found.length === 0) {
    const parts = unread === 0 ? 'lines' : 'files and lines';
    const hint = found.length > 0 ? ` Add --skip-damaged to go on without the damaged ${parts}.` : '';
    throw new Failure(`Nothing was written.${hint}`);
  }
  tell(`Went on past ${counted(errors, 'error')}.`);
  return found;
}

function chosen(found: Found[], names: readonly string[] | undefined): Found[] {
  if (!names) return found;
  const wanted = names.map((name) => name.normalize('NFC'));
  const missing = wanted.find((name) => !found.some(({ recording }) => recording === name));
  if (missing !== undefined) throw usage(`--recording ${missing}: the input has no such recording`);
  return found.filter(({ recording }) => wanted.includes(recording));
}

function targetFormat(out: string, to: string | undefined): Format {
  const format = to === undefined ? formatForName(out) : findFormat(to);
  if (format?.write) return format;
  const ids = formats.flatMap(({ id, write }) => (write ? id : [])).join(', ');
  throw usage(
    to === undefined
      ? `${out}: the name does not tell the format; add --to with one of ${ids}`
      : `--to ${to}: the formats that can be written are ${ids}`,
  );
}

function settingsOf(format: Format, flags: readonly string[]): Record<string, string> {
  const offered = format.settings ?? [];
  return Object.fromEntries(
    flags.map((flag) => {
      const [, id, value = ''] = /^([^=]+)=(.*)$/s.exec(flag) ?? [];
      const setting = offered.find((candidate) => candidate.id === id);
      const ids = offered.map((other) => other.id).join(', ') || 'none';
      if (!setting)
        throw usage(`--set ${flag}: expected NAME=VALUE; the settings of ${format.title} are: ${ids}`);
      const values = setting.choices?.map((choice) => choice.value);
      if (values && !values.includes(value))
        throw usage(`--set ${flag}: the choices are ${values.join(', ')}`);
      if (id === 'rate' && !(Number(value) >= 1 && Number(value) < Infinity))
        throw usage(`--set ${flag}: expected a sample rate in Hz`);
      return [setting.id, value];
    }),
  );
}

/** Which recordings go into which file. */
function planFiles(
  out: string,
  format: Format,
  found: readonly Found[],
  fromFolder: boolean,
): Map<string, readonly Found[]> {
  const tooMany = !format.manyRecordings && found.length > 1;
  const bare = out !== '-' && !existsSync(out) && !/\.[^./\\]+$/.test(out);
  const toFolder = isFolder(out) || /[/\\]$/.test(out) || (bare && (tooMany || fromFolder));
  if (found.length === 0 && (toFolder || !format.manyRecordings))
    throw new Failure('Nothing was written, since the input holds no recording.');
  if (!toFolder) {
    if (!tooMany) return new Map([[out, found]]);
    throw usage(
      `${out}: a ${format.title} file holds one recording, and the input has ${found.length}; ` +
        'name a folder (ending in /), or pick one with --recording',
    );
  }
  const files = new Map<string, readonly Found[]>();
  const owners = new Map<string, Found>();
  for (const one of found) {
    const path = join(out, safeFileName(one.recording) + format.extensions[0]);
    // Many disks do not tell letter case apart.
    const other = owners.get(path.toLowerCase());
    if (other) {
      const both = [other, one].map(({ recording, path: from }) => `"${recording}" of ${from}`).join(' and ');
      throw new Failure(`${path}: both ${both} would be written here; convert them apart`);
    }
    owners.set(path.toLowerCase(), one);
    files.set(path, [one]);
  }
  return files;
}
