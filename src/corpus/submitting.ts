import { type Packed, packSubmission, type Submission } from '../formats/rt03/submission.ts';
import type { ExportItem } from './exporting.ts';
import { unpack } from './packed-graph.ts';

const keyOf = (name: string): string =>
  name
    .normalize('NFC')
    .toLowerCase()
    .replace(/^.*[/\\]/, '');

/** Packs the recording of each input. Throws where an input has none, or several. */
export function submitItems(
  submission: Submission,
  inputs: readonly string[],
  items: readonly ExportItem[],
): Packed {
  const byKey = new Map<string, ExportItem[]>();
  for (const item of items)
    byKey.set(keyOf(item.recording), [...(byKey.get(keyOf(item.recording)) ?? []), item]);
  const missing = inputs.filter((input) => !byKey.has(keyOf(input)));
  if (missing.length > 0)
    throw new RangeError(
      `No recording is open for ${missing.length} of the index's inputs: ${missing.slice(0, 10).join(', ')}${missing.length > 10 ? '…' : ''}`,
    );
  const graphs = inputs.map((input) => {
    const alike = byKey.get(keyOf(input)) ?? [];
    const item = alike.length === 1 ? alike[0] : alike.find(({ recording }) => recording === input);
    if (!item) throw new RangeError(`Several recordings could be the input ${input}; rename all but one`);
    return { recording: input, graph: unpack(item.graph) };
  });
  return packSubmission(submission, graphs);
}
