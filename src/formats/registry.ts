import { agtk } from './ag/agtk.ts';
import { basicEncoding } from './ag/basic.ts';
import { audacity } from './audacity/audacity.ts';
import { chat } from './chat/chat.ts';
import { csv } from './csv/csv.ts';
import { eaf } from './eaf/eaf.ts';
import { emuAnnot } from './emu/annot.ts';
import { emuLegacy } from './emu/legacy.ts';
import { festival } from './festival/festival.ts';
import type { Format } from './format.ts';
import { htkLabels, mlf } from './htk/htk.ts';
import { kaldi } from './kaldi/kaldi.ts';
import { lacito } from './lacito/lacito.ts';
import { baseName } from './names.ts';
import { native } from './native/native.ts';
import { ctm } from './nist/ctm.ts';
import { mdtm } from './nist/mdtm.ts';
import { rttm } from './nist/rttm.ts';
import { stm } from './nist/stm.ts';
import { uem } from './nist/uem.ts';
import { kaldiText, plainText, trn } from './nist/utterances.ts';
import { partitur } from './partitur/partitur.ts';
import { seglst } from './seglst/seglst.ts';
import { hub4, utf } from './sgml/sgml.ts';
import { srt, vtt } from './subtitles/subtitles.ts';
import { telephone } from './telephone/telephone.ts';
import { textGrid } from './textgrid/textgrid.ts';
import { timit, timitWords } from './timit/timit.ts';
import { transcriber } from './transcriber/trs.ts';
import { whisper } from './whisper/whisper.ts';
import { xwaves } from './xwaves/xwaves.ts';

const known: Format[] = [
  native,
  textGrid,
  eaf,
  emuAnnot,
  emuLegacy,
  // Before HTK, whose `.lab` files have lines of the same shape.
  xwaves,
  rttm,
  mdtm,
  ctm,
  stm,
  uem,
  csv,
  transcriber,
  srt,
  vtt,
  audacity,
  whisper,
  seglst,
  kaldi,
  htkLabels,
  mlf,
  trn,
  kaldiText,
  plainText,
  chat,
  partitur,
  timit,
  timitWords,
  lacito,
  utf,
  hub4,
  telephone,
  festival,
  agtk,
  basicEncoding,
];

/** Every format, in the order in which they are offered. A plugin may add to it at any time. */
export const formats: readonly Format[] = known;

export function addFormat(format: Format): void {
  known.push(format);
}

/** Those files first that may take others as their parts. */
export function leadsFirst<T>(files: readonly T[], pathOf: (file: T) => string): T[] {
  const leads = new Set(
    files.filter((file) => formats.some(({ spread }) => spread?.lead.test(pathOf(file)))),
  );
  return [...leads, ...files.filter((file) => !leads.has(file))];
}

/** By id in any letter case, else by extension. */
export function findFormat(id: string): Format | undefined {
  return formats.find((format) => format.id === id.toLowerCase()) ?? formatForName(`.${id}`);
}

/** The format that a file's name suggests. For reading, the content decides. */
export function formatForName(fileName: string): Format | undefined {
  return (
    formats.find((format) => hasOwnExtension(format, fileName)) ??
    formats.find((format) => hasExtension(format, fileName))
  );
}

export function hasExtension(format: Format, fileName: string): boolean {
  const name = baseName(fileName).toLowerCase();
  return format.extensions.some((extension) => name.endsWith(extension.toLowerCase()));
}

/** Whether a name ends in the format's first extension. The others, such as `.json`, are used for much else. */
export function hasOwnExtension(format: Format, fileName: string): boolean {
  return baseName(fileName).toLowerCase().endsWith(format.extensions[0].toLowerCase());
}
