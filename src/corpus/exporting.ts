import { zipSync } from 'fflate';
import type { Loss, NamedGraph, WriteOptions } from '../formats/format.ts';
import { safeFileName } from '../formats/names.ts';
import { findFormat } from '../formats/registry.ts';
import { writeFile } from '../formats/write.ts';
import { proposeUses, type TierUse } from '../graph/roles.ts';
import type { Level } from '../graph/template.ts';
import { type PackedGraph, unpack } from './packed-graph.ts';
import { freshName } from './recording.ts';

export interface ExportItem {
  readonly recording: string;
  /** The stem of its own file, where that is not the recording's name. */
  readonly stem?: string;
  readonly graph: PackedGraph;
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

/** One file or, for several recordings in a format that holds one, a zip with a file for each. */
export function exportItems(formatId: string, items: readonly ExportItem[], options: WriteOptions): Exported {
  const format = findFormat(formatId);
  if (!format) throw new RangeError(`"${formatId}" is not a known format`);
  const [extension] = format.extensions;
  const named = ({ recording, graph }: ExportItem): NamedGraph => ({ recording, graph: unpack(graph) });
  const stems = new Set<string>();
  const files = (format.manyRecordings ? [items] : items.map((item) => [item])).map((group) => {
    const [only] = group.length === 1 ? group : [];
    const wanted = safeFileName(only ? (only.stem ?? only.recording) : 'recordings');
    // Names that differ in case alone would overwrite each other where the zip is unpacked.
    const folded = wanted.toLowerCase();
    const fresh = freshName(folded, stems);
    stems.add(fresh);
    const name = wanted + fresh.slice(folded.length) + extension;
    return { name, ...writeFile(formatId, group.map(named), options) };
  });
  const [first] = files;
  if (!first) throw new RangeError('There is nothing to export');

  const counts = new Map<string, number>();
  for (const { what, count } of files.flatMap(({ losses }) => losses))
    counts.set(what, (counts.get(what) ?? 0) + count);
  const zipped = files.length > 1;
  const bytes = zipped
    ? zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])))
    : first.bytes;
  const previewIsCut = first.bytes.length > PREVIEW_BYTES;
  const text = new TextDecoder().decode(first.bytes.subarray(0, PREVIEW_BYTES));
  return {
    fileName: zipped ? `recordings-${format.id}.zip` : first.name,
    blob: new Blob([new Uint8Array(bytes)], { type: 'application/octet-stream' }),
    preview: previewIsCut ? text.slice(0, text.lastIndexOf('\n') + 1) || text : text,
    previewIsCut,
    fileCount: files.length,
    losses: [...counts].map(([what, count]) => ({ what, count })),
  };
}
