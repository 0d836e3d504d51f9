/** Which of a folder's files to read now, and which to know by name until they are needed. */
import type { Format } from '../formats/format.ts';
import { stemOf } from '../formats/names.ts';
import { formats, leadsFirst } from '../formats/registry.ts';
import { SIDECAR_ENDING } from '../formats/sidecar.ts';
import type { Part } from './opening.ts';
import { UNREAD } from './recording.ts';
import { MANY_FILES, type Source } from './source.ts';

export interface Listing {
  readonly toRead: readonly Source[];
  readonly unread: readonly Part[];
}

/** A larger file in a folder is taken for an archive or the like, and is read only if chosen itself. */
const LARGEST_GUESSED_BYTES = 300e6;
/** Tracks and the like, which lie in an emuDB's bundle, and its bundle lists. */
const DATABASE_PART = /_bndl\/[^/]*(?<!\.json|\.textgrid)$|_bundleList\.json$/i;

export function sortOut(sources: readonly Source[]): Listing {
  const files = sources.filter(
    ({ name, size, audioDigest, inFolder }) =>
      audioDigest === undefined && !(inFolder && (size > LARGEST_GUESSED_BYTES || DATABASE_PART.test(name))),
  );
  if (sources.length <= MANY_FILES) return { toRead: leadsFirst(files, ({ name }) => name), unread: [] };

  const names = new Set(files.map(({ name }) => name));
  const leads = new Map<string, Format>();
  const singles = formats.filter(({ manyRecordings }) => !manyRecordings);
  const leadFormatOf = (name: string): Format | undefined =>
    singles.find(({ spread }) => spread?.lead.test(name));
  for (const { name } of files) {
    const format = leadFormatOf(name);
    if (format) leads.set(stemOf(name), format);
  }
  const toRead: Source[] = [];
  const unread: Part[] = [];
  for (const source of files) {
    const { name: file, inFolder } = source;
    const [recording, lower, lead] = [stemOf(file), file.toLowerCase(), leadFormatOf(file)];
    const format = lead ?? singles.find(({ extensions }) => lower.endsWith(extensions[0].toLowerCase()));
    const isSidecar = file.endsWith(SIDECAR_ENDING) && names.has(file.slice(0, -SIDECAR_ENDING.length));
    if (!inFolder) toRead.push(source);
    else if (isSidecar || (!lead && leads.get(recording)?.spread?.rest.test(file))) continue;
    else if (format) unread.push({ file, digest: UNREAD, recording, stated: false, format: format.id });
    else if (!/\.(fms|dft|f0|ssff|tpl)$|_dbconfig\.json$/.test(lower)) toRead.push(source);
  }
  return { toRead: leadsFirst(toRead, ({ name }) => name), unread };
}
