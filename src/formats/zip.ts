import { unzipSync } from 'fflate';
import { Damage, quote } from './diagnostics.ts';
import type { InputFile } from './format.ts';

const MAX_UNPACKED_BYTES = 2 ** 30;
const MAX_ENTRIES = 60_000;

export const isZipName = (name: string): boolean => /\.zip$/i.test(name);

/** The files of a zip, less hidden ones, named as if it were a folder. Throws `Damage` to refuse it. */
export function unzip({ name: zipName, bytes }: InputFile): InputFile[] {
  const tidy = (name: string): string => name.replaceAll('\\', '/').replace(/(?<=^|\/)\.\//g, '');
  const wanted = new Set<string>();
  let total = 0;
  const survey = (file: { name: string; size: number; originalSize: number }): boolean => {
    const name = tidy(file.name);
    if (/^\/|^[a-z]:|(^|\/)\.\.(\/|$)/i.test(name))
      throw new Damage(`the zip holds ${quote(name)}, which leads out of its folder`);
    if (name === '' || /\/$|(^|\/)(\.|__MACOSX\/)/.test(name)) return false;
    if (wanted.has(file.name)) throw new Damage(`the zip holds ${quote(name)} twice`);
    // No entry is inflated beyond the size that it states.
    total += Math.max(file.size, file.originalSize);
    if (total > MAX_UNPACKED_BYTES || wanted.add(file.name).size > MAX_ENTRIES)
      throw new Damage('the zip holds more than 1 GB or 60,000 files; unpack it and open the folder');
    return false;
  };
  try {
    unzipSync(bytes, { filter: survey });
    const entries = Object.entries(unzipSync(bytes, { filter: ({ name }) => wanted.has(name) }));
    return entries.map(([name, content]) => ({ name: `${zipName}/${tidy(name)}`, bytes: content }));
  } catch (error) {
    throw error instanceof Damage ? error : new Damage('the zip is damaged, cut short or encrypted');
  }
}
