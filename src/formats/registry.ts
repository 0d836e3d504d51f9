import type { Format } from './format.ts';
import { baseName } from './names.ts';
import { native } from './native/native.ts';

/** Every format, in the order in which they are offered. */
export const formats: readonly Format[] = [native];

/** By id, in any letter case. */
export function findFormat(id: string): Format | undefined {
  return formats.find((format) => format.id === id.toLowerCase());
}

/** The format that a file's name suggests. For reading, the content decides. */
export function formatForName(fileName: string): Format | undefined {
  return formats.find((format) => hasExtension(format, fileName));
}

export function hasExtension(format: Format, fileName: string): boolean {
  const name = baseName(fileName).toLowerCase();
  return format.extensions.some((extension) => name.endsWith(extension));
}
