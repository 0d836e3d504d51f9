/** What the page and the local server agree on. */
import { boolean, list, number, optional, record, string } from '../formats/native/shape.ts';
import type { SourceFacts } from './source.ts';

/**
 * Lists the files as JSON. Each one's content is at `api/files/PLACE`, by its place in that list.
 * `PUT api/files?name=NAME` writes a file, and answers with its place.
 */
export const FILES_PATH = 'api/files';

export const isServedList = list(
  record<SourceFacts>({
    name: string,
    size: number,
    audioDigest: optional(string),
    inFolder: optional(boolean),
  }),
);

/** Lists, as JSON, the plugins given by `--plugin`. They never come from among the files. */
export const PLUGINS_PATH = 'api/plugins';

export interface ServedPlugin {
  readonly file: string;
  readonly code: string;
}

export const isServedPlugins = list(record<ServedPlugin>({ file: string, code: string }));
