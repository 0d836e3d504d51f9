import { type ZippableFile, zipSync } from 'fflate';
import { printDatabase } from '../formats/emu/database.ts';
import type { InputFile, Loss, NamedGraph, WriteOptions } from '../formats/format.ts';
import { Losses, sumLosses } from '../formats/losses.ts';
import { safeFileName } from '../formats/names.ts';
import { findFormat } from '../formats/registry.ts';
import { printTimitSet } from '../formats/timit/timit-set.ts';
import { writeFile } from '../formats/write.ts';
import { isZipName, unzip } from '../formats/zip.ts';
import { proposeUses, type TierUse } from '../graph/roles.ts';
import type { Level } from '../graph/template.ts';
import { TIMIT_SET } from './export-layouts.ts';
import { type PackedGraph, unpack } from './packed-graph.ts';
import { freshName } from './recording.ts';

export interface ExportItem {
  readonly recording: string;
  /** The stem of its own file, where that is not the recording's name. */
  readonly stem?: string;
  readonly graph: PackedGraph;
  /** For a layout that holds the audio too. */
  readonly sound?: { readonly wav: Blob; readonly sampleRate: number };
}

export interface TierProposal {
  readonly level: Level;
  readonly use: TierUse;
}

export interface Exported {
  readonly fileName: string;
  readonly blob: Blob;
  /** The start of the text, or of the first file's where there are several. */
  readonly preview: string;
  readonly previewIsCut: boolean;
  readonly fileCount: number;
  readonly losses: readonly Loss[];
}

const PREVIEW_BYTES = 16_000;

/** Each tier with its proposed use. Of tiers that recordings have in common, the first speaks for all. */
export function proposeTiers(items: readonly ExportItem[]): TierProposal[] {
  const proposals = new Map<string, TierProposal>();
  for (const { graph: packed } of items) {
    if (packed.template.levels.every(({ id }) => proposals.has(id))) continue;
    const graph = unpack(packed);
    const uses = new Map(Object.entries(proposeUses(graph)));
    for (const level of graph.levels) {
      if (!proposals.has(level.id))
        proposals.set(level.id, { level, use: uses.get(level.id) ?? { role: 'other' } });
    }
  }
  return [...proposals.values()];
}

const named = ({ recording, graph }: ExportItem): NamedGraph => ({ recording, graph: unpack(graph) });
const textFile = (name: string, text: string): InputFile => ({ name, bytes: new TextEncoder().encode(text) });

/** One file, or a zip where there are several. With `apart`, a zip with each recording on its own. */
export function exportItems(
  formatId: string,
  items: readonly ExportItem[],
  options: WriteOptions,
  apart = false,
): Exported {
  const format = findFormat(formatId === TIMIT_SET ? 'timit' : formatId);
  if (!format) throw new RangeError(`"${formatId}" is not a known format`);
  const [extension] = format.extensions;
  const groups = format.manyRecordings && !apart ? [items] : items.map((item) => [item]);
  const stems = new Set<string>();
  const losses: Loss[] = [];
  const files = groups.flatMap((group): InputFile[] => {
    const [only] = group.length === 1 ? group : [];
    const wanted = safeFileName(only ? (only.stem ?? only.recording) : 'recordings');
    // Names that differ in case alone would overwrite each other where the zip is unpacked.
    const folded = wanted.toLowerCase();
    const fresh = freshName(folded, stems);
    stems.add(fresh);
    const stem = wanted + fresh.slice(folded.length);
    if (formatId === TIMIT_SET && only) {
      const lost = new Losses();
      const texts = printTimitSet(unpack(only.graph), lost);
      losses.push(...lost.list());
      return texts.map(([ending, text]) => textFile(stem + ending, text));
    }
    const { bytes, losses: lost } = writeFile(formatId, group.map(named), options);
    losses.push(...lost);
    return apart && isZipName(extension) ? unzip({ name: stem, bytes }) : [{ name: stem + extension, bytes }];
  });
  const isZip = apart || files.length > 1 || formatId === TIMIT_SET;
  return gathered(
    files,
    losses,
    isZip ? `recordings-${formatId === TIMIT_SET ? formatId : format.id}.zip` : undefined,
  );
}

/** A zip of an emuDB's folder. */
export async function exportDatabase(items: readonly ExportItem[]): Promise<Exported> {
  const losses = new Losses();
  const sources = items.map((item) => ({ ...named(item), ...item.sound }));
  const { config, bundles } = printDatabase('corpus', sources, losses);
  const files = [config, ...bundles].map(({ path, text }) => textFile(path, text));
  for (const { from, stem } of bundles) {
    if (from.wav) files.push({ name: `${stem}.wav`, bytes: new Uint8Array(await from.wav.arrayBuffer()) });
    else losses.add('Bundles whose audio is not open have no .wav', from.recording);
    for (const { extension } of from.graph.template.tracks)
      losses.add('The files of tracks are not copied', extension);
  }
  const inFolder = files.map(({ name, bytes }) => ({ name: `corpus_emuDB/${name}`, bytes }));
  return gathered(inFolder, losses.list(), 'corpus_emuDB.zip');
}

function gathered(files: readonly InputFile[], losses: readonly Loss[], zipName?: string): Exported {
  const [first] = files;
  if (!first) throw new RangeError('There is nothing to export');
  const entries = files.map(({ name, bytes }): [string, ZippableFile] => [
    name,
    [bytes, { level: name.endsWith('.wav') ? 0 : 6 }],
  ]);
  const bytes = zipName ? zipSync(Object.fromEntries(entries)) : first.bytes;
  const readable = isZipName(first.name) ? unzip(first) : files;
  const shown = readable[0]?.bytes ?? new Uint8Array();
  const previewIsCut = shown.length > PREVIEW_BYTES;
  const text = new TextDecoder().decode(shown.subarray(0, PREVIEW_BYTES));
  return {
    fileName: zipName ?? first.name,
    blob: new Blob([new Uint8Array(bytes)], { type: 'application/octet-stream' }),
    preview: previewIsCut ? text.slice(0, text.lastIndexOf('\n') + 1) || text : text,
    previewIsCut,
    fileCount: readable.length,
    losses: sumLosses(losses),
  };
}
