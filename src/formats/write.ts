import type { NamedGraph, WriteOptions, WriteResult } from './format.ts';
import { Losses } from './losses.ts';
import { findFormat } from './registry.ts';

/**
 * Writes graphs as one file, and lists what the format could not hold. Throws a `RangeError` for a format that
 * cannot be written, a setting's illegal value, or several recordings where the format holds one.
 *
 * @example
 * const { bytes, losses } = writeFile('mdtm', [{ recording: 'call', graph }]);
 */
export function writeFile(
  formatId: string,
  graphs: readonly NamedGraph[],
  options: WriteOptions = {},
): WriteResult {
  const format = findFormat(formatId);
  if (!format?.write) throw new RangeError(`"${formatId}" is not a format that can be written`);
  if (!format.manyRecordings && graphs.length !== 1)
    throw new RangeError(`A ${format.title} file holds one recording, not ${graphs.length}`);

  const given = new Map(Object.entries(options.settings ?? {}));
  const values = new Map<string, string>();
  for (const { id, choices } of format.settings ?? []) {
    const value = given.get(id) || (choices?.[0]?.value ?? '');
    if (choices && !choices.some((choice) => choice.value === value))
      throw new RangeError(`"${value}" is not a choice for the setting "${id}" of ${format.title}`);
    values.set(id, value);
  }
  const losses = new Losses();
  const content = format.write(graphs, {
    tiers: options.tiers ?? {},
    losses,
    setting: (id) => values.get(id) ?? '',
  });
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { bytes, losses: losses.list() };
}
