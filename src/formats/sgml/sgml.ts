import { FIT, type Format } from '../format.ts';
import type { Source } from '../source.ts';
import type { Dialect } from '../speech/tokens.ts';
import { parseInline } from './inline.ts';
import { readSgml } from './sgml-read.ts';
import { SgmlWriter } from './sgml-write.ts';

const COMMON = { manyRecordings: false, roles: ['transcript', 'word', 'speaker'] } as const;
const utfText: Dialect = { attribute: 'utf-text', parse: parseInline };
const hub4Text: Dialect = { attribute: 'hub4-text', parse: parseInline };

/** The first tag that starts one of the first lines, in lower case. */
function firstTag({ firstLines }: Source): string {
  return /^<([a-z]\w*)[\s>]/im.exec(firstLines.slice(0, 5).join('\n'))?.[1]?.toLowerCase() ?? '';
}

export const utf: Format = {
  ...COMMON,
  id: 'utf',
  title: 'NIST UTF',
  extensions: ['.utf'],
  keeps:
    'Turns with speaker, type and channel, word times, sections, backgrounds and inline tags; no other tiers.',
  sniff: (source) =>
    /^(utf|turn|conversation_trans|bn_episode_trans)$/.test(firstTag(source)) ? FIT.certain : FIT.none,
  read: (source) => readSgml(source, utfText),
  write: (graphs, job) => graphs.map((named) => new SgmlWriter(named, job, utfText, true).write()).join(''),
};

export const hub4: Format = {
  ...COMMON,
  id: 'hub4',
  title: 'LDC Hub-4 SGML',
  extensions: ['.sgml', '.sgm'],
  keeps:
    'Turns with speaker, word times, sections and backgrounds; no channels, speaker types or other tiers.',
  sniff: (source) =>
    /^(episode|section|segment|background)$/.test(firstTag(source)) ? FIT.certain : FIT.none,
  read: (source) => readSgml(source, hub4Text),
  write: (graphs, job) => graphs.map((named) => new SgmlWriter(named, job, hub4Text, false).write()).join(''),
};
