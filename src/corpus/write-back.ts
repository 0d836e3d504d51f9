/** Works out the files that put edited annotations back where they came from. Nothing is written here. */
import { gzipSync } from 'fflate';
import { digestOf } from '../formats/digest.ts';
import { printConfig, templateDigest, templateOf } from '../formats/emu/config.ts';
import { configShape, parseAs } from '../formats/emu/json-shapes.ts';
import { CONFIG_NAME } from '../formats/emu/keys.ts';
import type { Format, Loss, NamedGraph } from '../formats/format.ts';
import { folderPart, type Neighbours } from '../formats/neighbours.ts';
import { readFile } from '../formats/read.ts';
import { findFormat } from '../formats/registry.ts';
import { fingerprintOf, SIDECAR_ENDING, sidecarPath, stamped } from '../formats/sidecar.ts';
import { Source } from '../formats/source.ts';
import { writeFile } from '../formats/write.ts';
import type { Template } from '../graph/template.ts';
import { type PackedGraph, unpack } from './packed-graph.ts';
import { questionOf } from './preview.ts';
import { versionOf } from './reading.ts';

export interface WriteRequest {
  readonly file: string;
  readonly format: string;
  /** The file's version when it was read. A new file has none. */
  readonly version?: string;
  /** The digest of a bundle's template when it was read. */
  readonly template?: string;
  /** No native file can be kept beside it, as on a server. */
  readonly alone?: boolean;
  /** `recording` is the id that the file has for it. */
  readonly edits: readonly { readonly recording: string; readonly graph: PackedGraph }[];
}

export interface FileWrite {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** The digest of what it replaces, or `null` for a new file. */
  readonly replaces: string | null;
}

export interface WritePlan {
  readonly writes: readonly FileWrite[];
  /** Files that another program has changed, and that the writes would replace. */
  readonly conflicts: readonly string[];
  /** What only the native files beside it hold. */
  readonly losses: readonly Loss[];
  readonly version: string;
  readonly template?: string;
}

export function planWrite(request: WriteRequest, neighbours: Neighbours): WritePlan {
  const { file } = request;
  const format = findFormat(request.format);
  if (!format) throw new RangeError(`"${request.format}" is not a known format`);
  const old = neighbours.read(file);
  const before = old && readFile({ name: file, bytes: old }, { neighbours });
  const consumed = before?.consumed ?? [];
  const parts = consumed.filter((path) => !path.endsWith(SIDECAR_ENDING));
  const isChanged = (old && versionOf({ name: file, bytes: old }, consumed, neighbours)) !== request.version;
  const conflicts = isChanged ? [file] : [];
  const edits = request.edits.map(({ recording, graph }) => ({ recording, graph: unpack(graph) }));
  // The file's other recordings stay as they are on disk.
  const others = format.manyRecordings ? (before?.graphs ?? []) : [];
  const graphs = [...new Map([...others, ...edits].map((named) => [named.recording, named])).values()];

  const isDamaged = !isChanged && before?.diagnostics.some(({ severity }) => severity === 'error');
  const isSpread = parts.some((path) => !CONFIG_NAME.test(path));
  const original = old && { name: file, bytes: old };
  const isForeign =
    original && before && (questionOf(original, before) ?? format.isForeign?.(new Source(original)));
  const obstacle = isDamaged
    ? 'The file has damaged parts'
    : !format.write || isSpread
      ? `${format.title} is only read`
      : isForeign
        ? 'The file has a layout or an encoding that Tierline does not write'
        : undefined;
  if (obstacle && request.alone) throw new Error(obstacle.replace(/^The/, 'the'));
  const bytes = old && obstacle ? old : packedAs(file, writeFile(format.id, graphs).bytes);

  const contents = new Map<string, Uint8Array>();
  const config = obstacle ? undefined : planConfig(request, edits[0], format, neighbours);
  if (config?.bytes) contents.set(config.path, config.bytes);
  if (config?.conflict) conflicts.push(config.path);
  const plain = obstacle
    ? []
    : format.read(new Source({ name: file, bytes }, { neighbours: overlaid(neighbours, contents) }));
  const losses: Loss[] = obstacle ? [{ what: `${obstacle}, so it is left as it is.`, count: 1 }] : [];
  const fingerprint = fingerprintOf(
    bytes,
    format,
    parts.map((path) => neighbours.read(path)),
  );
  for (const named of graphs) {
    const path = sidecarPath(file, format, named.recording);
    const isEdited = edits.includes(named);
    const lost = isEdited && !obstacle ? lossesOf(format, named, plain) : [];
    losses.push(...lost);
    if (request.alone) continue;
    if (!(consumed.includes(path) || lost.length > 0 || (isEdited && obstacle))) continue;
    if (!consumed.includes(path) && neighbours.read(path)) conflicts.push(path);
    contents.set(path, writeFile('tierline', [{ ...named, graph: stamped(named.graph, fingerprint) }]).bytes);
  }
  if (bytes !== old) contents.set(file, bytes);

  const after = overlaid(neighbours, contents);
  const reread = readFile({ name: file, bytes }, { neighbours: after, format: format.id });
  const fault = obstacle ? undefined : reread.diagnostics.find(({ severity }) => severity === 'error');
  if (fault) throw new Error(`it would not read back (${fault.cause})`);
  const writes = [...contents].map(([path, content]) => {
    const replaced = neighbours.read(path);
    return { path, bytes: content, replaces: replaced ? digestOf(replaced) : null };
  });
  const version = versionOf({ name: file, bytes }, reread.consumed, after);
  return { writes, conflicts, losses, version, template: config?.digest ?? request.template };
}

/** What the writer reports, and the rules of a template, which most formats drop without a word. */
function lossesOf(format: Format, named: NamedGraph, readBack: readonly NamedGraph[]): readonly Loss[] {
  const { losses } = writeFile(format.id, [named]);
  const back = readBack.find(({ recording }) => recording === named.recording) ?? readBack[0];
  const kept = new Set(back ? rulesOf(back.graph.template) : []);
  const count = rulesOf(named.graph.template).filter((rule) => !kept.has(rule)).length;
  return count === 0 ? losses : [...losses, { what: 'Some rules of the template are left out.', count }];
}

function rulesOf({ levels, dominations, associations, labelGroups, tracks }: Template): string[] {
  const vocabularies = levels.flatMap((level) => [level, ...(level.attributes ?? [])]);
  return [
    ...vocabularies.flatMap(({ name, legalLabels = [] }) => legalLabels.map((label) => [name, label])),
    ...[...labelGroups, ...vocabularies.flatMap((owner) => owner.labelGroups ?? [])].map(
      ({ name, labels }) => [name, labels],
    ),
    ...dominations.flatMap(({ noCrossing }) => (noCrossing ? 'no crossing' : [])),
    ...associations.map(({ type }) => type),
    ...tracks.map(({ name }) => ({ name })),
  ].map((rule) => JSON.stringify(rule));
}

const packedAs = (file: string, bytes: Uint8Array): Uint8Array =>
  /\.gz$/i.test(file) ? gzipSync(bytes, { mtime: 0 }) : bytes;

/** A bundle's changed template goes into the DBconfig, whose other keys stay as they now are on disk. */
function planConfig(
  request: WriteRequest,
  bundle: NamedGraph | undefined,
  format: Format,
  neighbours: Neighbours,
): { path: string; digest: string; bytes?: Uint8Array; conflict?: boolean } | undefined {
  if (format.id !== 'annot' || !bundle || request.template === undefined) return undefined;
  const file = new Source({ name: request.file, bytes: new Uint8Array() }, { neighbours }).above(
    CONFIG_NAME,
    2,
  );
  if (!file) return undefined;
  const { template } = bundle.graph;
  const config = parseAs(configShape, file.text);
  const [digest, onDisk] = [templateDigest(template), templateDigest(templateOf(config))];
  if (digest === request.template || digest === onDisk) return { path: file.name, digest };
  const bytes = new TextEncoder().encode(printConfig(template, config));
  return { path: file.name, digest, bytes, conflict: onDisk !== request.template };
}

function overlaid(neighbours: Neighbours, contents: ReadonlyMap<string, Uint8Array>): Neighbours {
  const lists = new Map<string, readonly string[]>();
  for (const path of contents.keys()) {
    const folder = folderPart(path);
    lists.set(folder, [
      ...new Set([...(lists.get(folder) ?? neighbours.list(folder)), path.slice(folder.length)]),
    ]);
  }
  return {
    list: (folder) => lists.get(folder) ?? neighbours.list(folder),
    read: (path, limit) => contents.get(path) ?? neighbours.read(path, limit),
  };
}
