import { csv } from './csv/csv.ts';
import { emuAnnot } from './emu/annot.ts';
import { emuLegacy } from './emu/legacy.ts';
import type { Format } from './format.ts';
import { baseName } from './names.ts';
import { native } from './native/native.ts';
import { ctm } from './nist/ctm.ts';
import { mdtm } from './nist/mdtm.ts';
import { rttm } from './nist/rttm.ts';
import { stm } from './nist/stm.ts';
import { uem } from './nist/uem.ts';
import { kaldiText, plainText, trn } from './nist/utterances.ts';
import { textGrid } from './textgrid/textgrid.ts';

/** Every format, in the order in which they are offered. */
export const formats: readonly Format[] = [
  native,
  textGrid,
  emuAnnot,
  emuLegacy,
  rttm,
  mdtm,
  ctm,
  stm,
  uem,
  csv,
  trn,
  kaldiText,
  plainText,
];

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
